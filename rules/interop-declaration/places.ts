// Where the compiler puts an expression, and so where the dry run reports it.

import { ancestorsOf, type Code } from '../../src/semantics/code.ts';
import type { Node, Span } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import { Token } from '../../wasm-runtime/token.ts';

const CONSTANT_HOLDERS: readonly Node['kind'][] = ['list', 'setOrMap', 'mapEntry', 'record', 'parenthesized'];

/** From the name of a constructor's class, without its prefix, to the end. */
function fromClassName(code: Code, node: Node, end: number): Span {
  if (node.kind === 'instantiation') return fromClassName(code, node.target, end);
  if (node.kind !== 'property') return { start: node.kind === 'identifier' ? node.end - 1 : node.start, end };
  const { target } = node;
  const isPrefixed = target.kind === 'identifier' && code.world.names.isPrefix(code.file.library, target.name);
  return isPrefixed ? { start: node.end - 1, end } : fromClassName(code, target, end);
}

/** That of a field in an object pattern: after the name in `name: value`, and before it in `:final name`. */
function colonOf({ file }: Code, { end }: Node): Span {
  const colon = file.unit.tokens.kinds.lastIndexOf(Token.Colon, end);
  return { start: colon, end: Math.max(colon + 1, end) };
}

export function placeOf(code: Code, node: Node): Span {
  const from = (start: number): Span => ({ start, end: node.end });
  switch (node.kind) {
    case 'identifier':
      return from(node.end - 1);
    case 'property':
      if (node.target.kind === 'matchedValue') return colonOf(code, node);
      return code.facts.constructed.has(node) ? fromClassName(code, node, node.end) : from(node.end - 1);
    case 'instantiation':
      return code.facts.constructed.has(node) ? fromClassName(code, node, node.end) : from(node.target.end);
    case 'index':
      return from(node.target.end);
    case 'conditional':
      return from(node.condition.end);
    case 'call':
      return from(placeOf(code, node.callee).start);
    case 'parenthesized':
      return placeOf(code, node.inner);
    default:
      return from(node.start);
  }
}

/** A record of one constant is a constant, with no `const` before it. */
function isFoldedRecord(node: Node, constant: Node): boolean {
  return node.kind === 'record' && node.fields.length === 1 && node.fields[0].value === constant;
}

/** The largest constant that holds a node, which the compiler has folded into one value; else the node itself. */
export function constantAround(code: Code, node: Node): Node {
  const { kinds } = code.file.unit.tokens;
  const declaration = code.member.node;
  const isAllConstant =
    declaration.kind === 'enumValue' || (declaration.kind === 'variable' && has(declaration, Modifier.Const));
  let largest = node;
  for (const [parent, child] of ancestorsOf(code, node)) {
    if (parent.kind === 'instantiation' && child === largest) largest = parent;
    else if (!CONSTANT_HOLDERS.includes(parent.kind) && parent.kind !== 'call') break;
    else if (isAllConstant || kinds[parent.start] === Token.Const || isFoldedRecord(parent, largest)) largest = parent;
  }
  return largest;
}
