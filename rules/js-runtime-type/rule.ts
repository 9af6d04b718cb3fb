import { accessAt } from '../../src/semantics/code.ts';
import { jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { comparedWith, definitionOf, methodCalledOn, readsOfValue } from '../../src/semantics/usage.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const JS_RUNTIME_TYPE: Diagnostic = {
  code: 126,
  name: 'js-runtime-type',
  severity: 'warning',
  impact: 'runtime',
  help: 'Ask JavaScript with isA<T>() or typeofEquals().',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#compatibility-type-checks-and-casts',
};

/** The interop type that an expression names, as `JSString` does in `T == JSString`. */
function namedJsType({ facts, world, file }: CodeContext, node: Expression): DartType | undefined {
  if ((node.kind !== 'identifier' && node.kind !== 'property') || !isCore(facts.typeOf(node), 'Type')) return undefined;
  if (facts.locals.has(node) || facts.members.has(node)) return undefined;
  const prefix = node.kind === 'property' && node.target.kind === 'identifier' ? node.target.name : '';
  const [declaration] = world.names.lookup(file.library, node.name, prefix).declarations;
  const entity = declaration && world.entityOf(declaration);
  return entity?.entity === 'class' && isInteropType(entity.thisType) ? entity.thisType : undefined;
}

/** Under dart2js too, all of these are one `Type`: comparing with it only tells a JS object from a Dart one. */
function namesJsObject(context: CodeContext, node: Expression): boolean {
  const type = namedJsType(context, node);
  return type !== undefined && jsClassOf(context, type) === 'JSObject';
}

function isTested(context: CodeContext, node: Expression): boolean {
  return readsOfValue(context, node).some((read) => {
    const method = methodCalledOn(context, read);
    if (method?.name === 'toString') return isTested(context, method.call);
    return (
      comparedWith(context, read).some((other) => !namesJsObject(context, other)) ||
      method?.name === 'contains' ||
      method?.name === 'startsWith'
    );
  });
}

/** The type of the JS value whose `runtimeType` this is. */
function askedType(context: CodeContext, node: Node): DartType | undefined {
  const access = accessAt(context, node);
  const type = access?.name === 'runtimeType' ? context.facts.typeOf(access.receiver) : undefined;
  return type && isInteropType(type) ? type : undefined;
}

export const jsRuntimeType: Rule = {
  diagnostics: [JS_RUNTIME_TYPE],
  triggers: {
    ...mentioning('runtimeType'),
    binary: ({ operator, left, right }) =>
      (operator === '==' || operator === '!=') && 'name' in left && 'name' in right,
    constantPattern: true,
  },
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'identifier' && node.kind !== 'property') return;
    const asked = askedType(context, node);
    if (asked && isTested(context, node) && runsUnderWasm(context, node))
      context.report(JS_RUNTIME_TYPE, node, {
        message: `under Wasm every JS value has the same runtimeType, so this tells nothing about a '${spell(asked)}'`,
      });
    if (asked || !isCore(context.facts.typeOf(node), 'Type') || askedType(context, definitionOf(context, node))) return;
    const named = comparedWith(context, node)
      .filter((other) => !namesJsObject(context, other))
      .map((other) => namedJsType(context, other))
      .find((type) => type);
    if (named && runsUnderWasm(context, node))
      context.report(JS_RUNTIME_TYPE, node, {
        message: `under Wasm all JS types are one Type, so a comparison with '${spell(named)}' holds for any of them`,
      });
  },
};
