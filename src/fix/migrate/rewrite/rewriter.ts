// Rewrites one member's code, from the outside in. Each expression comes out with the type that it had, legacy classes
// aside, unless its parent asks for the JS value itself.
import type { SourceFile } from '../../../program/library.ts';
import type { Expression, Node, Span } from '../../../syntax/ast.ts';
import type { BodyFacts } from '../../../types/infer/body.ts';
import type { Member } from '../../../types/member.ts';
import { type DartType, DYNAMIC, nullable, VOID } from '../../../types/type.ts';
import type { MemberCode } from '../../member-code.ts';
import { type Counterparts, isVague } from '../mapping/counterparts.ts';
import { Binding, castTo, linkBefore, placed, type Snippet, shapedLike, type Value } from '../text/snippet.ts';
import { commentLines, commentsIn, indentAt, todoComment } from '../text/todos.ts';
import { UNNAMED, type Writer } from '../text/writer.ts';
import type { DeclaringClasses } from './declaring-classes.ts';
import { convert } from './values/convert.ts';
import { asDouble, asWholeNumber, withTreatment } from './values/untyped-values.ts';

/** What is shared by the members of one library. */
export interface LibraryPlan {
  writer: Writer;
  /** It imports a legacy library itself, and is not just a caller of one that does. */
  isMoving: boolean;
  usesLegacy: boolean;
  declaringClasses: DeclaringClasses;
  /** The variables that now hold a JS value, by member or by `localKey`. */
  held: Map<Member | string, Pick<Value, 'type' | 'origin'>>;
  /** For a function that is added and removed as a listener: the variable with its one `toJS`, or none if there can be none. */
  stored: Map<Member | string, string | undefined>;
  /** The `num` parameters of the closures that JavaScript calls, by `localKey`. */
  jsNumbers: Set<Member | string>;
  /** It adds a listener that has no room for its `toJS`, so all its listeners are looked up when the code runs. */
  looksUpListeners: boolean;
  textOf(file: SourceFile): string;
}

export function localKey(file: SourceFile, token: number, name: string): string {
  return `${token} ${name} ${file.path}`;
}

export class Rewriter {
  readonly facts: BodyFacts;
  readonly writer: Writer;
  readonly types: Counterparts;
  /** Text that a parent has decided on for a node further down. */
  readonly forced: Map<Node, Snippet> = new Map();
  /** The comments that are to go above the statement at hand. */
  pending: string[] = [];
  private readonly source: string;
  private readonly known: Map<Node, Snippet> = new Map();
  private readonly expected: Map<Node, DartType>;

  constructor(
    readonly code: MemberCode,
    readonly plan: LibraryPlan,
    private readonly rewriteNode: (rewriter: Rewriter, node: Node) => Snippet | undefined,
    /**
     * Gives a value the type that its place counts on, where a plain conversion would not do. Undefined once the code
     * is typed against the new libraries, where no value has an old type to go back to.
     */
    private readonly settleNode?: (rewriter: Rewriter, node: Node) => Snippet | undefined,
  ) {
    this.facts = code.facts;
    this.writer = plan.writer;
    this.types = plan.writer.types;
    this.source = plan.textOf(code.file);
    this.expected = new Map(this.facts.demands.expectations.map(({ node, expected }) => [node, expected]));
  }

  /** The old text from the start of one token to the end of another. */
  textOf({ start, end }: Span): string {
    const { starts, ends } = this.code.file.unit.tokens;
    return this.source.slice(starts[start], ends[end - 1]);
  }

  /** The old text after one token and before another. */
  between(first: number, last: number): string {
    const { starts, ends } = this.code.file.unit.tokens;
    return this.source.slice(ends[first], starts[last]);
  }

  indentOf(node: Span): string {
    return indentAt(this.source, this.code.file.unit.tokens.starts[node.start]);
  }

  stringIn(node: Node): string | undefined {
    return node.kind === 'string' ? this.code.file.unit.tokens.stringValue(node) : undefined;
  }

  todo(advice: string): undefined {
    if (!this.pending.includes(todoComment(advice))) this.pending.push(todoComment(advice));
    return undefined;
  }

  /** The old type of an expression, with the legacy classes replaced. */
  typeOf(node: Node): DartType {
    return this.types.typeFor(this.facts.typeOf(node as Expression));
  }

  /** The new text of a node, which may be a JS value where the old was Dart's. */
  raw(node: Node): Snippet {
    let snippet = this.forced.get(node) ?? this.known.get(node);
    if (snippet) return snippet;
    const parent = this.code.parentOf(node);
    const isStatement =
      parent?.kind === 'block' ||
      (parent?.kind === 'switch' && !this.facts.types.has(node as Expression) && !node.kind.endsWith('Pattern'));
    const outer = this.pending;
    if (isStatement) this.pending = [];
    let rewritten = this.rewriteNode(this, node);
    if (rewritten?.text.includes(UNNAMED))
      rewritten = this.todo('This needs a type that has no name here. Move it by hand.');
    if (rewritten) this.keepComments(node, rewritten.text);
    snippet = rewritten ?? shapedLike(node, this.splice(node));
    if (isStatement) {
      const above = commentLines(this.pending, this.indentOf(node));
      snippet = { ...snippet, text: above + snippet.text };
      this.pending = outer;
    }
    this.known.set(node, snippet);
    return snippet;
  }

