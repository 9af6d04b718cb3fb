// Tests for a null that dart:html's types allowed, and that package:web's rule out.
import type { Expression, Node } from '../../../syntax/ast.ts';
import { withoutParentheses } from '../../../syntax/walk.ts';
import { isNonNullable } from '../../../types/subtype.ts';
import { isWeb } from '../mapping/legacy.ts';
import type { Rewriter } from '../rewrite/rewriter.ts';
import { primary, type Snippet, shapedLike } from '../text/snippet.ts';
import { comesFromJs } from './origins.ts';

/** Stands for a statement that goes, together with its line. No byte of a file reads as this character. */
const DROPPED = '\u0102';

export function withoutDropped(text: string): string {
  return text.replace(new RegExp(`^[ \\t]*${DROPPED}[ \\t]*\\r?\\n|${DROPPED} ?`, 'gm'), '');
}

function hasNoNull({ facts }: Rewriter, node: Expression): boolean {
  const type = facts.typeOf(node);
  return type.kind === 'interface' && isNonNullable(type);
}

function isNeverNull(rewriter: Rewriter, node: Expression): boolean {
  return hasNoNull(rewriter, node) && comesFromJs(rewriter, node);
}

function hasEffect({ code }: Rewriter, node: Node): boolean {
  const isEffect = ({ kind }: Node): boolean => ['call', 'assignment', 'increment', 'await'].includes(kind);
  return code.nodes.some((one) => one.start >= node.start && one.end <= node.end && isEffect(one));
}

/** A test of the user's own external member may well mean it: the check then says to declare that nullable. */
function isTrusted(rewriter: Rewriter, node: Expression): boolean {
  const { facts } = rewriter;
  const sources = facts.locals.get(node)?.sources;
  if (sources) return sources.some((one) => one && one.end <= node.start && isTrusted(rewriter, one));
  const member = facts.members.get(node.kind === 'call' ? node.callee : node);
  if (!member) return false;
  return (
    isWeb(member.library) ||
    member.library.sdkName !== undefined ||
    (member.owner?.node.kind === 'extension' && !member.owner.name)
  );
}

/** The value that a condition always has, because of its null tests. */
function outcomeOf(rewriter: Rewriter, written: Expression): boolean | undefined {
  const node = withoutParentheses(written);
  if (node.kind !== 'binary') return undefined;
  const { operator, left, right } = node;
  if (operator === '&&' || operator === '||') {
    const [first, second] = [outcomeOf(rewriter, left), outcomeOf(rewriter, right)];
    const decisive = operator === '||';
    if (first === undefined) return second === decisive && !hasEffect(rewriter, left) ? decisive : undefined;
    return first === decisive ? first : second;
  }
  const operand = right.kind === 'null' ? left : left.kind === 'null' ? right : undefined;
  if (!operand || (operator !== '==' && operator !== '!=') || hasEffect(rewriter, operand)) return undefined;
  return isNeverNull(rewriter, operand) && isTrusted(rewriter, operand) ? operator === '!=' : undefined;
}

/** `target ??= value`, for a target that cannot be null. */
function isDeadDefault(rewriter: Rewriter, node: Expression): boolean {
  if (node.kind !== 'assignment' || node.operator !== '??' || hasEffect(rewriter, node.target)) return false;
  const { locals, members } = rewriter.facts;
  const type = locals.get(node.target)?.declaredType ?? members.get(node.target)?.type;
  return type?.kind === 'interface' && isNonNullable(type) && isTrusted(rewriter, node.target);
}

