// Classes whose members the compiler cannot join with those that they override.

import type { SourceFile } from '../../src/program/library.ts';
import { dependentsOf } from '../../src/program/readers.ts';
import { EVERYTHING, noteRead } from '../../src/program/reads.ts';
import type { Parameter } from '../../src/syntax/ast.ts';
import { has, isAssignable, isClassLike, Modifier } from '../../src/syntax/declaration-ast.ts';
import { isOpener, type Tokens } from '../../src/syntax/tokens.ts';
import type { Alias } from '../../src/types/alias.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import { inherits } from '../../src/types/hierarchy.ts';
import type { Member } from '../../src/types/member.ts';
import { lookupImplementation } from '../../src/types/member-lookup.ts';
import { allSupertypes } from '../../src/types/supertypes.ts';
import { containsType } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { type Rule, type TypedContext, tokenSpan } from '../rule.ts';
import { affects, COMPILER_CRASH, CRASHES, reportCrash } from './crashes.ts';

const ENDS_OF_OPTIONAL_PARAMETERS = [Token.CloseBrace, Token.CloseBracket].flatMap((closer) =>
  [Token.OpenBrace, Token.Arrow, Token.Async].map((next) => Buffer.from([closer, Token.CloseParen, next])),
);

/** The last token of each list of optional parameters that has a default value and is followed by a body. */
function parametersWithDefaults({ kinds }: Tokens): number[] {
  const searchable = Buffer.from(kinds.buffer, kinds.byteOffset, kinds.length);
  const found: number[] = [];
  for (const ending of ENDS_OF_OPTIONAL_PARAMETERS) {
    for (let end = searchable.indexOf(ending); end >= 0; end = searchable.indexOf(ending, end + 1)) {
      let at = end - 1;
      while (at > 0 && kinds[at] !== Token.Equal && kinds[at] !== Token.Semicolon && kinds[at] !== kinds[end] - 1) at--;
      // The opener may be that of a default value, as in `= const []`.
      if (kinds[at] === Token.Equal || (isOpener(kinds[at]) && ![Token.OpenParen, Token.Comma].includes(kinds[at - 1])))
        found.push(end);
    }
  }
  return found;
}

function genericInterfaces(tokens: Tokens): number[] {
  const { kinds } = tokens;
  return tokens.findWord('implements').filter((at) => {
    const end = kinds.indexOf(Token.OpenBrace, at);
    return kinds.subarray(at, end).includes(Token.Less);
  });
}

function parametersOf({ node }: Member): readonly Parameter[] {
  return node.kind === 'method' ? node.parameters : [];
}

function counterpartIn(member: Member, parameter: Parameter, index: number): Parameter | undefined {
  const found = parameter.isNamed
    ? parametersOf(member).find(({ name }) => name === parameter.name)
    : parametersOf(member)[index];
  return found?.isNamed === parameter.isNamed ? found : undefined;
}

function filesMentioning({ library }: ClassInfo, name: string): SourceFile[] {
  noteRead(EVERYTHING);
  const word = wordHash(name);
  return [library, ...dependentsOf(library)].flatMap(({ files }) => files.filter((file) => file.mayMention(word)));
}

function implementationsOf(base: ClassInfo, name: string): Member[] {
  return filesMentioning(base, name)
    .flatMap(({ declarations }) => declarations.filter(({ node }) => isClassLike(node)))
    .map((declaration) => base.world.entityOf(declaration) as ClassInfo)
    .flatMap((info) => info.declared(name) ?? [])
    .filter(({ isAbstract, owner }) => !isAbstract && owner && (owner === base || inherits(owner, base)));
}

/** Where every call passes an argument, the compiler makes its parameter a required one. */
function isEverOmitted(base: ClassInfo, name: string, parameter: Parameter, index: number): boolean {
  return filesMentioning(base, name).some(({ unit: { tokens } }) =>
    tokens.findWord(name).some((at) => {
      const { kinds, values } = tokens;
      if (![Token.Dot, Token.QuestionDot, Token.DotDot].includes(kinds[at - 1])) return false;
      if (kinds[at + 1] !== Token.OpenParen) return true;
      const starts: number[] = [];
      for (let next = at + 2; next < values[at + 1]; next = isOpener(kinds[next]) ? values[next] + 1 : next + 1)
        if (next === at + 2 || kinds[next - 1] === Token.Comma) starts.push(next);
      const named = starts.filter((start) => kinds[start + 1] === Token.Colon);
      return parameter.isNamed
        ? !named.some((start) => tokens.spells(start, parameter.name))
        : starts.length - named.length <= index;
    }),
  );
}

