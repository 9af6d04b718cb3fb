import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import type { CodeFix, FixContext, Refusal, Rewrite } from '../fix.ts';
import { replaceTokens } from '../rewrite.ts';
import { tokenSpan } from '../rule.ts';

const EITHER = 'isUndefinedOrNull';

interface NullTest {
  node: Expression;
  /** The source of the tested value. */
  subject: string;
  /** `isNull`, `isUndefined`, or `==` for a comparison with null. */
  way: string;
  isNegated: boolean;
}

function nullTestAt({ file, facts }: FixContext, node: Node): NullTest | undefined {
  const { tokens } = file.unit;
  if (node.kind === 'binary' && node.right.kind === 'null' && ['==', '!='].includes(node.operator))
    return { node, subject: tokens.source(node.left), way: '==', isNegated: node.operator === '!=' };
  if (node.kind !== 'property' && node.kind !== 'identifier') return undefined;
  if (!isInteropMemberNamed(facts.members.get(node), 'isNull', 'isUndefined')) return undefined;
  return {
    node,
    subject: node.kind === 'property' ? tokens.source(node.target) : 'this',
    way: node.name,
    isNegated: false,
  };
}

/** The widest condition that any absent value decides, as `a.isNull || b` or `!a.isNull && b`, and how it decides it. */
function conditionOf({ parentOf }: FixContext, test: NullTest): { top: Node; isNegated: boolean } {
  let { isNegated } = test;
  for (let top: Node = test.node; ; ) {
    const parent = parentOf(top);
    const joins = parent?.kind === 'binary' && parent.operator === (isNegated ? '&&' : '||');
    if (!parent || !(joins || parent.kind === 'parenthesized' || parent.kind === 'not')) return { top, isNegated };
    if (parent.kind === 'not') isNegated = !isNegated;
    top = parent;
  }
}

function tellsThemApart(context: FixContext, test: NullTest): boolean {
  const own = conditionOf(context, test);
  return context.nodes.some((node) => {
    const other = nullTestAt(context, node);
    if (other?.subject !== test.subject || other.way === test.way) return false;
    const { top, isNegated } = conditionOf(context, other);
    return top !== own.top || isNegated !== own.isNegated;
  });
}

/** In `a.isUndefinedOrNull || a.isNull`, which the fix of the first half leaves, the second half can go. */
function dropRepetition(context: FixContext, node: Expression): Rewrite[] {
  const { file, facts, parentOf } = context;
  const { tokens } = file.unit;
  const parent = parentOf(node);
  const test = parent?.kind === 'not' ? parent : node;
  const pair = parentOf(test);
  if (node.kind !== 'property' || !facts.locals.has(node.target) || pair?.kind !== 'binary' || pair.right !== test)
    return [];
  const previous = pair.left.kind === 'binary' && pair.left.operator === pair.operator ? pair.left.right : pair.left;
  const isRepeated =
    ['||', '&&'].includes(pair.operator) && tokens.source(previous) === tokens.source(test).replace(/\w+$/, EITHER);
  return isRepeated
    ? [{ replaces: pair, edits: [{ from: tokens.ends[previous.end - 1], to: tokens.ends[test.end - 1], text: '' }] }]
    : [];
}

export const jsNullTestFix: CodeFix = {
  codes: [101],
  propose(context: FixContext, node: Node): Rewrite[] | Refusal {
    const test = nullTestAt(context, node);
    // In an object pattern the name may also be that of a variable.
    if (!test || context.parentOf(node)?.kind === 'objectPattern') return [];
    if (tellsThemApart(context, test))
      return { reason: 'The code tells null from undefined, which Wasm cannot. Treat them alike, or ask JavaScript.' };
    return [...dropRepetition(context, test.node), replaceTokens(context, test.node, tokenSpan(node.end - 1), EITHER)];
  },
};
