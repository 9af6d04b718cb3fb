import { ancestorsOf } from '../../src/semantics/code.ts';
import { Form } from '../../src/semantics/flow/shape.ts';
import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';
import { usesOf } from '../../src/semantics/flow/track.ts';
import { jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed, isInteropType } from '../../src/semantics/interop/js-types.ts';
import type { Call, Expression, Node } from '../../src/syntax/ast.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import { onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule, SinkFinding } from '../rule.ts';

const DARTIFIED_FUNCTION_OR_PROMISE: Diagnostic = {
  code: 128,
  name: 'dartified-function-or-promise',
  severity: 'warning',
  impact: 'runtime',
  help: 'Cast to JSPromise and use toDart, or to JSFunction and use callAsFunction.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

const STAYS_JS = "under Wasm dartify() leaves a function of JavaScript's a JS value, which is no Dart 'Function'";

/** The types that the member tests or casts a value for. */
function expectedTypes(context: CodeContext, node: Expression): DartType[] {
  return usesOf(context, node, { within: 'member' }).flatMap(({ node: read }) => {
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
    return STAYS_JS;
  if (receiver === 'JSExportedDartFunction' && expected.some(isInteropType))
    return 'under Wasm dartify() turns this function back into the Dart closure, which is no JS value';
  if (receiver !== 'JSPromise' && !expected.some((type) => isCore(type, 'Future'))) return undefined;
  if (context.world.environment.dartVersion < Since.dartifyConvertsPromises)
    return "before Dart 3.10, dartify() leaves a promise a JS value under Wasm, which is no 'Future'";
  return onlyWaits(context, node)
    ? undefined
    : 'under Wasm the future that dartify() makes of a promise gives an unconverted JS value';
}

function checkDartify(context: CodeContext, node: Call): void {
  if (node.callee.kind !== 'property' || !isInteropMemberNamed(context.facts.members.get(node.callee), 'dartify'))
    return;
  const message = describe(context, node, jsClassOf(context, context.facts.typeOf(node.callee.target)));
  if (message) context.report(DARTIFIED_FUNCTION_OR_PROMISE, node, { message });
}

/** For a function that was taken out of the result, or has left the member. */
function checkSink({ sink, targetType, taint, isLocal, isPartOfSource }: TaintedSink): SinkFinding | undefined {
  if (taint.family !== 'converted' || !(taint.forms & Form.Function)) return undefined;
  const isCalled = sink.kind === 'use' && sink.member === 'call';
  const isChecked =
    (sink.kind === 'is' || sink.kind === 'as') && targetType?.shape.dart === Form.Function && !sink.to?.variable;
  if (!isCalled && (!isChecked || (isLocal && !isPartOfSource))) return undefined;
  return {
    diagnostic: DARTIFIED_FUNCTION_OR_PROMISE,
    message: STAYS_JS,
    quietedBy: sink.ifJs ?? (sink.kind === 'is' && !isLocal && 'test-for-other-callers'),
  };
}

export const dartifiedFunctionOrPromise: Rule = {
  diagnostics: [DARTIFIED_FUNCTION_OR_PROMISE],
  matchers: [onCall(['dartify'], checkDartify)],
  checkSink,
};
