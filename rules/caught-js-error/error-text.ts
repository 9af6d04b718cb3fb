// Handlers that recognise a JS error by its message.

import type { Code } from '../../src/semantics/code.ts';
import { INTERPOLATED, PRINTED } from '../../src/semantics/flow/paths.ts';
import { holdersOf } from '../../src/semantics/flow/track.ts';
import { callsJavaScript } from '../../src/semantics/interop/crossings.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import { comparedWith, methodCalledOn, textOf } from '../../src/semantics/surroundings.ts';
import type { Expression, Node, TryStatement } from '../../src/syntax/ast.ts';
import type { Handler } from './handlers.ts';

/** Words of the engines' own errors, and the names of `DOMException`s. */
export const ENGINE_TEXT: RegExp =
  /of (?:undefined|null)|is (?:undefined|not (?:defined|a function|a constructor))|Cannot (?:read|set) propert|Failed to (?:execute|construct)|\b(?:Reference|Security|QuotaExceeded|NotAllowed|NotSupported|InvalidState|DataClone|Constraint)Error/;

const SEARCHES = ['contains', 'startsWith', 'endsWith', 'indexOf'];

/** Where the text of a value is searched or compared, with what is sought. */
function searchesIn(context: Code, value: Expression): { place: Node; sought: Expression }[] {
  const texts = holdersOf(context, value, { within: 'member' }).filter(
    ({ path }) => path[0] === PRINTED || path[0] === INTERPOLATED,
  );
  return texts.flatMap(({ node: text }) => {
    const search = methodCalledOn(context, text);
    return search && SEARCHES.includes(search.name)
      ? search.call.arguments.slice(0, 1).map(({ value: sought }) => ({ place: search.call as Node, sought }))
      : comparedWith(context, text).map((sought) => ({ place: text, sought }));
  });
}

/** Whether the code has asked JavaScript beforehand, and left with the handler's own fallback. */
export function isAskedBeforehand(context: Code, statement: TryStatement, { body }: Handler): boolean {
  const { tokens } = context.file.unit;
  const exitsOf = (root: Node): string[] =>
    nodesBelow(root).flatMap((node) => (node.kind === 'return' ? [tokens.source(node)] : []));
  const block = context.parentOf(statement);
  return (block?.kind === 'block' ? block.statements : []).some(
    (earlier) =>
      earlier.kind === 'if' &&
      earlier.end <= statement.start &&
      nodesBelow(earlier.condition).some((node) => callsJavaScript(context.facts.members.get(node as Expression))) &&
      exitsOf(earlier.whenTrue).some((exit) => exitsOf(body).includes(exit)),
  );
}

/** The first place where a handler tells an error that JavaScript threw at once by its text. */
export function textTestIn(context: Code, handler: Handler): Node | undefined {
  const { callsJs, awaits, runsDart } = handler.guarded;
  if (awaits) return undefined;
  const test = [...handler.errors, ...handler.traces]
    .flatMap((value) => searchesIn(context, value))
    .find(({ sought }) => (callsJs && !runsDart) || ENGINE_TEXT.test(textOf(context, sought) ?? ''));
  return test?.place;
}
