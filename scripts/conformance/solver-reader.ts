// Runs Dart test code of a regular form: literals, counting loops, and calls of the helpers that it is given.
import type { Block, Call, Element, Expression, Statement, StringLiteral } from '../../src/syntax/ast.ts';
import type { Unit } from '../../src/syntax/unit.ts';

export type Named = Record<string, unknown>;
export type Helper = (positional: unknown[], named: Named) => unknown;
type Scope = Map<string, unknown>;

/** The code uses something that the reader or its helpers lack. */
export class Unsupported extends Error {}

export class Reader {
  constructor(private readonly unit: Unit) {}

  /** `scope` holds the helpers, and objects of them. */
  async runFunction(name: string, scope: Scope): Promise<void> {
    const node = this.unit.declarations.find((declaration) => declaration.name === name);
    if (node?.kind !== 'method' || !node.body) throw new Unsupported(name);
    await this.runBody(this.unit.parseBody(node.body), scope);
  }

  private async runBody(body: Block | Expression, scope: Scope): Promise<void> {
    if (body.kind === 'block') await this.run(body, scope);
    else await this.evaluate(body, scope);
  }

  private async run(node: Statement, scope: Scope): Promise<void> {
    if (node.kind === 'block') {
      const inner = new Map(scope);
      for (const statement of node.statements) await this.run(statement, inner);
    } else if (node.kind === 'expressionStatement') await this.evaluate(node.expression, scope);
    else if (node.kind === 'return' && node.value) await this.evaluate(node.value, scope);
    else if (node.kind === 'localVariables') {
      for (const { name, initializer } of node.variables)
        scope.set(name, initializer && (await this.evaluate(initializer, scope)));
    } else if (
      node.kind === 'for' &&
      node.header.kind === 'counting' &&
      node.header.initializer?.kind === 'localVariables'
    ) {
      const { initializer, condition, updaters } = node.header;
      for (await this.run(initializer, scope); condition && (await this.evaluate(condition, scope));) {
        await this.run(node.body, scope);
        for (const updater of updaters) await this.evaluate(updater, scope);
      }
    } else throw new Unsupported(node.kind);
  }

  private async evaluate(node: Element, scope: Scope): Promise<unknown> {
    const of = (part: Element): Promise<unknown> => this.evaluate(part, scope);
    switch (node.kind) {
      case 'int':
        return Number(this.unit.tokens.source(node));
      case 'bool':
        return node.value;
      case 'string':
        return this.textOf(node, scope);
      case 'await':
        return of(node.operand);
      case 'identifier':
        return scope.get(node.name) ?? (() => this.runFunction(node.name, scope));
      case 'cascadeReceiver':
        return scope.get('..');
      case 'property':
        return ((await of(node.target)) as Named)[node.name] ?? Promise.reject(new Unsupported(node.name));
      case 'list':
        return Promise.all(node.elements.map(of));
      case 'setOrMap':
        return Object.fromEntries((await Promise.all(node.elements.map(of))) as [string, unknown][]);
      case 'mapEntry':
        return [await of(node.key), await of(node.value)];
      case 'function':
        return () => this.runBody(this.unit.parseBody(node.body), scope);
      case 'call':
        return this.call(node, scope);
      case 'cascade': {
        const target = await of(node.target);
        for (const section of node.sections) await this.evaluate(section, new Map(scope).set('..', target));
        return target;
      }
      default:
        if (node.kind === 'binary' && node.operator === '<')
          return Number(await of(node.left)) < Number(await of(node.right));
        if (node.kind === 'increment' && node.operator === '+' && node.target.kind === 'identifier')
          return scope.set(node.target.name, Number(await of(node.target)) + 1);
        throw new Unsupported(node.kind);
    }
  }

  private textOf(node: StringLiteral, scope: Scope): string {
    const { tokens } = this.unit;
    const interpolate = (_: string, name: string): string => String(scope.get(name));
    return (
      tokens.stringValue(node) ??
      tokens
        .source(node)
        .slice(1, -1)
        .replace(/\$(\w+)/g, interpolate)
    );
  }

  private async call({ callee, arguments: given }: Call, scope: Scope): Promise<unknown> {
    const helper = (await this.evaluate(callee, scope)) as Helper;
    const [positional, named]: [unknown[], Named] = [[], {}];
    for (const { name, value } of given) {
      // An expected message is prose, which we do not share.
      if (name === 'error' || name === 'output') named[name] = true;
      else if (name) named[name] = await this.evaluate(value, scope);
      else positional.push(await this.evaluate(value, scope));
    }
    return helper(positional, named);
  }
}
