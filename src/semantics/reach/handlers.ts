// What becomes of an error that code throws inside its member.
import type { CatchClause, Expression, Node, Statement } from '../../syntax/ast.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import type { DartType } from '../../types/type.ts';
import { ancestorsOf, type Code } from '../code.ts';
import { nodesBelow } from '../member-index.ts';

/** An error, as the names of its class and of all above that. */
export type Thrown = readonly string[];

/** After a handler has thrown another error in place of the first. */
const ANY_CLASS = '*';

export const TYPE_ERROR: Thrown = ['TypeError', 'Error', 'Object'];
export const UNSUPPORTED_ERROR: Thrown = ['UnsupportedError', 'Error', 'Object'];
export const UNIMPLEMENTED_ERROR: Thrown = ['UnimplementedError', ...UNSUPPORTED_ERROR];

export function thrownOf(type: DartType): Thrown {
  if (type.kind !== 'interface') return [ANY_CLASS];
  return [...new Set([type.info, ...allSupertypes(type).keys()].map(({ name }) => name)), 'Object'];
}

interface Clause {
  /** The name of the class that it catches. */
  catches: string;
  action: 'rethrows' | 'replaces' | 'logs' | 'recovers';
}

/** The clauses of each `try` or `catchError` around some code, the nearest first. */
export type Handlers = Clause[][];

function isPlainValue(node: Expression | undefined): boolean {
  return !node || node.kind === 'null' || (node.kind === 'bool' && !node.value);
}

/** A statement that reports the error, or a text, and one that leaves with no result. */
function isLogOrExit(code: Code, statement: Statement, caught: readonly number[]): boolean {
  if (statement.kind === 'return') return isPlainValue(statement.value);
  if (statement.kind === 'block') return statement.statements.every((inner) => isLogOrExit(code, inner, caught));
  if (statement.kind === 'if') return !statement.whenFalse && isLogOrExit(code, statement.whenTrue, caught);
  return statement.kind === 'expressionStatement' && isLog(code, statement.expression, caught);
}

function isLog({ facts }: Code, node: Expression, caught: readonly number[]): boolean {
  if (node.kind !== 'call' || node.arguments.length === 0) return false;
  const values = node.arguments.map(({ value }) => value);
  const hasError = nodesBelow(...values).some((part) =>
    caught.includes(facts.locals.get(part as Expression)?.token ?? -2),
  );
  const isPrinter = facts.members.get(node.callee)?.library.package?.origin !== 'app';
  return hasError || (isPrinter && values.every(({ kind }) => kind === 'string'));
}

function actionOf(code: Code, body: Node, caught: readonly number[]): Clause['action'] {
  const statements = body.kind === 'block' ? body.statements : [];
  const last = statements.at(-1);
  const ending = body.kind !== 'block' ? body : last?.kind === 'expressionStatement' ? last.expression : undefined;
  // A handler that can also return has a way to recover.
  if (!nodesBelow(body).some(({ kind }) => kind === 'return')) {
    if (ending?.kind === 'rethrow') return 'rethrows';
    if (ending?.kind === 'throw') return 'replaces';
  }
  if (body.kind !== 'block') return isLog(code, body as Expression, caught) ? 'logs' : 'recovers';
  const logs = statements.some(({ kind }) => kind !== 'return') && isLogOrExit(code, body, caught);
  return logs ? 'logs' : 'recovers';
}

function clauseOf(code: Code, { type, names, body }: CatchClause): Clause {
  const written = type && code.facts.writtenTypes.get(type);
  const catches = written?.kind === 'interface' ? written.info.name : 'Object';
  return {
    catches,
    action: actionOf(
      code,
      body,
      names.map(({ start }) => start),
    ),
  };
}

/** For `future.catchError(...)`, `onError(...)`, `ignore()` and `then(..., onError: ...)`, where `future` is `child`. */
function futureHandlerOf(code: Code, selection: Node, child: Node): Clause | undefined {
  const call = code.parentOf(selection);
  if (selection.kind !== 'property' || selection.target !== child || call?.kind !== 'call') return undefined;
  const takesHandler = ['catchError', 'onError', 'ignore', 'handleError'].includes(selection.name);
  const handler = takesHandler
    ? call.arguments[0]?.value
    : call.arguments.find(({ name }) => name === 'onError')?.value;
  if (!takesHandler && !handler) return undefined;
  const body = handler?.kind === 'function' && handler.body.content;
  return {
    catches: 'Object',
    action: body
      ? actionOf(
          code,
          body,
          handler.parameters.map(({ start }) => start),
        )
      : 'recovers',
  };
}

/** A closure counts as inside the `try` around it, since it may be called at once. */
export function handlersAround(code: Code, node: Node): Handlers {
  const handlers: Handlers = [];
  for (const [parent, child] of ancestorsOf(code, node)) {
    const ofFuture = futureHandlerOf(code, parent, child);
    if (ofFuture) handlers.push([ofFuture]);
    if (parent.kind !== 'try') continue;
    if (child === parent.body) handlers.push(parent.catches.map((clause) => clauseOf(code, clause)));
    // A `return` in `finally` drops the error.
    const { finalizer } = parent;
    if (finalizer && child !== finalizer && nodesBelow(finalizer).some(({ kind }) => kind === 'return'))
      handlers.push([{ catches: 'Object', action: 'recovers' }]);
  }
  return handlers;
}

/** The error that gets out past the handlers, or what the one that keeps it does. */
export function outcomeOf(handlers: Handlers, error: Thrown): Thrown | 'logs' | 'recovers' {
  let thrown = error;
  for (const clauses of handlers) {
    const action = clauses.find(({ catches }) => thrown.includes(catches) || thrown.includes(ANY_CLASS))?.action;
    if (action === 'logs' || action === 'recovers') return action;
    if (action === 'replaces') thrown = [ANY_CLASS];
  }
  return thrown;
}
