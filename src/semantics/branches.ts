// What a condition chooses between.
import type { Node, TypeTest } from '../syntax/ast.ts';
import { isCore } from '../types/type.ts';
import { ancestorsOf, type Code } from './code.ts';

export interface Branches {
  /** What runs if the value has the type, and what if it has not. */
  taken: readonly Node[];
  otherwise: readonly Node[];
}

/** Only a few statements after an early exit count as its other branch, which keeps a long run of exits linear. */
const STATEMENTS_AFTER_EXIT = 3;

function leaves(statement: Node | undefined): boolean {
  if (statement?.kind === 'block') return leaves(statement.statements.at(-1));
  return (
    statement?.kind === 'return' ||
    statement?.kind === 'continue' ||
    (statement?.kind === 'expressionStatement' && statement.expression.kind === 'throw')
  );
}

/** The statements that run in place of an `if` that has no `else`, and leaves. */
export function statementsAfterExit({ parentOf }: Code, branching: Node & { kind: 'if' }): Node[] {
  const block = parentOf(branching);
  if (branching.whenFalse || block?.kind !== 'block' || !leaves(branching.whenTrue)) return [];
  const next = block.statements.indexOf(branching) + 1;
  return block.statements.slice(next, next + STATEMENTS_AFTER_EXIT);
}

/** Undefined unless the test is the whole condition of an `if` or a `?:`. */
export function branchesOf(code: Code, test: TypeTest): Branches | undefined {
  let condition: Node = test;
  let branching = code.parentOf(test);
  for (; branching?.kind === 'parenthesized'; branching = code.parentOf(branching)) condition = branching;
  if ((branching?.kind !== 'if' && branching?.kind !== 'conditional') || branching.condition !== condition)
    return undefined;
  const first = [branching.whenTrue];
  const second = branching.whenFalse
    ? [branching.whenFalse]
    : branching.kind === 'if'
      ? statementsAfterExit(code, branching)
      : [];
  return test.negated ? { taken: second, otherwise: first } : { taken: first, otherwise: second };
}

/** The whole condition that a test is a part of. */
export function conditionAround(code: Code, node: Node): Node {
  let whole = node;
  for (const [parent, child] of ancestorsOf(code, node)) {
    const isLogic =
      parent.kind === 'parenthesized' ||
      parent.kind === 'not' ||
      (parent.kind === 'binary' && ['&&', '||', '==', '!=', '??'].includes(parent.operator)) ||
      (parent.kind === 'conditional' && (child !== parent.condition || isCore(code.facts.typeOf(parent), 'bool')));
    if (!isLogic) break;
    whole = parent;
  }
  return whole;
}
