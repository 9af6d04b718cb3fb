import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { isSubtype } from '../../src/types/subtype.ts';
import { NULL } from '../../src/types/type.ts';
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
function conditionOf(
  { parentOf }: FixContext,
  test: Pick<NullTest, 'node' | 'isNegated'>,
): { top: Node; isNegated: boolean } {
  let { isNegated } = test;
  for (let top: Node = test.node; ;) {
    const parent = parentOf(top);
    const joins = parent?.kind === 'binary' && parent.operator === (isNegated ? '&&' : '||');
    if (!parent || !(joins || parent.kind === 'parenthesized' || parent.kind === 'not')) return { top, isNegated };
    if (parent.kind === 'not') isNegated = !isNegated;
    top = parent;
  }
}

/** Whether a use of the value gives a result for an absent one, as `?.`, `??` or a call do, where `!` would throw. */
function acceptsAbsent(context: FixContext, use: Expression): boolean {
  const { facts, parentOf } = context;
  const parent = parentOf(use);
  if (parent?.kind === 'parenthesized') return acceptsAbsent(context, parent);
  if (parent?.kind === 'nonNull' || (parent?.kind === 'as' && !isSubtype(NULL, facts.typeOf(parent)))) return false;
  if (parent?.kind === 'assignment' && parent.target === use) return parent.operator === '??';
  return isSubtype(NULL, facts.typeOf(use)) && !(parent && nullTestAt(context, parent));
}

function tellsThemApart(context: FixContext, test: NullTest): boolean {
  const { nodes, facts, file, parentOf } = context;
  const own = conditionOf(context, test);
  const others = nodes
    .flatMap((node) => nullTestAt(context, node) ?? [])
    .filter(({ subject, way }) => subject === test.subject && way !== test.way)
    .map((other) => conditionOf(context, other));
  if (others.length > 0) return others.some(({ top, isNegated }) => top !== own.top || isNegated !== own.isNegated);
  const uses = nodes.filter(
    (node): node is Expression =>
      (facts.types.has(node as Expression) || facts.locals.has(node as Expression)) &&
      file.unit.tokens.source(node) === test.subject,
  );
  const isCovered = uses.some((use) => {
    const parent = parentOf(use);
    if (parent?.kind !== 'property' || parent.name !== EITHER) return false;
    const { top, isNegated } = conditionOf(context, { node: parent, isNegated: false });
    return top === own.top && isNegated === own.isNegated;
  });
  // The test lets the other absent value through, and any use that takes it would no longer see it.
  return !isCovered && uses.some((use) => acceptsAbsent(context, use));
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
