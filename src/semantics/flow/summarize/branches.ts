// Code that takes one of several ways: what is known on each, and where they meet again.
import type { Branching, Expression, GuardedPattern, LoopHeader, Node, Span } from '../../../syntax/ast.ts';
import { DYNAMIC } from '../../../types/type.ts';
import { ELEMENT } from '../paths.ts';
import { OPAQUE, shapeAt } from '../shape.ts';
import { write } from './access.ts';
import { methodsNamed } from './channel-messages.ts';
import { guarded, subjectAt, walkExpression } from './expressions.ts';
import type { Guards } from './guards.ts';
import { afterTypeTest, guardsAfter, typesTakenBy, withGuard } from './guards.ts';
import { match } from './patterns.ts';
import { walkStatement } from './statements.ts';
import type { Versions } from './variables.ts';
import type { Subject, Walk } from './walk.ts';

/** How code ends: by going on, by a `break` or `continue`, or by leaving its function. */
export type Ending = 'on' | 'jump' | 'leave';

/** Walks one way. An expression or an element always goes on. */
type Run<Arguments extends unknown[] = []> = ((...args: Arguments) => Ending) | ((...args: Arguments) => void);

/** The ways through one `if` or `switch`. */
class Ways {
  private readonly ends: Versions[] = [];
  /** The guards at the end of each way that goes on. */
  private readonly open: Guards[] = [];
  private hasJump = false;

  constructor(private readonly walk: Walk) {}

  take(guards: Guards, methods: readonly string[], run: Run): void {
    const { walk } = this;
    const { handledMethods } = walk;
    const { versions } = walk.variables;
    if (methods.length > 0) walk.handledMethods = methods;
    walk.withGuards(guards, () => {
      const ending = run() ?? 'on';
      if (ending !== 'leave') this.ends.push(walk.variables.narrowedBy(walk.guards));
      if (ending === 'on') this.open.push(walk.guards);
      this.hasJump ||= ending === 'jump';
    });
    walk.handledMethods = handledMethods;
    walk.variables.versions = versions;
  }

  /** A `break` in a `switch` goes on after it. */
  meet(span: Span, endsJumps: boolean): Ending {
    const { walk, open } = this;
    walk.variables.join(this.ends, span);
    if (this.hasJump && endsJumps) return 'on';
    if (open.length === 1) [walk.guards] = open;
    return open.length > 0 ? 'on' : this.hasJump ? 'jump' : 'leave';
  }
}

/** Matches one case, and returns the guards inside it. */
function enterCase(walk: Walk, subject: Subject, { pattern, guard }: GuardedPattern): Guards {
  match(walk, pattern, { ...subject, value: guarded(walk, subject.value, () => subject.key) }, 'is');
  if (!guard) return walk.guards;
  walkExpression(walk, guard);
  return guardsAfter(walk.code, walk.guards, guard, true);
}

function guardsPast(walk: Walk, { key }: Subject, { pattern, guard }: GuardedPattern): Guards {
  const taken = guard ? [] : typesTakenBy(walk.facts, pattern);
  return taken.reduce((guards, type) => withGuard(guards, key, afterTypeTest(type, false)), walk.guards);
}

type Fork<Branch> = Pick<Branching<string, Branch>, 'start' | 'end' | 'condition' | 'test' | 'whenTrue' | 'whenFalse'>;

function isElseIf<Branch>(branch: Branch | undefined): branch is Branch & Fork<Branch> {
  return (branch as Node | undefined)?.kind === 'if';
}

/** A chain of `else if` is walked in a loop, as it can be too long to recurse along. */
export function branch<Branch>(walk: Walk, node: Fork<Branch>, run: Run<[Branch]>): Ending {
  const outer = walk.guards;
  const ways = new Ways(walk);
  for (let fork = node; ;) {
    const { condition, test, whenTrue, whenFalse } = fork;
    const constant = test ? undefined : walk.constantOf(condition);
    const value = walkExpression(walk, condition);
    const subject = test && subjectAt(walk, condition, value);
    const after = (outcome: boolean): Guards =>
      test && subject
        ? (outcome ? enterCase : guardsPast)(walk, subject, test)
        : guardsAfter(walk.code, walk.guards, condition, outcome);
    const [ifTrue, ifFalse] = [after(true), after(false)];
    const isEquality = condition.kind === 'binary' && condition.operator === '==';
    if (constant !== false)
      ways.take(ifTrue, isEquality ? methodsNamed(walk, condition.left, [condition.right]) : [], () => run(whenTrue));
    if (constant === true) break;
    if (!isElseIf(whenFalse)) {
      ways.take(ifFalse, [], () => (whenFalse ? run(whenFalse) : 'on'));
      break;
    }
    walk.guards = ifFalse;
    fork = whenFalse;
  }
  walk.guards = outer;
  return ways.meet(node, false);
}

export interface Case {
  /** Empty for the default. */
  tests: readonly GuardedPattern[];
  run: Run;
}

export function switchOver(walk: Walk, node: Span & { subject: Expression }, cases: readonly Case[]): Ending {
  const subject = subjectAt(walk, node.subject);
  const outer = walk.guards;
  const ways = new Ways(walk);
  for (const { tests, run } of cases) {
    const constants = tests.flatMap(({ pattern }) => (pattern.kind === 'constantPattern' ? [pattern.value] : []));
    ways.take(walk.guards, methodsNamed(walk, node.subject, constants), () => {
      const inside = tests.map((test) => enterCase(walk, subject, test));
      if (inside.length === 1) [walk.guards] = inside;
      return run();
    });
    for (const test of tests) walk.guards = guardsPast(walk, subject, test);
  }
  const ending = ways.meet(node, true);
  walk.guards = outer;
  return ending;
}

function bindLoopVariable(walk: Walk, header: LoopHeader & { kind: 'forIn' }): void {
  const { variable, iterable } = header;
  const source = walkExpression(walk, iterable);
  const shape = shapeAt(source.place.shape, [ELEMENT]) ?? OPAQUE;
  const element = walk.graph.derive(source, shape, iterable, { fromPath: [ELEMENT] });
  const subject: Subject = { value: element, type: DYNAMIC, key: `@${header.start}` };
  if (variable.kind === 'patternDeclaration') return match(walk, variable.pattern, subject, 'as');
  const expected = walk.facts.implicitCasts.get(header);
  const value = expected ? walk.cast(subject, expected, header) : element;
  if (variable.kind !== 'localVariables') return write(walk, variable, value);
  walk.variables.write(walk.variables.declaredAt(variable.variables[0].start), value);
}

export function loop(walk: Walk, node: Node & { header: LoopHeader }, runBody: () => void): void {
  const { header } = node;
  const initializer = header.kind === 'counting' ? header.initializer : undefined;
  if (initializer?.kind === 'localVariables' || initializer?.kind === 'patternDeclaration')
    walkStatement(walk, initializer);
  else if (initializer) walkExpression(walk, initializer);
  walk.withGuards(walk.guards, () =>
    walk.variables.repeatedly(node, () => {
      if (header.kind === 'forIn') bindLoopVariable(walk, header);
      else if (header.condition) walkExpression(walk, header.condition);
      runBody();
      for (const updater of header.kind === 'counting' ? header.updaters : []) walkExpression(walk, updater);
    }),
  );
}
