// Finds the code that handles an error from JavaScript.

import type { Code } from '../../src/semantics/code.ts';
import { definitionOf } from '../../src/semantics/flow/track.ts';
import { callsJavaScript, jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import type { Call, CatchClause, Expression, Node, TryStatement } from '../../src/syntax/ast.ts';
import type { Member } from '../../src/types/member.ts';

/** Code that is handed an error, and what can have thrown it. */
export interface Handler {
  /** Each mention of the error, or of its stack trace. */
  errors: readonly Expression[];
  traces: readonly Expression[];
  body: Node;
  guarded: Guarded;
}

export interface Guarded {
  /** It calls an external member, which throws at once. */
  callsJs: boolean;
  /** It waits for a promise, whose rejection is a JS value in every version. */
  awaitsPromise: boolean;
  awaits: boolean;
  /** It throws by itself, or calls Dart code that may. */
  runsDart: boolean;
  readsJsInt?: boolean;
}

function isPromiseFuture(context: Code, node: Expression): boolean {
  const future = definitionOf(context, node);
  if (future.kind === 'call' && future.callee.kind === 'property')
    return (
      ['then', 'timeout', 'whenComplete'].includes(future.callee.name) && isPromiseFuture(context, future.callee.target)
    );
  return (
    future.kind === 'property' &&
    future.name === 'toDart' &&
    jsClassOf(context, context.facts.typeOf(future.target)) === 'JSPromise'
  );
}

export function guardedBy(context: Code, { body }: TryStatement): Guarded {
  const { members } = context.facts;
  const nodes = nodesBelow(body);
  const isDart = (member: Member | undefined): boolean =>
    !callsJavaScript(member) && member?.library.sdkName !== 'js_interop';
  return {
    callsJs: nodes.some((node) => callsJavaScript(members.get(node as Expression))),
    awaitsPromise: nodes.some((node) => node.kind === 'await' && isPromiseFuture(context, node.operand)),
    awaits: nodes.some((node) => node.kind === 'await' || (node.kind === 'forIn' && node.isAwait)),
    runsDart: nodes.some((node) => node.kind === 'throw' || (node.kind === 'call' && isDart(members.get(node.callee)))),
    readsJsInt: nodes.some((node) => isInteropMemberNamed(members.get(node as Expression), 'toDartInt')),
  };
}

function handlerOf({ facts }: Code, body: Node, tokens: readonly number[], guarded: Guarded): Handler {
  const names = nodesBelow(body).filter((node) => node.kind === 'identifier');
  const [errors = [], traces = []] = tokens.map((token) =>
    names.filter((name) => facts.locals.get(name)?.token === token),
  );
  return { errors, traces, body, guarded };
}

export function clauseHandler(context: Code, { body, names }: CatchClause, guarded: Guarded): Handler {
  return handlerOf(
    context,
    body,
    names.map(({ start }) => start),
    guarded,
  );
}

export const ERROR_TAKERS: readonly string[] = ['then', 'catchError', 'onError'];

/** The closure of `catchError`, `onError` or `then(onError:)` on the future of a promise. */
export function callbackHandler(context: Code, { callee, arguments: operands }: Call): Handler | undefined {
  if (callee.kind !== 'property') return undefined;
  const closure = operands.find(({ name }) => name === (callee.name === 'then' ? 'onError' : undefined))?.value;
  if (closure?.kind !== 'function' || !isPromiseFuture(context, callee.target)) return undefined;
  const guarded = { callsJs: false, awaitsPromise: true, awaits: true, runsDart: false };
  return handlerOf(
    context,
    closure.body,
    closure.parameters.map(({ start }) => start),
    guarded,
  );
}
