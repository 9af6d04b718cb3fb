import { accessAt, type Code } from '../../src/semantics/code.ts';
import { definitionOf, textsOf, usesOf } from '../../src/semantics/flow/track.ts';
import { jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { comparedWith, methodCalledOn } from '../../src/semantics/surroundings.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import { isEquality, type Named, on, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const JS_RUNTIME_TYPE: Diagnostic = {
  code: 126,
  name: 'js-runtime-type',
  severity: 'warning',
  impact: 'runtime',
  help: 'Ask JavaScript with isA<T>() or typeofEquals().',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#compatibility-type-checks-and-casts',
};

/** The interop type that an expression names, as `JSString` does in `T == JSString`. */
function namedJsType({ facts, world, file }: Code, node: Expression): DartType | undefined {
  if ((node.kind !== 'identifier' && node.kind !== 'property') || !isCore(facts.typeOf(node), 'Type')) return undefined;
  if (facts.locals.has(node) || facts.members.has(node)) return undefined;
  const prefix = node.kind === 'property' && node.target.kind === 'identifier' ? node.target.name : '';
  const [declaration] = world.names.lookup(file.library, node.name, prefix).declarations;
  const entity = declaration && world.entityOf(declaration);
  return entity?.entity === 'class' && isInteropType(entity.thisType) ? entity.thisType : undefined;
}

/** Under dart2js too, all of these are one `Type`: comparing with it only tells a JS object from a Dart one. */
function namesJsObject(context: Code, node: Expression): boolean {
  const type = namedJsType(context, node);
  return type !== undefined && jsClassOf(context, type) === 'JSObject';
}

function isTested(context: CodeContext, node: Expression): boolean {
  return [...usesOf(context, node), ...textsOf(context, node)].some(({ code, node: use }) => {
    const method = methodCalledOn(code, use)?.name;
    return (
      comparedWith(code, use).some((other) => !namesJsObject(code, other)) ||
      method === 'contains' ||
      method === 'startsWith'
    );
  });
}

/** The type of the JS value whose `runtimeType` this is. */
function askedType(context: CodeContext, node: Node): DartType | undefined {
  const access = accessAt(context, node);
  const type = access?.name === 'runtimeType' ? context.facts.typeOf(access.receiver) : undefined;
  return type && isInteropType(type) ? type : undefined;
}

function checkRuntimeType(context: CodeContext, node: Named): void {
  const asked = askedType(context, node);
  if (asked && isTested(context, node))
    context.report(JS_RUNTIME_TYPE, node, {
      message: `under Wasm every JS value has the same runtimeType, so this tells nothing about a '${spell(asked)}'`,
    });
}

/** For a `Type` that is compared with the name of a JS type. */
function checkComparedType(context: CodeContext, node: Expression): void {
  if (
    !('name' in node) ||
    !isCore(context.facts.typeOf(node), 'Type') ||
    askedType(context, definitionOf(context, node))
  )
    return;
  const named = comparedWith(context, node)
    .filter((other) => !namesJsObject(context, other))
    .map((other) => namedJsType(context, other))
    .find((type) => type);
  if (named)
    context.report(JS_RUNTIME_TYPE, node, {
      message: `under Wasm all JS types are one Type, so a comparison with '${spell(named)}' holds for any of them`,
    });
}

export const jsRuntimeType: Rule = {
  diagnostics: [JS_RUNTIME_TYPE],
  matchers: [
    onName(['runtimeType'], checkRuntimeType),
    on(
      ['binary'],
      (context, { left, right }) => {
        for (const side of [left, right]) checkComparedType(context, side);
      },
      (node) => isEquality(node) && 'name' in node.left && 'name' in node.right,
    ),
    on(
      ['switch', 'switchExpression'],
      (context, { subject }) => checkComparedType(context, subject),
      ({ subject }) => 'name' in subject,
    ),
  ],
};
