import { ancestorsOf } from '../../src/semantics/code.ts';
import { jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed, isInteropType } from '../../src/semantics/interop/js-types.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { readsOfValue } from '../../src/semantics/usage.ts';
import type { Call, Expression, Node } from '../../src/syntax/ast.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const DARTIFIED_FUNCTION_OR_PROMISE: Diagnostic = {
  code: 128,
  name: 'dartified-function-or-promise',
  severity: 'warning',
  impact: 'runtime',
  help: 'Cast to JSPromise and use toDart, or to JSFunction and use callAsFunction.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

/** The types that the member tests or casts a value for. */
function expectedTypes(context: CodeContext, node: Expression): DartType[] {
  return readsOfValue(context, node).flatMap((read) => {
    const parent = context.parentOf(read);
    return parent?.kind === 'is' || parent?.kind === 'as' ? (context.facts.writtenTypes.get(parent.type) ?? []) : [];
  });
}

/** Whether the code only waits for the future, and drops its result. */
function onlyWaits(context: CodeContext, node: Node): boolean {
  for (const [{ kind }] of ancestorsOf(context, node))
    if (kind !== 'parenthesized' && kind !== 'as' && kind !== 'await') return kind === 'expressionStatement';
  return false;
}

function describe(context: CodeContext, node: Call, receiver: string | undefined): string | undefined {
  const expected = expectedTypes(context, node);
  if (
    expected.some((type) => type.kind === 'function' || isCore(type, 'Function')) &&
    receiver !== 'JSExportedDartFunction'
  )
    return "under Wasm dartify() leaves a function of JavaScript's a JS value, which is no Dart 'Function'";
  if (receiver === 'JSExportedDartFunction' && expected.some(isInteropType))
    return 'under Wasm dartify() turns this function back into the Dart closure, which is no JS value';
  if (receiver !== 'JSPromise' && !expected.some((type) => isCore(type, 'Future'))) return undefined;
  if (context.world.environment.dartVersion < Since.dartifyConvertsPromises)
    return "before Dart 3.10, dartify() leaves a promise a JS value under Wasm, which is no 'Future'";
  return onlyWaits(context, node)
    ? undefined
    : 'under Wasm the future that dartify() makes of a promise gives an unconverted JS value';
}

export const dartifiedFunctionOrPromise: Rule = {
  diagnostics: [DARTIFIED_FUNCTION_OR_PROMISE],
  triggers: mentioning('dartify'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'call' || node.callee.kind !== 'property') return;
    if (!isInteropMemberNamed(context.facts.members.get(node.callee), 'dartify')) return;
    const message = describe(context, node, jsClassOf(context, context.facts.typeOf(node.callee.target)));
    if (message && runsUnderWasm(context, node)) context.report(DARTIFIED_FUNCTION_OR_PROMISE, node, { message });
  },
};
