import type { Jump, LocalVariables, Statement, TryStatement } from '../../syntax/ast.ts';
import { isSubtype } from '../subtype.ts';
import { DYNAMIC, HOLE, NULL } from '../type.ts';
import { withinSizeLimit } from '../type-size.ts';
import { writeVariable } from './assignments.ts';
import type { Body, JumpTarget, Typed } from './body.ts';
import { infer, inferAs } from './expressions.ts';
import { inferLocalFunction, inferReturn, inferYield } from './functions.ts';
import { inferLoop, inferWhile } from './loops.ts';
import { variableTypeFor } from './members.ts';
import { inferCondition } from './operators.ts';
import { inferBranching, inferPatternDeclaration, inferSwitchStatement } from './switches.ts';

function inferVariables(body: Body, node: LocalVariables): void {
  const written = node.type && body.resolve(node.type);
  for (const { name, start, initializer } of node.variables) {
    const inferValue = initializer && ((): Typed => inferAs(body, initializer, written ?? HOLE, 'assignment'));
    const value =
      initializer && inferValue && (node.isLate ? { type: body.deferred(initializer, inferValue).type } : inferValue());
    const variable = body.declare(
      name,
      written ?? (value ? variableTypeFor(withinSizeLimit(value.type)) : DYNAMIC),
      start,
    );
    variable.isFinal = node.isFinal;
    variable.isConst = node.isConst;
    if (!value && !node.isLate && (node.isFinal || !isSubtype(NULL, variable.declaredType)))
      body.flow = body.flow.withUnassigned(variable);
    if (!value) continue;
    // A written type is kept as it is for a final variable; otherwise the first value promotes as an assignment does.
    const mayPromote = written !== undefined && !node.isFinal;
    if (value.whenTrue || (mayPromote && written.nullable))
      writeVariable(body, variable, value, initializer, mayPromote);
    else variable.sources.push(initializer);
    if (!written && value.type.kind === 'variable') body.flow = body.flow.promote(variable, value.type);
  }
}

function inferJump(body: Body, { kind, label }: Jump): void {
  const target = body.jumpTargets.findLast((candidate) =>
    label
      ? candidate.labels.includes(label)
      : candidate.kind === 'loop' || (candidate.kind === 'switch' && kind === 'break'),
  );
  if (target && kind === 'break') target.broken = body.flow.join(target.broken);
  else if (target) target.continued = body.flow.join(target.continued);
  body.flow = body.flow.unreachable();
}

function inferTry(body: Body, node: TryStatement): void {
  const { world } = body;
  const start = body.flow;
  inferStatement(body, node.body);
  let end = body.flow;
  for (const clause of node.catches) {
    body.flow = body.forgetWritesIn(start, node.body);
    body.inScope(() => {
      const types = [clause.type ? body.resolve(clause.type) : world.core('Object'), world.core('StackTrace')];
      for (const [index, { name, start: token }] of clause.names.slice(0, 2).entries())
        body.declare(name, types[index], token).sources.push(undefined);
      inferStatement(body, clause.body);
    });
    end = end.join(body.flow);
  }
  body.flow = end;
  if (!node.finalizer) return;
  const beforeFinally = end.join(body.forgetWritesIn(start, { start: node.start, end: node.finalizer.start }));
  body.flow = beforeFinally;
  inferStatement(body, node.finalizer);
  body.flow = end.afterFinally(beforeFinally, body.flow);
}

const DECLARATIONS: readonly Statement['kind'][] = ['localVariables', 'patternDeclaration', 'localFunction', 'labeled'];

/** Whether the last statement completes decides what holds after a branch, so it waits only if it `endsCode`. */
export function inferStatements(body: Body, statements: readonly Statement[], endsCode = false): void {
  for (const statement of statements) {
    const mayWait = (endsCode || statement !== statements.at(-1)) && !DECLARATIONS.includes(statement.kind);
    if (mayWait) body.whenNeeded(statement, () => inferStatement(body, statement));
    else inferStatement(body, statement);
  }
}

/** `labels` are those that stand directly before the statement. */
export function inferStatement(body: Body, node: Statement, labels: readonly string[] = []): void {
  switch (node.kind) {
    case 'expressionStatement':
      infer(body, node.expression, HOLE);
      return;
    case 'localVariables':
      return inferVariables(body, node);
    case 'patternDeclaration':
      return inferPatternDeclaration(body, node);
    case 'localFunction':
      return inferLocalFunction(body, node);
    case 'block':
      return body.inScope(() => inferStatements(body, node.statements));
    case 'if':
      return inferBranching(body, node, (branch) => inferStatement(body, branch));
    case 'for':
      return inferLoop(body, node, labels, () => inferStatement(body, node.body));
    case 'while':
    case 'do':
      return inferWhile(body, node, labels);
    case 'switch':
      return inferSwitchStatement(body, node, labels);
    case 'try':
      return inferTry(body, node);
    case 'break':
    case 'continue':
      return inferJump(body, node);
    case 'return':
      return inferReturn(body, node);
    case 'yield':
      return inferYield(body, node);
    case 'labeled': {
      const target: JumpTarget = { labels: [node.label], kind: 'label' };
      body.jumpTargets.push(target);
      inferStatement(body, node.body, [...labels, node.label]);
      body.jumpTargets.pop();
      body.flow = body.flow.join(target.broken);
      return;
    }
    case 'assert': {
      // Assertions may be off, so they prove nothing.
      const start = body.flow;
      const [condition, message] = node.arguments;
      if (!condition) return;
      const { whenTrue, whenFalse } = inferCondition(body, condition.value);
      body.flow = whenFalse;
      if (message) infer(body, message.value, HOLE);
      body.flow = start.join(whenTrue);
    }
  }
}
