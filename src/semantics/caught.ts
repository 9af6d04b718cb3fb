import type { Node } from '../syntax/ast.ts';
import type { Code } from './code.ts';

const CATCH_ALL = ['dynamic', 'Object', 'Error', 'TypeError'];

/** Whether a `catch` of the same member waits for the `TypeError` of a cast. */
export function isCaught({ parentOf }: Pick<Code, 'parentOf'>, node: Node): boolean {
  const outer = parentOf(node);
  if (!outer) return false;
  const clauses = outer.kind === 'try' && outer.body === node ? outer.catches : [];
  return (
    clauses.some(({ type }) => !type || (type.kind === 'namedType' && CATCH_ALL.includes(type.name))) ||
    isCaught({ parentOf }, outer)
  );
}
