import { accessAt } from '../../src/semantics/code.ts';
import type { Meeting } from '../../src/semantics/flow/meeting.ts';
import { Form, shapeOf } from '../../src/semantics/flow/shape.ts';
import { isKeptInDart } from '../../src/semantics/interop/crossings.ts';
import { servesAsId } from '../../src/semantics/interop/identity.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Call, Expression, Node } from '../../src/syntax/ast.ts';
import { coreArguments } from '../../src/types/futures.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Fault, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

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

/** A JS value whose wrapper may be new. */
function isFresh(context: CodeContext, node: Expression | undefined): boolean {
  return node !== undefined && isInteropType(context.facts.typeOf(node)) && !isKeptInDart(context, node);
}

/** Under dart2js a plain object's `hashCode` is 0 too. */
const WITH_OWN_HASH: Form = Form.All & ~Form.Other;

function mayHaveOwnHash(type: DartType): boolean {
  return isInteropType(type) && (shapeOf(type).js & WITH_OWN_HASH) !== 0;
}

function describeCall(context: CodeContext, node: Call): string | undefined {
  const { facts, world } = context;
  const called = facts.members.get(node.callee);
  const owner = facts.constructed.get(node.callee) ?? called?.owner;
  if (!['core', 'collection'].includes((owner ?? called)?.library.sdkName ?? '')) return undefined;
  if (called?.name === 'identity') {
    const type = facts.typeOf(node);
    const [key] = coreArguments(world, type, 'Map') ?? coreArguments(world, type, 'Set') ?? [];
    return key && isInteropType(key) ? `an identity collection of '${spell(key)}' ${BY_WRAPPER}` : undefined;
  }
  const isIdentity = called?.name === 'identityHashCode';
  const isWeak = owner?.name === 'WeakReference' || (owner?.name === 'Finalizer' && called?.name === 'attach');
  if ((!isIdentity && !isWeak) || !isFresh(context, node.arguments[0]?.value)) return undefined;
  return isIdentity ? `identityHashCode of a JS value ${BY_WRAPPER}` : `a ${owner?.name} ${WITH_WRAPPER}`;
}

function describe(context: CodeContext, node: Node): string | undefined {
  const { facts, parentOf } = context;
  if (node.kind === 'call') return describeCall(context, node);
  if (node.kind === 'index') {
    const parent = parentOf(node);
    // With `??=` it is a cache, where a miss only makes the entry anew.
    const isWrite = parent?.kind === 'assignment' && parent.target === node;
    return isCore(facts.typeOf(node.target), 'Expando') && !isWrite && isFresh(context, node.index)
      ? `an Expando ${BY_WRAPPER}`
      : undefined;
  }
  const access = accessAt(context, node);
  return access?.name === 'hashCode' && mayHaveOwnHash(facts.typeOf(access.receiver)) && servesAsId(context, node)
    ? 'the hashCode of every JS value is 0'
    : undefined;
}

/** For a JS value that is held as `Object` or `dynamic`. */
function describeHeld({ check: { action }, cargo, file, isKept, trace }: Meeting): string | undefined {
  if (action !== 'hashCode')
    return isKept
      ? undefined
      : `${action} ${action === 'a WeakReference' || action === 'a Finalizer' ? WITH_WRAPPER : BY_WRAPPER}`;
  if (!(cargo.forms & WITH_OWN_HASH)) return undefined;
  // Another package that takes any object and reads its hash code is a table, or a log.
  return trace()[0].file.library.package === file.library.package ? 'its hashCode is 0' : undefined;
}

export const jsWrapperIdentity: Rule = {
  diagnostics: [JS_WRAPPER_IDENTITY],
  triggers: { ...mentioning('identity', 'identityHashCode', 'WeakReference', 'attach', 'hashCode'), index: true },
  judgeFlow(meeting: Meeting): Fault | undefined {
    const { check, cargo, source } = meeting;
    const fault = check.kind === 'identity' && cargo.family === 'js' ? describeHeld(meeting) : undefined;
    return fault
      ? { diagnostic: JS_WRAPPER_IDENTITY, message: `this '${check.from}' holds ${source}, so under Wasm ${fault}` }
      : undefined;
  },
  checkNode(context: CodeContext, node: Node): void {
    const fault = describe(context, node);
    if (fault && runsUnderWasm(context, node))
      context.report(JS_WRAPPER_IDENTITY, node, { message: `under Wasm ${fault}` });
  },
};
