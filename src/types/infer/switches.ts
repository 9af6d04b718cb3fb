// The constructs that match a value against patterns.
import type {
  Branching,
  Expression,
  GuardedPattern,
  Pattern,
  PatternAssignment,
  PatternDeclaration,
  SwitchExpression,
  SwitchStatement,
} from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import { eraseExtensionTypes } from '../erasure.ts';
import { type DartType, futureOrValue, HOLE, NEVER, resolveToBound } from '../type.ts';
import type { Body, JumpTarget, Typed } from './body.ts';
import { infer } from './expressions.ts';
import type { FlowState } from './flow.ts';
import { Reference } from './local-variable.ts';
import { inferCondition, joinBranches, type Outcomes } from './operators.ts';
import { type Match, type Matched, matchPattern, patternContext } from './patterns.ts';
import { inferStatements } from './statements.ts';

function asMatched(body: Body, { type, reference }: Typed): Matched {
  return { value: new Reference(type, reference && body.flow.versionOf(reference)), origin: reference };
}

/** Declares the pattern's variables in the current scope. */
function matchGuarded(body: Body, { pattern, guard }: GuardedPattern, matched: Matched): Outcomes {
  const match: Match = { assigns: false, isFinal: false, failed: undefined };
  // A guard of an earlier case may have assigned the variable, which then no longer holds the matched value.
  const isCurrent = matched.origin && body.flow.versionOf(matched.origin) === matched.value.firstVersion;
  matchPattern(body, pattern, isCurrent ? matched : { value: matched.value }, match);
  if (!guard) return { whenTrue: body.flow, whenFalse: match.failed ?? body.flow.unreachable() };
  const { whenTrue, whenFalse } = inferCondition(body, guard);
  return { whenTrue, whenFalse: whenFalse.join(match.failed) };
}

/** An `if` statement or element. A chain of `else if` can be very long, so it is followed in a loop. */
export function inferBranching<Branch extends { kind: string }>(
  body: Body,
  first: Branching<string, Branch>,
  inferBranch: (branch: Branch) => void,
): void {
  let ends: FlowState | undefined;
  let node: Branching<string, Branch> | undefined = first;
  while (node) {
    const { condition, test, whenTrue, whenFalse }: Branching<string, Branch> = node;
    const failed = body.inScope(() => {
      const outcomes = test
        ? matchGuarded(body, test, asMatched(body, infer(body, condition, HOLE)))
        : inferCondition(body, condition);
      body.flow = outcomes.whenTrue;
      inferBranch(whenTrue);
      return outcomes.whenFalse;
    });
    ends = body.flow.join(ends);
    body.flow = failed;
    node = whenFalse?.kind === first.kind ? (whenFalse as unknown as Branching<string, Branch>) : undefined;
    if (whenFalse && !node) body.inScope(() => inferBranch(whenFalse));
  }
  body.flow = body.flow.join(ends);
}

export function matchIrrefutably(body: Body, pattern: Pattern, type: DartType, match: Omit<Match, 'failed'>): void {
  matchPattern(body, pattern, { value: new Reference(type) }, { ...match, isIrrefutable: true, failed: undefined });
}

function destructure(body: Body, pattern: Pattern, value: Expression, match: Omit<Match, 'failed'>): DartType {
  const { type } = infer(body, value, patternContext(body, pattern, match.assigns));
  matchIrrefutably(body, pattern, type, match);
  return type;
}

export function inferPatternDeclaration(body: Body, { pattern, value, isFinal }: PatternDeclaration): void {
  if (value) destructure(body, pattern, value, { assigns: false, isFinal });
}

export function inferPatternAssignment(body: Body, { pattern, value }: PatternAssignment): DartType {
  return destructure(body, pattern, value, { assigns: true, isFinal: false });
}

export function inferSwitchExpression(body: Body, node: SwitchExpression, context: DartType): DartType {
  const matched = asMatched(body, infer(body, node.subject, HOLE));
  let ends: FlowState | undefined;
  const types = node.arms.map(({ test, value }) => {
    const { type, whenFalse } = body.inScope(() => {
      const outcomes = matchGuarded(body, test, matched);
      body.flow = outcomes.whenTrue;
      return { type: infer(body, value, context).type, whenFalse: outcomes.whenFalse };
    });
    ends = body.flow.join(ends);
    body.flow = whenFalse;
    return type;
  });
  body.flow = ends ?? body.flow;
  return types.length === 0 ? NEVER : joinBranches(body, types, context);
}

const MAX_NESTING = 32;

/** A `switch` over such a type does not compile unless it covers every value. */
export function mustBeExhaustive(type: DartType, depth = 0): boolean {
  // Only a bound that mentions its own variable, as in `X extends (X, X)`, nests so deeply.
  if (depth > MAX_NESTING) return false;
  const bound = resolveToBound(eraseExtensionTypes(resolveToBound(type) ?? type));
  if (bound?.kind === 'record') return bound.fields.every((field) => mustBeExhaustive(field.type, depth + 1));
  if (bound?.kind !== 'interface') return bound?.kind === 'never';
  const value = futureOrValue(bound);
  const { node, coreName } = bound.info;
  return value
    ? mustBeExhaustive(value, depth + 1)
    : coreName === 'bool' || node.kind === 'enum' || has(node, Modifier.Sealed);
}

/** Before patterns, only a `switch` that names every value of an enum is exhaustive. */
function coversEnum({ facts }: Body, node: SwitchStatement, type: DartType): boolean {
  if (type.kind !== 'interface' || type.info.node.kind !== 'enum') return false;
  const values = node.groups.flatMap(({ tests }) =>
    tests.flatMap(({ pattern }) => (pattern.kind === 'constantPattern' ? [pattern.value] : [])),
  );
  const named = new Set(values.map((value) => facts.members.get(value)));
  return (
    (!type.nullable || values.some((value) => value.kind === 'null')) &&
    type.info.members.every((member) => member.node.kind !== 'enumValue' || named.has(member))
  );
}

export function inferSwitchStatement(body: Body, node: SwitchStatement, labels: readonly string[]): void {
  const subject = infer(body, node.subject, HOLE);
  const matched = asMatched(body, subject);
  const start = body.flow;
  const target: JumpTarget = { labels, kind: 'switch' };
  body.jumpTargets.push(target);
  let unmatched = start;
  for (const { labels: caseLabels, tests, hasDefault, statements } of node.groups) {
    body.inScope(() => {
      // `continue label` can arrive from any case.
      let entry = caseLabels.length > 0 ? body.forgetWritesIn(start, node) : undefined;
      for (const test of tests) {
        body.flow = unmatched;
        const earlierVariables = body.ownVariables();
        const { whenTrue, whenFalse } = matchGuarded(body, test, matched);
        entry = whenTrue.join(entry && body.handOver(entry, earlierVariables));
        unmatched = whenFalse;
      }
      body.flow = hasDefault ? unmatched.join(entry) : (entry ?? unmatched);
      if (hasDefault) unmatched = unmatched.unreachable();
      inferStatements(body, statements);
    });
    target.broken = body.flow.join(target.broken);
  }
  body.jumpTargets.pop();
  const isExhaustive =
    body.version >= Since.patterns ? mustBeExhaustive(subject.type) : coversEnum(body, node, subject.type);
  body.flow = (isExhaustive ? unmatched.unreachable() : unmatched).join(target.broken);
}