/** The branch that always runs, in place of its `if`. Its braces go unless they bound a name or a string's lines. */
function branchInPlace(rewriter: Rewriter, node: Node, branch: Node | undefined): Snippet {
  const isInBlock = rewriter.code.parentOf(node)?.kind === 'block';
  if (!branch) return primary(isInBlock ? DROPPED : '{}');
  const { text } = rewriter.raw(branch);
  const keepsBraces =
    branch.kind !== 'block' ||
    !isInBlock ||
    /'''|"""|\/\/.*\s*\}$/.test(text) ||
    branch.statements.some(({ kind }) => /^(local|pattern)/.test(kind));
  if (keepsBraces) return primary(text);
  const [outer, inner] = [rewriter.indentOf(node), rewriter.indentOf(branch.statements[0] ?? node)];
  return primary(text.slice(1, -1).trim().replaceAll(`\n${inner}`, `\n${outer}`) || DROPPED);
}

/** An `if` whose branch always runs, and leaves the block. */
function alwaysLeaves(rewriter: Rewriter, node: Node): boolean {
  const outcome = node.kind === 'if' ? outcomeOf(rewriter, node.condition) : undefined;
  if (node.kind !== 'if' || outcome === undefined) return false;
  const branch = outcome ? node.whenTrue : node.whenFalse;
  const last = branch?.kind === 'block' ? branch.statements.at(-1) : branch;
  const kind = last?.kind === 'expressionStatement' ? last.expression.kind : last?.kind;
  return ['return', 'throw', 'rethrow', 'break', 'continue'].includes(kind ?? '');
}

/** How to write a node without its dead test. It gets the text in which the node's children are done. */
export function withoutDeadNullTest(rewriter: Rewriter, node: Node): ((own: Snippet) => Snippet) | undefined {
  const only = (kept: Node) => (): Snippet => rewriter.raw(kept);
  switch (node.kind) {
    case 'nonNull':
      return isNeverNull(rewriter, node.operand) ? only(node.operand) : undefined;
    case 'spread':
      return node.nullAware && isNeverNull(rewriter, node.value)
        ? (own) => ({ ...own, text: own.text.replace('?', '') })
        : undefined;
    case 'property':
    case 'index':
    case 'cascade': {
      const { target } = node;
      const { tokens } = rewriter.code.file.unit;
      const isDead =
        tokens.lexeme(target.end).startsWith('?') &&
        target.kind !== 'cascadeReceiver' &&
        hasNoNull(rewriter, target) &&
        (shapedLike(target, '').isShorted || comesFromJs(rewriter, target) || comesFromJs(rewriter, node));
      if (!isDead) return undefined;
      const mark = (): number => rewriter.child(target).length + rewriter.between(target.end - 1, target.end).length;
      return (own) => ({ ...own, text: own.text.slice(0, mark()) + own.text.slice(mark() + 1) });
    }
    case 'block': {
      const last = node.statements.slice(0, -1).find((one) => alwaysLeaves(rewriter, one));
      const closing = `${rewriter.between(node.end - 2, node.end - 1)}}`;
      return last && (() => primary(rewriter.splice(node, { start: node.start, end: last.end }) + closing));
    }
    case 'expressionStatement':
      return isDeadDefault(rewriter, node.expression) ? () => branchInPlace(rewriter, node, undefined) : undefined;
    case 'conditional':
    case 'ifElement':
    case 'if': {
      const outcome = outcomeOf(rewriter, node.condition);
      if (outcome === undefined) return undefined;
      const branch = outcome ? node.whenTrue : node.whenFalse;
      if (node.kind === 'if') return () => branchInPlace(rewriter, node, branch);
      return branch && only(branch);
    }
    case 'binary': {
      const { operator, left, right } = node;
      if (operator === '??') return isNeverNull(rewriter, left) ? only(left) : undefined;
      const outcome = outcomeOf(rewriter, node);
      if (outcome !== undefined) return () => primary(String(outcome));
      if (operator !== '&&' && operator !== '||') return undefined;
      if (outcomeOf(rewriter, left) === (operator === '&&')) return only(right);
      return outcomeOf(rewriter, right) === (operator === '&&') ? only(left) : undefined;
    }
    default:
      return undefined;
  }
}
