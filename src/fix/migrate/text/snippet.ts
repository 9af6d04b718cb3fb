// New source text, with what is needed to build on it without needless parentheses.
import type { Node } from '../../../syntax/ast.ts';
import { type DartType, nullable } from '../../../types/type.ts';

/** An expression's precedence. */
export enum Binding {
  Cascade,
  /** An assignment, a conditional, a closure or a `throw`. */
  Loose,
  Binary,
  Prefix,
  Selector,
}

export interface Snippet {
  /** One character for each byte of the file. */
  text: string;
  binding: Binding;
  /** It ends a chain with a `?.`, which would skip any further selector too. */
  isShorted?: boolean;
  /** It starts with the `..` of a cascade, so nothing can stand before it. */
  isSection?: boolean;
  /** Set where the new code gives another type than the old. In a shorted chain, it is that of the last link. */
  type?: DartType;
  /** For a JS value that was `dynamic`: `data` was copied into Dart's maps and lists, `object` never was, and `bytes` was text or a `Uint8List`. */
  origin?: 'data' | 'object' | 'bytes';
  /** Its whole numbers are not to become `int`s. */
  keepsDoubles?: boolean;
}

export type Value = Snippet & { type: DartType };

const LOOSE_KINDS = ['assignment', 'patternAssignment', 'conditional', 'function', 'throw'];

function bindingOf(node: Node): Binding {
  if (node.kind === 'cascade') return Binding.Cascade;
  if (LOOSE_KINDS.includes(node.kind)) return Binding.Loose;
  if (['binary', 'is', 'as'].includes(node.kind)) return Binding.Binary;
  return ['await', 'not', 'prefix', 'increment'].includes(node.kind) ? Binding.Prefix : Binding.Selector;
}

/** What a selector applies to. */
export function linkBefore(node: Node): Node | undefined {
  if (node.kind === 'property' || node.kind === 'index') return node.target;
  return node.kind === 'call' ? node.callee : node.kind === 'nonNull' ? node.operand : undefined;
}

/** Text that has the form of the node. */
export function shapedLike(node: Node, text: string): Snippet {
  const snippet: Snippet = { text, binding: bindingOf(node) };
  for (let link: Node | undefined = node; link; link = linkBefore(link)) {
    if ((link.kind === 'property' || link.kind === 'index') && link.nullAware) snippet.isShorted = true;
    if (link.kind === 'cascadeReceiver') snippet.isSection = true;
  }
  return snippet;
}

export function primary(text: string): Snippet {
  return { text, binding: Binding.Selector };
}

export function atLeast(binding: Binding, snippet: Snippet): string {
  return snippet.binding >= binding || snippet.isSection ? snippet.text : `(${snippet.text})`;
}

/** The type of the whole expression. */
export function typeOfValue({ type, isShorted }: Value): DartType {
  return isShorted ? nullable(type) : type;
}

/** Appends a selector as it is. */
export function followedBy(snippet: Snippet, selector: string): Snippet {
  const isChain = snippet.binding === Binding.Selector;
  return {
    text: atLeast(Binding.Selector, snippet) + selector,
    binding: Binding.Selector,
    isShorted: (isChain && snippet.isShorted) || selector.startsWith('?'),
    isSection: snippet.isSection,
  };
}

/** Reads a member whose type is `type`, and keeps a null. */
export function select(value: Value, member: string, type: DartType): Value {
  return { ...followedBy(value, `${value.type.nullable ? '?' : ''}.${member}`), type };
}

/** Ends a null-aware chain, so that the next selector also sees its null. */
export function closed(snippet: Snippet): Snippet {
  return snippet.isShorted && !snippet.isSection ? primary(`(${snippet.text})`) : snippet;
}

export function castTo(snippet: Snippet, type: string): Snippet {
  return { text: `${atLeast(Binding.Prefix, snippet)} as ${type}`, binding: Binding.Binary };
}

export function binary(left: Snippet, operator: string, right: string): Snippet {
  return { text: `${atLeast(Binding.Prefix, left)} ${operator} ${right}`, binding: Binding.Binary };
}

/** The text for a node's place, in parentheses if its precedence is too low for that place. */
export function placed(snippet: Snippet, node: Node, parentOf: (node: Node) => Node | undefined): string {
  const parent = parentOf(node);
  if (!parent || snippet.binding >= bindingOf(node)) return snippet.text;
  if (linkBefore(parent) === node || parent.kind === 'instantiation') return atLeast(Binding.Selector, snippet);
  if (['await', 'not', 'prefix', 'increment', 'is', 'as'].includes(parent.kind))
    return atLeast(Binding.Prefix, snippet);
  if (parent.kind === 'binary')
    return atLeast(
      ['&&', '||'].includes(parent.operator) && !/\?\?|&&|\|\|/.test(snippet.text) ? Binding.Binary : Binding.Prefix,
      snippet,
    );
  if (parent.kind === 'conditional')
    return atLeast(parent.condition === node ? Binding.Binary : Binding.Loose, snippet);
  if (parent.kind === 'cascade' && parent.target === node)
    return snippet.binding === Binding.Cascade ? snippet.text : atLeast(Binding.Prefix, snippet);
  // A cascade at the end of another's section would join that one.
  let outer: Node | undefined = parent;
  while (outer && ['assignment', 'body', 'function', 'conditional'].includes(outer.kind)) {
    if (outer.kind === 'conditional') return atLeast(Binding.Loose, snippet);
    outer = parentOf(outer);
  }
  return outer?.kind === 'cascade' ? atLeast(Binding.Loose, snippet) : snippet.text;
}
