import { accessAt } from '../../src/semantics/code.ts';
import { describeOrigin } from '../../src/semantics/flow/origin.ts';
import { Form, shapeOf } from '../../src/semantics/flow/shape.ts';
import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';
import { isKeptInDart, shareOrigin } from '../../src/semantics/flow/wrappers.ts';
import type { Guess } from '../../src/semantics/guesses.ts';
import { jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { servesAsId } from '../../src/semantics/interop/identity.ts';
import { isInteropMemberNamed, isInteropType } from '../../src/semantics/interop/js-types.ts';
import { nodesOf } from '../../src/semantics/member-index.ts';
import type { Binary, Call, Expression, Index, Node } from '../../src/syntax/ast.ts';
import { coreArguments } from '../../src/types/futures.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import { isEquality, type Named, on, onCall, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule, SinkFinding } from '../rule.ts';

const JS_WRAPPER_IDENTITY: Diagnostic = {
  code: 129,
  name: 'js-wrapper-identity',
  severity: 'warning',
  impact: 'runtime',
  help: "Use an ordinary Map or Set, whose == asks JavaScript, or JavaScript's WeakMap and WeakRef.",
  docsUrl: 'https://github.com/dart-lang/sdk/issues/60224',
};

const BY_WRAPPER = 'goes by the wrapper, which is new each time that the value enters Dart';
const WITH_WRAPPER = "follows Dart's wrapper, which can be collected while the JS object lives";

const BY_USER: Readonly<Record<string, string>> = {
  identityHashCode: `identityHashCode ${BY_WRAPPER}`,
  Expando: `an Expando ${BY_WRAPPER}`,
  WeakReference: `a WeakReference ${WITH_WRAPPER}`,
  Finalizer: `a Finalizer ${WITH_WRAPPER}`,
};

/** Under dart2js a plain object's `hashCode` is 0 too. */
const WITH_OWN_HASH: Form = Form.All & ~Form.Other;

function mayHaveOwnHash(type: DartType): boolean {
  return isInteropType(type) && (shapeOf(type).js & WITH_OWN_HASH) !== 0;
}

function report(context: CodeContext, node: Node, fault: string, quietedBy?: Guess | false): void {
  context.report(JS_WRAPPER_IDENTITY, node, { message: `under Wasm ${fault}`, quietedBy });
}

function checkCall(context: CodeContext, node: Call): void {
  const { facts, world } = context;
  const called = facts.members.get(node.callee);
  const owner = facts.constructed.get(node.callee) ?? called?.owner;
  if (!['core', 'collection'].includes((owner ?? called)?.library.sdkName ?? '')) return;
  if (called?.name === 'identity') {
    const type = facts.typeOf(node);
    const [key] = coreArguments(world, type, 'Map') ?? coreArguments(world, type, 'Set') ?? [];
    if (key && isInteropType(key)) report(context, node, `an identity collection of '${spell(key)}' ${BY_WRAPPER}`);
    return;
  }
  const value = node.arguments[0]?.value;
  if (!value || !isInteropType(facts.typeOf(value))) return;
  const fault = owner ? `a ${owner.name} ${WITH_WRAPPER}` : `identityHashCode of a JS value ${BY_WRAPPER}`;
  report(context, node, fault, isKeptInDart(context, value) && 'same-wrapper');
}

function assignmentTo({ parentOf }: CodeContext, node: Node): (Node & { kind: 'assignment' }) | undefined {
  const parent = parentOf(node);
  return parent?.kind === 'assignment' && parent.target === node ? parent : undefined;
}

/** Whether the member has stored an entry under the same wrapper. */
function readsOwnEntry(context: CodeContext, read: Index): boolean {
  return nodesOf(context).some(
    (node) =>
      node.kind === 'index' &&
      node.end <= read.start &&
      assignmentTo(context, node) &&
      shareOrigin(context, node.index, read.index),
  );
}

function checkIndex(context: CodeContext, node: Index): void {
  const { facts } = context;
  if (!isCore(facts.typeOf(node.target), 'Expando') || !isInteropType(facts.typeOf(node.index))) return;
  const assignment = assignmentTo(context, node);
  if (assignment && !assignment.operator) return;
  const isSame = (): boolean => isKeptInDart(context, node.index) || readsOwnEntry(context, node);
  report(context, node, `an Expando ${BY_WRAPPER}`, assignment ? 'expando-is-cache' : isSame() && 'same-wrapper');
}

function checkHashCode(context: CodeContext, node: Named): void {
  const access = accessAt(context, node);
  if (access && mayHaveOwnHash(context.facts.typeOf(access.receiver)) && servesAsId(context, node))
    report(context, node, 'the hashCode of every JS value is 0');
}

/** The list that `toDart` gives for a JS array is the array itself only under dart2js. */
function checkComparison(context: CodeContext, node: Binary): void {
  const isListOfArray = (side: Expression): boolean =>
    side.kind === 'property' &&
    isInteropMemberNamed(context.facts.members.get(side), 'toDart') &&
    jsClassOf(context, context.facts.typeOf(side.target)) === 'JSArray';
  if ([node.left, node.right].some(isListOfArray))
    report(context, node, 'toDart makes a new list around the array each time, which equals no other');
}

/** For a JS value that is held as `Object` or `dynamic`. */
function checkSink({ sink, taint, origin, isKept, isInSourcePackage }: TaintedSink): SinkFinding | undefined {
  if (sink.kind !== 'identity' || taint.family !== 'js') return undefined;
  const finding = (fault: string, quietedBy: Guess | false): SinkFinding => ({
    diagnostic: JS_WRAPPER_IDENTITY,
    message: `this '${sink.from}' holds ${describeOrigin(origin)}, so under Wasm ${fault}`,
    quietedBy,
  });
  if (sink.member !== 'hashCode') return finding(BY_USER[sink.member ?? ''], !!isKept && 'same-wrapper');
  return taint.forms & WITH_OWN_HASH
    ? finding('its hashCode is 0', !isInSourcePackage && 'hash-is-for-a-table')
    : undefined;
}

export const jsWrapperIdentity: Rule = {
  diagnostics: [JS_WRAPPER_IDENTITY],
  matchers: [
    onCall(['identity', 'identityHashCode', 'WeakReference', 'attach'], checkCall),
    on(['index'], checkIndex),
    onName(['hashCode'], checkHashCode),
    on(
      ['binary'],
      checkComparison,
      (node) => isEquality(node) && node.left.kind !== 'null' && node.right.kind !== 'null',
    ),
  ],
  checkSink,
};
