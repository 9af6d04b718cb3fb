// Tells a test for the web from a deliberate test for JavaScript, which is written the same way, by what it decides.

import { isOwnPackage } from '../../src/project/model.ts';
import { conditionAround } from '../../src/semantics/branches.ts';
import type { Code } from '../../src/semantics/code.ts';
import { evaluate } from '../../src/semantics/constants.ts';
import { usesOf } from '../../src/semantics/flow/track.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Call, Expression, Node, NodeOf } from '../../src/syntax/ast.ts';
import type { Member } from '../../src/types/member.ts';
import { mayHaveUnseenReaders, readsOf } from './readers.ts';
import { type Topic, topicOf } from './topic.ts';

type Branching = NodeOf<'if' | 'ifElement' | 'conditional'>;

/** `hasEnvironment` before `fromEnvironment` only chooses between that and a fallback, which is judged by itself. */
function guardsRead({ parentOf }: Code, node: Call): boolean {
  const parent = parentOf(node);
  return (
    (parent?.kind === 'if' || parent?.kind === 'conditional') &&
    parent.condition === node &&
    nodesBelow(parent.whenTrue).some((inner) => inner.kind === 'property' && inner.name === 'fromEnvironment')
  );
}

/** Whether another term of the condition holds under Wasm. */
function asksAboutWasm(code: Code, condition: Node, term: Node): boolean {
  return nodesBelow(condition).some(
    (part) =>
      (part.kind === 'call' || part.kind === 'identifier' || part.kind === 'property') &&
      (part.end <= term.start || part.start >= term.end) &&
      evaluate(code, part, 'dart2wasm') === true,
  );
}

function isBranching(node: Node | undefined): node is Branching {
  return node?.kind === 'if' || node?.kind === 'ifElement' || node?.kind === 'conditional';
}

/** After a branch that returns, the rest of the block is the other branch. */
function chosenBy({ parentOf }: Code, branching: Branching): Node[] {
  const block = parentOf(branching);
  const returns = !branching.whenFalse && nodesBelow(branching.whenTrue).some(({ kind }) => kind === 'return');
  return block?.kind === 'block' && returns
    ? block.statements.filter(({ start }) => start >= branching.start)
    : [branching];
}

/** As in `isJs ? a : isWasm ? b : c`. */
function hasWasmBranch(code: Code, chosen: readonly Node[]): boolean {
  const [first] = chosen;
  const tests = [...chosen.slice(1), ...(isBranching(first) ? [first.whenTrue, first.whenFalse] : [])];
  return tests.some((test) => isBranching(test) && evaluate(code, test.condition, 'dart2wasm') === true);
}

/** Whether the member's value is that of the expression. */
function isResult({ parentOf, member }: Code, node: Node): boolean {
  const parent = parentOf(node);
  if (!parent)
    return (
      !('parameters' in member.node) ||
      (member.node.kind !== 'constructor' && !member.node.parameters.some(({ defaultValue }) => defaultValue === node))
    );
  if (parent.kind !== 'return' && parent.kind !== 'body') return false;
  let above: Node | undefined = parent;
  while (above && above.kind !== 'function') above = parentOf(above);
  return above === undefined;
}

/** The topics of all that a test's result decides, through the variables and functions that hand it on. */
function decisionsOf(code: Code, test: Node): Set<Topic> {
  const topics = new Set<Topic>();
  const holders = new Set<Member>();
  const pending: [Code, Node][] = [[code, test]];
  const seen = new Set<Node>();
  let isOffered = false;
  for (const [reader, read] of pending) {
    if (seen.has(read)) continue;
    seen.add(read);
    const caller = reader.parentOf(read);
    const term = caller?.kind === 'call' && caller.callee === read ? caller : read;
    const condition = conditionAround(reader, term);
    const underWasm = evaluate(reader, condition, 'dart2wasm');
    if (!runsUnderWasm(reader, term) && term !== test) continue;
    const parent = reader.parentOf(condition);
    const isAgreed = underWasm !== undefined && underWasm === evaluate(reader, condition, 'dart2js');
    if (isAgreed || asksAboutWasm(reader, condition, term)) topics.add('compilers');
    else if (isBranching(parent)) {
      const chosen = chosenBy(reader, parent);
      topics.add(hasWasmBranch(reader, chosen) ? 'compilers' : topicOf(reader, chosen));
    } else if (parent?.kind === 'localVariable') {
      const reads = usesOf(reader, condition as Expression, { within: 'member' }).filter(({ node }) =>
        reader.facts.locals.has(node),
      );
      if (reads.length === 0) topics.add('other');
      for (const { node } of reads) if (!seen.has(node)) pending.push([reader, node]);
    } else if (!isResult(reader, condition)) topics.add(topicOf(reader, [condition]));
    else if (!holders.has(reader.member)) {
      holders.add(reader.member);
      if (topicOf(reader, [condition]) === 'numbers') topics.add('numbers');
      isOffered ||= mayHaveUnseenReaders(reader.member);
      for (const { code: other, node } of readsOf(reader.member)) pending.push([other, node]);
    }
  }
  // What the program does with it is the best guess at what others do. Failing that, most such tests mean the web.
  return topics.size === 0 && isOffered ? topics.add('other') : topics;
}

/** One choice about numbers shows that the author knows what the test asks, unless it also guards native code. */
export function isMeantForWeb(code: Code, node: Expression): boolean {
  if (node.kind === 'call' && guardsRead(code, node)) return false;
  const topics = decisionsOf(code, node);
  // Published packages write `0.0 is int` when they do mean JavaScript.
  if (node.kind === 'is' && !isOwnPackage(code.file.library.package)) return topics.has('platform');
  return topics.has('platform') || (topics.has('other') && !topics.has('numbers'));
}