function defaultOf({ scope }: Member, { defaultValue }: Parameter): string {
  return defaultValue ? scope.file.unit.tokens.source(defaultValue) : 'null';
}

/** One implementation requires the parameter, and two others give it different defaults. */
function checkDefaults(context: TypedContext, info: ClassInfo, member: Member): void {
  for (const [index, parameter] of parametersOf(member).entries()) {
    if (!parameter.defaultValue || !member.isInstanceMember || member.isAbstract) continue;
    const base = [...allSupertypes(info.thisType).keys()].findLast((above) => {
      const overridden = above.declared(member.name);
      return overridden && counterpartIn(overridden, parameter, index)?.isRequired;
    });
    if (!base || base.library.sdkName !== undefined) continue;
    const versions = implementationsOf(base, member.name).flatMap((one) => {
      const counterpart = counterpartIn(one, parameter, index);
      return counterpart ? [counterpart.isRequired ? undefined : defaultOf(one, counterpart)] : [];
    });
    if (!versions.includes(undefined) || new Set(versions).size < 3) continue;
    const shape = `'${parameter.name}', which one override of '${member.name}' requires and others give different defaults,`;
    if (isEverOmitted(base, member.name, parameter, index))
      reportCrash(context, CRASHES.mixedDefaults, parameter, shape);
  }
}

/** `noSuchMethod` stands in for a method with optional parameters, which another library's class got from a mixin. */
function checkForwarders(context: TypedContext, info: ClassInfo): void {
  if (!info.declared('noSuchMethod') || has(info.node, Modifier.Abstract)) return;
  const forwarded = [...allSupertypes(info.thisType).keys()]
    .filter(({ library }) => library !== info.library && library.sdkName === undefined)
    .flatMap((above) => above.supertypes.get().mixins.flatMap((mixin) => mixin.info.members))
    .filter(
      (one) => one.isInstanceMember && !one.isAbstract && parametersOf(one).some(({ defaultValue }) => defaultValue),
    )
    .find(({ name, library }) => name[0] !== '_' && !lookupImplementation(info, { name, isSetter: false, library }));
  const shape = `noSuchMethod in place of '${forwarded?.name}', which comes from a mixin and has optional parameters,`;
  if (forwarded) reportCrash(context, CRASHES.mixinForwarder, tokenSpan(info.node.nameToken), shape);
}

/** An inherited field implements one whose type is a type parameter. */
function checkFields(context: TypedContext, info: ClassInfo): void {
  const isField = ({ node }: Member): boolean => node.kind === 'variable' && isAssignable(node);
  const isGeneric = ({ type }: Member): boolean => containsType(type, ({ kind }) => kind === 'variable');
  const inherited = (info.node.superclass ? info.supertypes.get().interfaces : [])
    .filter((one) => one.arguments.length > 0 && one.info.library.sdkName === undefined)
    .flatMap((one) =>
      one.info.members.filter((member) => member.isInstanceMember && isField(member) && isGeneric(member)),
    )
    .map(({ name }) => lookupImplementation(info, { name, isSetter: true, library: info.library })?.member)
    .find((found) => found && found.owner !== info && isField(found) && !isGeneric(found));
  const shape = `the inherited field '${inherited?.name}', which implements a generic one,`;
  if (inherited) reportCrash(context, CRASHES.inheritedField, tokenSpan(info.node.nameToken), shape);
}

/** Only in the team's own code: a published package with such a class could not be built by any app that uses it. */
export const overrideCrash: Rule = {
  diagnostics: [COMPILER_CRASH],
  scope: 'own code',
  sniff: (tokens: Tokens): number[] => [
    ...parametersWithDefaults(tokens),
    ...genericInterfaces(tokens),
    ...tokens.findWord('noSuchMethod'),
  ],
  checkDeclaration(context: TypedContext, entity: ClassInfo | Alias | Member): void {
    if (entity.entity !== 'class' || entity.node.kind !== 'class') return;
    const { superclass, mixins, interfaces } = entity.node;
    if (!superclass && mixins.length + interfaces.length === 0) return;
    if (affects(context, CRASHES.mixedDefaults))
      for (const member of entity.members) checkDefaults(context, entity, member);
    if (affects(context, CRASHES.mixinForwarder)) checkForwarders(context, entity);
    if (affects(context, CRASHES.inheritedField)) checkFields(context, entity);
  },
};
