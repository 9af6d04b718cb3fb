// Whether a constant condition keeps code from running under Wasm.

import type { Node, Statement } from '../syntax/ast.ts';
import type { Code } from './code.ts';
import { ancestorsOf } from './code.ts';
import { evaluate } from './constants.ts';
import { perMember } from './member-index.ts';

function alwaysLeaves(context: Code, statement: Statement | undefined): boolean {
  switch (statement?.kind) {
    case 'return':
    case 'break':
    case 'continue':
      return true;
    case 'expressionStatement':
      return statement.expression.kind === 'throw' || statement.expression.kind === 'rethrow';
    case 'block':
      return statement.statements.some((inner) => alwaysLeaves(context, inner));
    case 'if': {
      // A chain of `else if` can be too long to recurse along.
      let rest: Statement | undefined = statement;
      for (; rest?.kind === 'if'; rest = rest.whenFalse) {
        const leaves = alwaysLeaves(context, rest.whenTrue);
        if (!leaves && !rest.whenFalse) return false;
        const isTaken = rest.test ? undefined : evaluate(context, rest.condition, 'dart2wasm');
        if (isTaken === false) continue;
        if (!leaves) return false;
        if (isTaken) return true;
      }
      return alwaysLeaves(context, rest);
    }
    default:
      return false;
  }
}

/** Remembered answers. Without them, a member with thousands of findings in one block would take quadratic time. */
interface Known {
  /** For a block or a `switch`, its statements that come after an exit. */
  afterExit: Map<Node, Set<Node>>;
  runs: Map<Node, boolean>;
}

const knownOf: (context: Code) => Known = perMember(() => ({ afterExit: new Map(), runs: new Map() }));

function followsExit(context: Code, parent: Node & { kind: 'block' | 'switch' }, child: Node): boolean {
  const { afterExit } = knownOf(context);
  let dead = afterExit.get(parent);
  if (!dead) {
    const lists = parent.kind === 'block' ? [parent] : parent.groups;
    dead = new Set(
      lists.flatMap(({ statements }) => {
        const exit = statements.findIndex((statement) => alwaysLeaves(context, statement));
        return exit < 0 ? [] : statements.slice(exit + 1);
      }),
    );
    afterExit.set(parent, dead);
  }
  return dead.has(child);
}

function skips(context: Code, parent: Node, child: Node): boolean {
  const is = (condition: Node, value: boolean): boolean => evaluate(context, condition, 'dart2wasm') === value;
  switch (parent.kind) {
    case 'if':
    case 'ifElement':
    case 'conditional': {
      if (child !== parent.whenTrue && child !== parent.whenFalse) return false;
      if (parent.kind === 'conditional' || !parent.test) return is(parent.condition, child === parent.whenFalse);
      return child === parent.whenTrue && parent.test.guard !== undefined && is(parent.test.guard, false);
    }
    case 'binary':
      return (
        child === parent.right && ['&&', '||'].includes(parent.operator) && is(parent.left, parent.operator === '||')
      );
    case 'block':
    case 'switch':
      return followsExit(context, parent, child);
    default:
      return false;
  }
}

export function runsUnderWasm(context: Code, node: Node): boolean {
  const { runs } = knownOf(context);
  const passed: Node[] = [];
  let answer: boolean | undefined;
  for (const [parent, child] of ancestorsOf(context, node)) {
    passed.push(child);
    answer = runs.get(child) ?? (skips(context, parent, child) ? false : undefined);
    if (answer !== undefined) break;
  }
  for (const child of passed) runs.set(child, answer ?? true);
  return answer ?? true;
}
