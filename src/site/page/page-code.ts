// The scripts of a page as one program: where each node lies, and what each name refers to.
import type { AnyNode, Function as FunctionNode } from 'acorn';
import type { Place } from '../site-file.ts';
import type { Script } from './scripts.ts';

const GLOBAL_OBJECTS = new Set(['window', 'self', 'globalThis']);
const BLOCKS = new Set(['BlockStatement', 'ForStatement', 'ForInStatement', 'ForOfStatement', 'SwitchStatement']);

export function isFunction(node: AnyNode | undefined): node is AnyNode & FunctionNode {
  return (
    node?.type === 'FunctionDeclaration' ||
    node?.type === 'FunctionExpression' ||
    node?.type === 'ArrowFunctionExpression'
  );
}

/** The name of a property that is read or declared, if it is spelled out. */
export function keyOf(node: AnyNode | undefined): string | undefined {
  if (node?.type === 'ChainExpression') return keyOf(node.expression);
  if (node?.type !== 'MemberExpression' && node?.type !== 'Property') return undefined;
  const key = node.type === 'Property' ? node.key : node.property;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

/** For `name` and for `window.name`. */
export function variableNameOf(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  const isGlobal =
    node.type === 'MemberExpression' && node.object.type === 'Identifier' && GLOBAL_OBJECTS.has(node.object.name);
  return isGlobal ? keyOf(node) : undefined;
}

export class PageCode {
  /** Of all scripts, in the order in which they were added. */
  readonly nodes: AnyNode[] = [];
  private readonly scripts: Map<AnyNode, Script> = new Map();
  private readonly declared: Map<AnyNode, Set<string>> = new Map();
  private readonly declarations: Set<AnyNode> = new Set();
  /** By the scope that declares the name; globals lie under `undefined`. */
  private readonly variables: Map<AnyNode | undefined, Map<string, AnyNode[]>> = new Map();
  private readonly mentions: Map<AnyNode, AnyNode[]> = new Map();

  add(script: Script): void {
    for (const node of script.parents.keys()) {
      this.nodes.push(node);
      this.scripts.set(node, script);
      if (node.type === 'Identifier') this.declare(node, node.name);
    }
    for (const node of script.parents.keys()) {
      const name = variableNameOf(node);
      if (name === undefined || this.isKey(node)) continue;
      const scope =
        node.type === 'Identifier'
          ? this.ancestorsOf(node).find((one) => this.declared.get(one)?.has(name))
          : undefined;
      const mentions = this.variables.getOrInsertComputed(scope, () => new Map()).getOrInsert(name, []);
      mentions.push(node);
      this.mentions.set(node, mentions);
    }
  }

  scriptOf(node: AnyNode): Script {
    const script = this.scripts.get(node);
    if (!script) throw new Error('a node belongs to no script');
    return script;
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    return this.scriptOf(node).parents.get(node);
  }

  /** The nearest first. */
  *ancestorsOf(node: AnyNode): Generator<AnyNode> {
    for (let parent = this.parentOf(node); parent; parent = this.parentOf(parent)) yield parent;
  }

  placeOf(node: AnyNode): Place {
    return { file: this.scriptOf(node).file, from: node.start, to: node.end };
  }

  /** Every mention of the variable that `node` names, its declaration too. The same array for each of them. */
  mentionsOf(node: AnyNode): readonly AnyNode[] {
    return this.mentions.get(node) ?? [];
  }

  isDeclaration(node: AnyNode): boolean {
    return this.declarations.has(node);
  }

  private isKey(node: AnyNode): boolean {
    const parent = this.parentOf(node);
    if (parent?.type === 'MemberExpression') return parent.property === node && !parent.computed;
    return parent !== undefined && 'key' in parent && parent.key === node && !('computed' in parent && parent.computed);
  }

  private declare(node: AnyNode, name: string): void {
    let pattern = node;
    for (const parent of this.ancestorsOf(node)) {
      const isPart =
        parent.type === 'Property'
          ? parent.value === pattern
          : parent.type === 'AssignmentPattern'
            ? parent.left === pattern
            : parent.type === 'ObjectPattern' || parent.type === 'ArrayPattern' || parent.type === 'RestElement';
      if (isPart) {
        pattern = parent;
        continue;
      }
      const scope = this.scopeOfDeclared(pattern, parent);
      if (!scope) return;
      this.declarations.add(node);
      if (scope.type !== 'Program' || this.scriptOf(node).isModule)
        this.declared.getOrInsert(scope, new Set()).add(name);
      return;
    }
  }

  private scopeOfDeclared(pattern: AnyNode, parent: AnyNode): AnyNode | undefined {
    const isHoisted = (node: AnyNode): boolean => isFunction(node) || node.type === 'Program';
    if (parent.type === 'FunctionDeclaration' && parent.id === pattern) return this.ancestorsOf(parent).find(isHoisted);
    if (isFunction(parent)) return parent.body === pattern ? undefined : parent;
    if (parent.type === 'CatchClause') return parent;
    if (parent.type !== 'VariableDeclarator' || parent.id !== pattern) return undefined;
    const declaration = this.parentOf(parent);
    const isVar = declaration?.type === 'VariableDeclaration' && declaration.kind === 'var';
    return this.ancestorsOf(parent).find((node) => isHoisted(node) || (!isVar && BLOCKS.has(node.type)));
  }
}
