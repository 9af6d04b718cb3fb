// What an expression is known to be without running the page.
import type { AnyNode, AssignmentExpression } from 'acorn';
import { isFunction, keyOf, type PageCode, variableNameOf } from './page-code.ts';

/** Stands for a part of a text that is only known at run time. */
export const HOLE = '\ufffc';

/** Ends cycles, and constants that double at each step. */
const MAX_STEPS = 500;

/** A property's value, or `undefined` if it is not known. */
export type PropertyValue = AnyNode | 'absent' | undefined;

export class Constants {
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly code: PageCode,
    /** The values of parameters in one call, by the mentions of each. */
    private readonly given: ReadonlyMap<readonly AnyNode[], AnyNode> = new Map(),
  ) {}

  /** The expression that gives a value, past variables, properties and choices that are constant. */
  resolve(node: AnyNode): AnyNode {
    return (
      this.limited(() => {
        const source = this.sourceOf(node);
        return source && this.resolve(source);
      }) ?? node
    );
  }

  /** With a `HOLE` for each part that is not known. */
  textOf(node: AnyNode): string {
    return (
      this.limited(() => {
        const value = this.resolve(node);
        if (value.type === 'Literal') return String(value.value);
        if (value.type === 'BinaryExpression' && value.operator === '+')
          return this.textOf(value.left) + this.textOf(value.right);
        if (value.type !== 'TemplateLiteral') return undefined;
        return value.quasis
          .map((part, index) => part.value.cooked + (part.tail ? '' : this.textOf(value.expressions[index])))
          .join('');
      }) ?? HOLE
    );
  }

  truthOf(node: AnyNode): boolean | undefined {
    return this.limited(() => {
      const value = this.resolve(node);
      if (value.type === 'Literal') return Boolean(value.value);
      if (value.type === 'UnaryExpression' && value.operator === '!') {
        const operand = this.truthOf(value.argument);
        return operand === undefined ? undefined : !operand;
      }
      if (value.type !== 'BinaryExpression' || !/^[!=]==?$/.test(value.operator)) return undefined;
      const [left, right] = [this.resolve(value.left), this.resolve(value.right)];
      if (left.type !== 'Literal' || right.type !== 'Literal' || typeof left.value !== typeof right.value)
        return undefined;
      return (left.value === right.value) === value.operator.startsWith('=');
    });
  }

  propertyOf(node: PropertyValue, name: string): PropertyValue {
    if (typeof node !== 'object') return node;
    return this.limited(() => {
      const changes = this.changesTo(node, name);
      if (changes.length > 0) return this.assignedBy(changes, node);
      const source = this.sourceOf(node);
      if (source) return this.propertyOf(source, name);
      if (node.type === 'ObjectExpression') return this.lastOf(node.properties, name);
      if (node.type !== 'CallExpression' || !this.isObjectMethod(node.callee, 'assign', 'freeze')) return undefined;
      return this.lastOf(node.arguments, name);
    });
  }

  /** Whether a node is the member of Flutter's global at this path, such as `loader`. */
  isFlutterMember(node: AnyNode, ...path: string[]): boolean {
    const resolved = this.resolve(node);
    if (path.length === 0) return [node, resolved].some((one) => variableNameOf(one) === '_flutter');
    const member = [node, resolved].find((one) => keyOf(one) === path.at(-1));
    if (member?.type === 'MemberExpression') return this.isFlutterMember(member.object, ...path.slice(0, -1));
    // const { loader } = _flutter;
    const declaration = this.code.mentionsOf(resolved).find((one) => this.code.isDeclaration(one));
    const [property, , declarator] = declaration ? this.code.ancestorsOf(declaration).take(3) : [];
    if (keyOf(property) !== path.at(-1) || declarator?.type !== 'VariableDeclarator' || !declarator.init) return false;
    return this.isFlutterMember(declarator.init, ...path.slice(0, -1));
  }

  private limited<Result>(step: () => Result): Result | undefined {
    if (this.depth === 0) this.steps = 0;
    if (++this.steps > MAX_STEPS) return undefined;
    this.depth++;
    const result = step();
    this.depth--;
    return result;
  }

  private isObjectMethod(callee: AnyNode, ...names: string[]): boolean {
    return (
      callee.type === 'MemberExpression' &&
      variableNameOf(callee.object) === 'Object' &&
      names.includes(keyOf(callee) ?? '')
    );
  }

  private lastOf(parts: readonly AnyNode[], name: string): PropertyValue {
    for (const part of parts.toReversed()) {
      if (part.type === 'Property') {
        const key = keyOf(part) ?? this.textOf(part.key);
        if (key.includes(HOLE)) return undefined;
        if (key === name) return part.kind === 'init' ? part.value : undefined;
      } else {
        const value = this.propertyOf(part.type === 'SpreadElement' ? part.argument : part, name);
        if (value !== 'absent') return value;
      }
    }
    return 'absent';
  }

  private sourceOf(node: AnyNode): AnyNode | undefined {
    if (variableNameOf(node) !== undefined) return this.valueOfVariable(node);
    switch (node.type) {
      case 'ChainExpression':
        return node.expression;
      case 'CallExpression': {
        const called = node.arguments.length === 0 ? this.resolve(node.callee) : undefined;
        if (!isFunction(called) || called.async || called.generator) return undefined;
        if (called.body.type !== 'BlockStatement') return called.body;
        const [first] = called.body.body;
        return first?.type === 'ReturnStatement' ? (first.argument ?? undefined) : undefined;
      }
      case 'MemberExpression': {
        const key = keyOf(node);
        const value = key === undefined ? undefined : this.propertyOf(node.object, key);
        return value === 'absent' ? undefined : value;
      }
      case 'ConditionalExpression': {
        const truth = this.truthOf(node.test);
        return truth === undefined ? undefined : truth ? node.consequent : node.alternate;
      }
      case 'LogicalExpression': {
        const truth = node.operator === '??' ? undefined : this.truthOf(node.left);
        return truth === undefined ? undefined : truth === (node.operator === '||') ? node.left : node.right;
      }
      default:
        return undefined;
    }
  }

  private valueOfVariable(node: AnyNode): AnyNode | undefined {
    const mentions = this.code.mentionsOf(node);
    const writes = mentions.filter((one) => this.isWritten(one));
    if (writes.length !== 1) return undefined;
    const parent = this.code.parentOf(writes[0]);
    if (this.given.has(mentions)) return this.given.get(mentions);
    if (parent?.type === 'VariableDeclarator')
      return this.isCertain(parent, node) ? (parent.init ?? undefined) : undefined;
    if (isFunction(parent)) return parent.id === writes[0] ? parent : this.soleArgumentFor(writes[0], parent);
    if (parent?.type === 'Property') return this.destructuredBy(parent, node);
    return this.assignedBy(writes, node);
  }

  /** What a parameter holds, if its function is declared and then mentioned only in one call. */
  private soleArgumentFor(parameter: AnyNode, callable: AnyNode): AnyNode | undefined {
    if (callable.type !== 'FunctionDeclaration' || !callable.id) return undefined;
    const uses = this.code.mentionsOf(callable.id).filter((one) => one !== callable.id);
    const call = uses.length === 1 ? this.code.parentOf(uses[0]) : undefined;
    if (call?.type !== 'CallExpression' || call.callee !== uses[0]) return undefined;
    if (call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
    return call.arguments[(callable.params as AnyNode[]).indexOf(parameter)];
  }

  private destructuredBy(property: AnyNode, use: AnyNode): AnyNode | undefined {
    const [, declarator] = this.code.ancestorsOf(property).take(2);
    const key = keyOf(property);
    if (declarator.type !== 'VariableDeclarator' || !declarator.init || !key || !this.isCertain(declarator, use))
      return undefined;
    const value = this.propertyOf(declarator.init, key);
    return value === 'absent' ? undefined : value;
  }

  private isWritten(node: AnyNode): boolean {
    const parent = this.code.parentOf(node);
    if (parent?.type === 'VariableDeclarator') return parent.id === node && parent.init !== null;
    if (this.code.isDeclaration(node) || parent?.type === 'UpdateExpression' || parent?.type === 'ArrayPattern')
      return true;
    if (parent?.type === 'UnaryExpression') return parent.operator === 'delete';
    if (parent?.type === 'Property') return this.code.parentOf(parent)?.type === 'ObjectPattern';
    return parent?.type === 'AssignmentExpression' && parent.left === node;
  }

  /** The places that may change a property of the object in a variable. */
  private changesTo(variable: AnyNode, name: string): AnyNode[] {
    return this.code.mentionsOf(variable).flatMap((mention): AnyNode[] => {
      const parent = this.code.parentOf(mention);
      if (parent?.type === 'CallExpression' && parent.arguments.some((one) => one === mention)) {
        const isTarget = parent.arguments[0] === mention && this.isObjectMethod(parent.callee, 'assign');
        return isTarget || this.isChangedBy(parent.callee, (parent.arguments as AnyNode[]).indexOf(mention), name)
          ? [mention]
          : [];
      }
      if (parent?.type !== 'MemberExpression' || parent.object !== mention || (keyOf(parent) ?? name) !== name)
        return [];
      const outer = this.code.parentOf(parent);
      const isInner = outer?.type === 'MemberExpression' && this.isWritten(outer);
      // `options.config.renderer = …` makes all of `options.config` unknown.
      return this.isWritten(parent) || isInner ? [parent] : [];
    });
  }

  private isChangedBy(callee: AnyNode, index: number, name: string): boolean {
    const called = this.resolve(callee);
    const parameter = isFunction(called) ? called.params[index] : undefined;
    return parameter !== undefined && (this.limited(() => this.changesTo(parameter, name).length > 0) ?? true);
  }

  private assignedBy(targets: readonly AnyNode[], use: AnyNode): AssignmentExpression['right'] | undefined {
    const assignment = targets.length === 1 ? this.code.parentOf(targets[0]) : undefined;
    if (assignment?.type !== 'AssignmentExpression' || assignment.operator !== '=') return undefined;
    if (targets[0].type === 'MemberExpression' && keyOf(targets[0]) === undefined) return undefined;
    return this.isCertain(assignment, use) ? assignment.right : undefined;
  }

  /** Whether a write is a plain statement of a script, or of a block that holds the use, and does not come after it. */
  private isCertain(write: AnyNode, use: AnyNode): boolean {
    const [statement, block] = this.code.ancestorsOf(write).take(2);
    if (statement.type !== 'ExpressionStatement' && statement.type !== 'VariableDeclaration') return false;
    if (block.type !== 'Program' && block.type !== 'BlockStatement') return false;
    let isDeferred = false;
    for (const ancestor of this.code.ancestorsOf(use)) {
      if (ancestor === block) return isDeferred || write.start < use.start;
      isDeferred ||= isFunction(ancestor);
    }
    return block.type === 'Program';
  }
}
