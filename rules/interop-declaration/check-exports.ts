// `@JSExport`

import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { has, isAssignable, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import { isIncomplete } from '../../src/types/hierarchy.ts';
import type { Member } from '../../src/types/member.ts';
import { displayName } from '../../src/types/spell.ts';
import type { TypedContext } from '../rule.ts';
import { caution, reject } from './diagnostic.ts';

export interface Export {
  member: Member;
  role: 'getter' | 'setter' | 'method';
  /** Undefined where the annotation's argument cannot be evaluated. */
  jsName: string | undefined;
}

function canBeExported(member: Member): boolean {
  const { node, owner } = member;
  return (
    member.isInstanceMember &&
    !member.isAbstract &&
    !has(node, Modifier.External) &&
    node.kind !== 'operator' &&
    member.typeParameters.length === 0 &&
    !owner?.node.kind.startsWith('extension')
  );
}

/** The class, then its mixins and superclasses: where its implementations come from, nearest first. */
function implementationChain(info: ClassInfo): ClassInfo[] {
  const chain = new Set<ClassInfo>();
  for (
    let link: ClassInfo | undefined = info;
    link && !chain.has(link) && !link.coreName;
    link = link.supertypes.get().superclass?.info
  ) {
    chain.add(link);
    for (const mixin of link.supertypes.get().mixins.toReversed()) chain.add(mixin.info);
  }
  return [...chain];
}

/** What a wrapper of the class shows to JavaScript. An override that is not exported hides what it overrides. */
function exportsOf(info: ClassInfo): Export[] {
  const seen = new Set<string>();
  const exports: Export[] = [];
  for (const holder of implementationChain(info)) {
    const exportsAll = annotationsOf(holder).isExported;
    for (const member of holder.members.filter(canBeExported)) {
      const { node, name } = member;
      const { isExported, exportName } = annotationsOf(member);
      const roles: Export['role'][] =
        node.kind === 'variable'
          ? isAssignable(node)
            ? ['getter', 'setter']
            : ['getter']
          : [node.kind === 'getter' || node.kind === 'setter' ? node.kind : 'method'];
      for (const role of roles.filter((one) => !seen.has(`${one} ${name}`))) {
        seen.add(`${role} ${name}`);
        if (isExported || exportsAll)
          exports.push({ member, role, jsName: isExported && exportName !== '' ? exportName : name });
      }
    }
  }
  return exports;
}

/** A field that can be assigned pairs only with an override of one of its halves. */
function isAccessorPair(sharers: readonly Export[]): boolean {
  const [one, other] = sharers;
  if (sharers.length !== 2 || sharers.some(({ role }) => role === 'method') || one.role === other.role) return false;
  const hasField = sharers.some(({ member: { node } }) => node.kind === 'variable' && isAssignable(node));
  return !hasField || one.member.name === other.member.name;
}

function checkCollisions(context: TypedContext, info: ClassInfo, exports: readonly Export[]): void {
  const byName = new Map<string, Export[]>();
  for (const one of exports)
    if (one.jsName !== undefined) byName.set(one.jsName, [...(byName.get(one.jsName) ?? []), one]);
  for (const [jsName, sharers] of byName) {
    if (new Set(sharers.map(({ member }) => member)).size === 1 || isAccessorPair(sharers)) continue;
    const names = [...new Set(sharers.map(({ member }) => `'${member.name}'`))].join(' and ');
    reject(
      context,
      info.node.nameToken,
      `'${info.name}' exports ${names} under the one JS name '${jsName}'`,
      'Give each its own name in @JSExport.',
    );
  }
}

/** Tells whether the member has the annotation, and may. */
export function checkExportedMember(context: TypedContext, member: Member): boolean {
  if (!annotationsOf(member).isExported) return false;
  if (canBeExported(member)) return true;
  // On a representation, the annotation is that of a parameter.
  if (member.node.kind === 'variable' && member.node.isPrimary) return false;
  const help = "Export only a class's concrete instance fields, accessors and methods without type parameters.";
  reject(context, member.node.nameToken, `'${displayName(member)}' cannot have @JSExport`, help);
  return false;
}

/** The compiler gives an enum a member of its own, and a class with `noSuchMethod` one for each that it lacks. */
function mayHaveUnwrittenMembers(info: ClassInfo): boolean {
  return (
    info.node.kind === 'enum' ||
    isIncomplete(info) ||
    implementationChain(info).some((holder) => holder.declared('noSuchMethod'))
  );
}

export function checkExports(context: TypedContext, info: ClassInfo): void {
  const { name, node } = info;
  const { isExported, exportName } = annotationsOf(info);
  const exported = info.markedMembers.filter((member) => checkExportedMember(context, member));
  if (node.kind.startsWith('extension') || (!isExported && exported.length === 0)) return;
  if (exportName)
    caution(
      context,
      node.nameToken,
      `the name '${exportName}' in the @JSExport of the class '${name}' has no effect`,
      'Remove the name; only members can be renamed.',
    );
  const exports = exportsOf(info);
  checkCollisions(context, info, exports);
  if (isExported && exports.length === 0 && !mayHaveUnwrittenMembers(info)) {
    reject(
      context,
      node.nameToken,
      `the class '${name}' has @JSExport, but nothing to export`,
      'Give it a concrete instance member, or remove the annotation.',
    );
  } else if (
    isExported &&
    exports.length > 0 &&
    exports.every(({ member }) => member.owner?.node.kind === 'mixin' && !annotationsOf(member).isExported) &&
    node.kind === 'class' &&
    !node.isAlias
  ) {
    // The dry run stops before the compiler has copied a mixin's members into the class. It sees annotated ones.
    caution(
      context,
      node.nameToken,
      `the class '${name}' has @JSExport, and only its mixins have anything to export`,
      'Give it a concrete instance member of its own.',
    );
  }
}