  /** As `raw`, always with its type. */
  value(node: Node): Value {
    const snippet = this.raw(node);
    return { ...snippet, type: snippet.type ?? this.typeOf(node) };
  }

  /** The new text of a node, with the type that the code around it counts on. */
  settled(node: Node): Snippet {
    const snippet = this.raw(node);
    if (!this.settleNode || this.forced.has(node)) return snippet;
    const special =
      this.settleNode(this, node) ?? asDouble(this, node, this.expected.get(node)) ?? asWholeNumber(this, node);
    if (special || !snippet.type) return special ?? snippet;
    const wanted = this.wantedOf(node);
    const result = convert(this.writer, withTreatment(this, node, { ...snippet, type: snippet.type }, wanted), wanted);
    if (!result) this.todo(`This is now a ${this.describe(snippet.type)}. Convert it to ${this.describe(wanted)}.`);
    const parent = this.code.parentOf(node);
    const isOperand =
      parent &&
      (linkBefore(parent) === node ||
        (parent.kind === 'binary' && parent.left === node && !['==', '!=', '??'].includes(parent.operator)));
    const isToString = parent?.kind === 'property' && parent.name === 'toString';
    if (result && isOperand && !isToString && wanted.kind === 'dynamic' && !result.isSection)
      return { ...castTo(result, 'dynamic'), type: DYNAMIC };
    return result ?? snippet;
  }

  /** The old type that the node's place asked for, unless that was the node's own. */
  expectedOf(node: Node): DartType | undefined {
    return this.expected.get(node);
  }

  describe(type: DartType): string {
    return type.kind === 'interface' ? type.info.name : type.kind;
  }

  /** Whether nothing reads the value of an expression. */
  isUnused(node: Node): boolean {
    const parent = this.code.parentOf(node);
    if (parent?.kind === 'expressionStatement') return true;
    if (parent?.kind === 'cascade' && parent.target !== node) return true;
    if (parent?.kind === 'await' || parent?.kind === 'parenthesized') return this.isUnused(parent);
    return this.expected.get(node)?.kind === 'void' || this.facts.typeOf(node as Expression).kind === 'void';
  }

  /** For a `dynamic` value, the type that it was silently cast to. */
  wantedOf(node: Node): DartType {
    const old = this.typeOf(node);
    if (old.kind === 'interface' && old.info.coreName === 'Future' && this.isUnused(node))
      return this.code.parentOf(node)?.kind === 'expressionStatement' ? VOID : { ...old, arguments: [VOID] };
    if (this.isUnused(node)) return VOID;
    const parent = this.code.parentOf(node);
    const isLink = parent && linkBefore(parent) === node && shapedLike(node, '').isShorted;
    const expected = this.expected.get(node);
    if (!isVague(old)) {
      const isVoidFuture = expected?.kind === 'interface' && expected.arguments[0]?.kind === 'void';
      return isVoidFuture ? expected : isLink ? nullable(old) : old;
    }
    if (expected && old.kind === 'dynamic') return this.types.typeFor(expected);
    if (parent?.kind === 'binary' && parent.operator === '??') return nullable(this.wantedOf(parent));
    const isBranch = parent?.kind === 'conditional' && parent.condition !== node;
    return parent && (isBranch || parent.kind === 'parenthesized') ? this.wantedOf(parent) : old;
  }

  /** A child's new text, for its old place. */
  child(node: Node, snippet: Snippet = this.settled(node)): string {
    const isBare =
      this.code.parentOf(node)?.kind === 'string' &&
      this.source[this.code.file.unit.tokens.starts[node.start] - 1] === '$';
    return isBare && !/^\w+$/.test(snippet.text) ? `{${snippet.text}}` : placed(snippet, node, this.code.parentOf);
  }

  /** The text of a node, or of some of its tokens, with the children rewritten. */
  splice(node: Node, span: Span = node): string {
    const { starts, ends } = this.code.file.unit.tokens;
    let [text, copied] = ['', starts[span.start]];
    for (const child of this.code.childrenOf(node).toSorted((a, b) => a.start - b.start || b.end - a.end)) {
      if (starts[child.start] < copied || child.end > span.end || child.end <= child.start) continue;
      text += this.source.slice(copied, starts[child.start]) + this.child(child);
      copied = ends[child.end - 1];
    }
    return text + this.source.slice(copied, ends[span.end - 1]);
  }

  /** A comment that a rewrite has no place for moves above the statement. */
  private keepComments(node: Node, text: string): void {
    for (let token = node.start + 1; token < node.end; token++) {
      for (const comment of commentsIn(this.between(token - 1, token)))
        if (!text.includes(comment) && !this.pending.includes(comment)) this.pending.push(comment);
    }
  }
}

export function loose(text: string): Snippet {
  return { text, binding: Binding.Loose };
}
