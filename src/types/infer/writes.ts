import type { Node, Span } from '../../syntax/ast.ts';
import { firstAtLeast } from '../../syntax/binary-search.ts';
import { walk } from '../../syntax/walk.ts';

/** An assignment to a plain name. */
export interface Write {
  name: string;
  at: number;
  /** Where the scope that declares the name begins; -1 if it lies outside the searched code. */
  scopeStart: number;
  /** The token that declares the name; undefined for a parameter of the member, or no variable at all. */
  declaredAt: number | undefined;
  /** It happens in a closure that the variable is outside of. */
  isCaptured: boolean;
}

interface LexicalScope {
  start: number;
  parent: LexicalScope | undefined;
  /** Where the innermost closure begins, or -1. */
  closureStart: number;
  names: Map<string, number>;
}

const SCOPE_KINDS = [
  'block',
  'function',
  'for',
  'forElement',
  'if',
  'ifElement',
  'switch',
  'switchExpression',
  'catch',
];

/** In order of position. */
function findWrites(roots: readonly Node[]): Write[] {
  const scopes = new Map<Node | undefined, LexicalScope>();
  const outermost: LexicalScope = { start: -1, parent: undefined, closureStart: -1, names: new Map() };
  const assigningPatterns = new Set<Node | undefined>();
  const found: Write[] = [];
  const add = (name: string, at: number, scope: LexicalScope): void => {
    let declaring = scope;
    while (declaring.parent && !declaring.names.has(name)) declaring = declaring.parent;
    const isCaptured = declaring.closureStart !== scope.closureStart;
    found.push({ name, at, scopeStart: declaring.start, declaredAt: declaring.names.get(name), isCaptured });
  };
  const visit = (node: Node, parent: Node | undefined): void => {
    const isElse = (parent?.kind === 'if' || parent?.kind === 'ifElement') && parent.whenFalse === node;
    const outer = (isElse ? scopes.get(parent)?.parent : scopes.get(parent)) ?? outermost;
    const closureStart = node.kind === 'function' ? node.start : outer.closureStart;
    const scope = SCOPE_KINDS.includes(node.kind)
      ? { start: node.start, parent: outer, closureStart, names: new Map<string, number>() }
      : outer;
    scopes.set(node, scope);
    const assigns = parent?.kind === 'patternAssignment' ? parent.pattern === node : assigningPatterns.has(parent);
    if (assigns) assigningPatterns.add(node);
    if (node.kind === 'variablePattern' && assigns) add(node.name, node.start, scope);
    else if (node.kind === 'variablePattern' || node.kind === 'localVariable') scope.names.set(node.name, node.start);
    else if (node.kind === 'parameter' && parent?.kind === 'function') scope.names.set(node.name, node.start);
    else if (node.kind === 'catch') for (const { name, start } of node.names) scope.names.set(name, start);
    const target = targetWrittenBy(node);
    if (target?.kind === 'identifier') add(target.name, target.start, scope);
  };
  for (const root of roots) walk(root, visit);
  return found.sort((a, b) => a.at - b.at);
}

/** With more writes than this, it pays to look at which names a closure uses. */
const FEW_WRITES = 64;

/** Flow analysis must know, on entering a loop or closure, what is written further on. */
export class Writes {
  private readonly all: Write[];
  private distinctByName: Map<string, Map<string, Write>> | undefined;

  constructor(roots: readonly Node[]) {
    this.all = findWrites(roots);
  }

  /** The writes inside a span to variables that are declared before it. */
  within(span: Span): Write[] {
    const { all } = this;
    const first = firstAtLeast(all, span.start, (write) => write.at);
    const inside: Write[] = [];
    for (let index = first; index < all.length && all[index].at < span.end; index++) {
      if (all[index].scopeStart < span.start) inside.push(all[index]);
    }
    return inside;
  }

  /** The writes, anywhere, to at least the names that occur in the node. */
  bearingOn(root: Node): readonly Write[] {
    if (this.all.length <= FEW_WRITES) return this.all;
    this.distinctByName ??= this.groupByName();
    const names = new Set<string>();
    walk(root, (node) => 'name' in node && names.add(node.name));
    return [...names].flatMap((name) => [...(this.distinctByName?.get(name)?.values() ?? [])]);
  }

  private groupByName(): Map<string, Map<string, Write>> {
    const byName = new Map<string, Map<string, Write>>();
    for (const write of this.all) {
      const distinct = byName.get(write.name) ?? new Map<string, Write>();
      byName.set(write.name, distinct.set(`${write.declaredAt} ${write.isCaptured}`, write));
    }
    return byName;
  }
}

/** What an assignment, an increment or a `for`-`in` writes to. */
export function targetWrittenBy(node: Node): Node | undefined {
  if (node.kind === 'assignment' || node.kind === 'increment') return node.target;
  return node.kind === 'forIn' ? node.variable : undefined;
}
