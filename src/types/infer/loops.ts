import type { CountingHeader, ForElement, ForInHeader, ForStatement, WhileStatement } from '../../syntax/ast.ts';
import { elementType } from '../futures.ts';
import { demote } from '../substitute.ts';
import { DYNAMIC, HOLE } from '../type.ts';
import { declaredTypeOf, inferPlace, writeVariable } from './assignments.ts';
import type { Body, JumpTarget } from './body.ts';
import { infer } from './expressions.ts';
import type { FlowState } from './flow.ts';
import { inferCondition } from './operators.ts';
import { patternContext } from './patterns.ts';
import { inferStatement } from './statements.ts';
import { matchIrrefutably } from './switches.ts';

/** Infers the body, and leaves the state at its end. Returns the state after any `break`. */
function inferRound(body: Body, labels: readonly string[], inferBody: () => void): FlowState | undefined {
  const target: JumpTarget = { labels, kind: 'loop' };
  body.jumpTargets.push(target);
  body.inScope(inferBody);
  body.jumpTargets.pop();
  body.flow = body.flow.join(target.continued);
  return target.broken;
}

export function inferWhile(body: Body, node: WhileStatement, labels: readonly string[]): void {
  const inferBody = (): void => inferStatement(body, node.body);
  body.flow = body.forgetWritesIn(body.flow, node);
  if (node.kind === 'do') {
    const broken = inferRound(body, labels, inferBody);
    body.flow = inferCondition(body, node.condition).whenFalse.join(broken);
    return;
  }
  const { whenTrue, whenFalse } = inferCondition(body, node.condition);
  body.flow = whenTrue;
  const broken = inferRound(body, labels, inferBody);
  body.flow = whenFalse.join(broken).withTestsOf(body.flow);
}

function inferCounting(
  body: Body,
  header: CountingHeader,
  end: number,
  labels: readonly string[],
  inferBody: () => void,
): void {
  const { initializer, condition, updaters } = header;
  if (initializer?.kind === 'localVariables' || initializer?.kind === 'patternDeclaration')
    inferStatement(body, initializer);
  else if (initializer) infer(body, initializer, HOLE);
  body.flow = body.forgetWritesIn(body.flow, { start: initializer?.end ?? header.start + 1, end });
  const { whenTrue, whenFalse } = condition
    ? inferCondition(body, condition)
    : { whenTrue: body.flow, whenFalse: body.flow.unreachable() };
  body.flow = whenTrue;
  const broken = inferRound(body, labels, inferBody);
  for (const updater of updaters) infer(body, updater, HOLE);
  body.flow = whenFalse.join(broken).withTestsOf(body.flow);
}

function inferForIn(
  body: Body,
  header: ForInHeader,
  end: number,
  labels: readonly string[],
  inferBody: () => void,
): void {
  const { variable, iterable } = header;
  const className = header.isAwait ? 'Stream' : 'Iterable';
  const written = variable.kind === 'localVariables' && variable.type ? body.resolve(variable.type) : undefined;
  const place =
    variable.kind === 'localVariables' || variable.kind === 'patternDeclaration'
      ? undefined
      : inferPlace(body, variable);
  const context =
    variable.kind === 'patternDeclaration'
      ? patternContext(body, variable.pattern, false)
      : (written ?? place?.accepts ?? HOLE);
  const { type } = infer(body, iterable, body.world.core(className, context));
  const element = elementType(body.world, type, className);
  body.demands.expect(iterable, type, body.world.core(className, DYNAMIC), 'iterable');
  body.demands.expect(header, element, written ?? (place ? declaredTypeOf(place) : HOLE), 'assignment');
  const before = body.forgetWritesIn(body.flow, { start: iterable.end, end });
  body.flow = before;
  if (variable.kind === 'patternDeclaration') {
    matchIrrefutably(body, variable.pattern, element, { assigns: false, isFinal: variable.isFinal });
  } else if (variable.kind === 'localVariables') {
    const [{ name, start }] = variable.variables;
    const declared = body.declare(name, written ?? demote(element), start);
    declared.iterates = iterable;
    declared.isFinal = variable.isFinal;
  } else {
    writeVariable(body, place?.variable, { type: element }, undefined);
  }
  const broken = inferRound(body, labels, inferBody);
  body.flow = body.flow.join(before).join(broken);
}

/** A `for` statement or element. */
export function inferLoop(
  body: Body,
  { header, end }: ForStatement | ForElement,
  labels: readonly string[],
  inferBody: () => void,
): void {
  body.inScope(() => {
    if (header.kind === 'counting') inferCounting(body, header, end, labels, inferBody);
    else inferForIn(body, header, end, labels, inferBody);
  });
}
