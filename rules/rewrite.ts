// Builds the edits of a fix, with the parentheses that its place needs.
import type { Expression, Node, Span } from '../src/syntax/ast.ts';
import { type ByteRange, has, Modifier } from '../src/syntax/declaration-ast.ts';
import type { Tokens } from '../src/syntax/tokens.ts';
import type { FixContext, Rewrite } from './fix.ts';

/** The text around the part of an expression that is kept. */
export interface Wrapping {
  before: string;
  after: string;
  /** Nothing binds more tightly than the result, and it is no null-aware chain. */
  isSelectorChain: boolean;
}

export function bytesOf(tokens: Tokens, { start, end }: Span): ByteRange {
  return { from: tokens.starts[start], to: tokens.ends[end - 1] };
}

/** Whether `.name` can follow the expression and apply to all of it. In `a?.b.name`, it would be skipped for null. */
function takesSelector(expression: Expression): boolean {
  for (let link = expression; ;) {
    if (link.kind === 'property' || link.kind === 'index') {
      if (link.nullAware) return false;
      link = link.target;
    } else if (link.kind === 'call') link = link.callee;
    else if (link.kind === 'nonNull') link = link.operand;
    else return ['identifier', 'this', 'parenthesized', 'string', 'bool', 'int', 'double'].includes(link.kind);
  }
}

export function withSelector(receiver: Expression, selector: string): Wrapping {
  const [before, closer] = takesSelector(receiver) ? ['', ''] : ['(', ')'];
  return { before, after: closer + selector, isSelectorChain: !selector.startsWith('?') };
}

/** `(operand as type)selector` */
export function withCast(type: string, selector: string): Wrapping {
  return { before: '(', after: ` as ${type})${selector}`, isSelectorChain: !selector.startsWith('?') };
}

/** Rewrites `node` as `kept` in a wrapping. Parentheses around it go if they are no longer needed. */
export function rewrap({ file, parentOf }: FixContext, node: Expression, kept: Span, wrapping: Wrapping): Rewrite {
  const { tokens } = file.unit;
  const parent = parentOf(node);
  const dropsParentheses = wrapping.isSelectorChain && parent?.kind === 'parenthesized';
  const replaces = dropsParentheses ? parent : node;
  const [outer, inner] = [bytesOf(tokens, replaces), bytesOf(tokens, kept)];
  const touchesWord = dropsParentheses && /[\w$]/.test(tokens.ascii(outer.from - 1, outer.from));
  const precedesWord = dropsParentheses && /[\w$]/.test(tokens.ascii(outer.to, outer.to + 1));
  const edits = [
    { from: outer.from, to: inner.from, text: (touchesWord ? ' ' : '') + wrapping.before },
    { from: inner.to, to: outer.to, text: wrapping.after + (precedesWord ? ' ' : '') },
  ];
  return { replaces, edits };
}

/** Replaces the tokens of `span`, which lie in `node`. */
export function replaceTokens({ file }: FixContext, node: Expression, span: Span, text: string): Rewrite {
  return { replaces: node, edits: [{ ...bytesOf(file.unit.tokens, span), text }] };
}

/** Whether the code may have to be a constant, and so can call no extension member. */
export function mayBeConstant(context: FixContext, node: Node): boolean {
  const { file, member, parentOf } = context;
  for (let outer: Node | undefined = node; outer; outer = parentOf(outer)) {
    if (outer.kind === 'parameter' || outer.kind === 'constantPattern' || outer.kind === 'relationalPattern')
      return true;
    if (outer.kind !== 'block' && file.unit.tokens.lexeme(outer.start) === 'const') return true;
  }
  const { node: declaration, owner } = member;
  if (declaration.kind === 'enumValue' || has(declaration, Modifier.Const)) return true;
  if (declaration.kind !== 'variable')
    return declaration.parameters.some(({ start, end }) => start <= node.start && node.end <= end);
  const constructors = member.isInstanceMember ? [...(owner?.constructors.values() ?? [])] : [];
  return constructors.some((one) => has(one.node, Modifier.Const));
}
