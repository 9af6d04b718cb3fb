// Whether a piece of the page's code runs.
import type { AnyNode, CallExpression } from 'acorn';
import type { Constants } from './constants.ts';
import { isFunction, keyOf, type PageCode, variableNameOf } from './page-code.ts';
import type { Script } from './scripts.ts';

export const NEVER = 0;
export const MAYBE = 1;
export const ALWAYS = 2;
export type Runs = typeof NEVER | typeof MAYBE | typeof ALWAYS;

const MAX_CALL_DEPTH = 100;
const START_EVENTS = new Set(['load', 'DOMContentLoaded']);

export function least(one: Runs, other: Runs): Runs {
  return one < other ? one : other;
}

export class Running {
  private readonly functions: Map<AnyNode, Runs> = new Map();
  private depth = 0;

  constructor(
    private readonly code: PageCode,
    private readonly constants: Constants,
    private readonly scripts: ReadonlyMap<Script, Runs>,
  ) {}

  of(node: AnyNode): Runs {
    let runs: Runs = ALWAYS;
    let child = node;
    for (const parent of this.code.ancestorsOf(node)) {
      if (isFunction(parent)) return least(runs, this.ofFunction(parent));
      runs = least(runs, this.ofBranch(parent, child));
      child = parent;
    }
    return least(runs, this.scripts.get(this.code.scriptOf(node)) ?? MAYBE);
  }

  /** The mentions of the name under which a function is kept. Undefined if it has none. */
  usesOf(callable: AnyNode): AnyNode[] | undefined {
    const parent = this.code.parentOf(callable);
    const name =
      callable.type === 'FunctionDeclaration'
        ? callable.id
        : parent?.type === 'VariableDeclarator'
          ? parent.id
          : parent?.type === 'AssignmentExpression'
            ? parent.left
            : undefined;
    if (!name || (variableNameOf(name) ?? 'on').match(/^on[a-z]*$/)) return undefined;
    return this.code.mentionsOf(name).filter((one) => one !== name && !this.code.isDeclaration(one));
  }

  private ofBranch(parent: AnyNode, child: AnyNode): Runs {
    if (parent.type === 'CatchClause' || parent.type === 'SwitchCase') return MAYBE;
    if (parent.type === 'LogicalExpression' && parent.right === child)
      return parent.operator === '??' ? MAYBE : this.ofTest(parent.left, parent.operator === '&&');
    if ((parent.type !== 'IfStatement' && parent.type !== 'ConditionalExpression') || parent.test === child)
      return ALWAYS;
    return this.ofTest(parent.test, parent.consequent === child);
  }

  private ofTest(test: AnyNode, wanted: boolean): Runs {
    // Flutter's old template starts the app on both sides of this test, so it chooses no build.
    if (test.type === 'BinaryExpression' && this.constants.textOf(test.left) === 'serviceWorker') return ALWAYS;
    const truth = this.constants.truthOf(test);
    return truth === undefined ? MAYBE : truth === wanted ? ALWAYS : NEVER;
  }

  private ofFunction(callable: AnyNode): Runs {
    const known = this.functions.get(callable);
    if (known !== undefined) return known;
    if (this.depth > MAX_CALL_DEPTH) return MAYBE;
    // A cycle of calls may have been entered from elsewhere.
    this.functions.set(callable, MAYBE);
    this.depth++;
    let runs: Runs = NEVER;
    for (const use of this.usesOf(callable) ?? [callable]) {
      const here = least(this.of(use), this.ofUse(use));
      if (here > runs) runs = here;
    }
    // What a module exports, another may call.
    if (runs === NEVER && this.code.ancestorsOf(callable).some(({ type }) => type.startsWith('Export'))) runs = MAYBE;
    this.depth--;
    this.functions.set(callable, runs);
    return runs;
  }

  private ofUse(use: AnyNode): Runs {
    const parent = this.code.parentOf(use);
    if (parent?.type === 'CallExpression') return parent.callee === use || this.callsBack(parent, use) ? ALWAYS : MAYBE;
    return parent?.type === 'AssignmentExpression' && keyOf(parent.left) === 'onload' ? ALWAYS : MAYBE;
  }

  private callsBack({ callee, arguments: [first] }: CallExpression, callback: AnyNode): boolean {
    const name = keyOf(callee) ?? variableNameOf(callee);
    if (name === 'addEventListener') return START_EVENTS.has(this.constants.textOf(first));
    return first === callback && (name === 'then' || name === 'finally' || name === 'forEach');
  }
}
