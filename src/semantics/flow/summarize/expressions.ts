// The value of each kind of expression.
import type { Binary, Conditional, Expression, Span } from '../../../syntax/ast.ts';
import { UNKNOWN } from '../../../types/type.ts';
import { isIdenticalCall } from '../../constants.ts';
import { recordField } from '../paths.ts';
import { Form } from '../shape.ts';
import { assign, call, readIndex, readName, write } from './access.ts';
import { branch, switchOver } from './branches.ts';
import { collection } from './collections.ts';
import { closure } from './functions.ts';
import type { Value } from './graph.ts';
import { guardsAfter, narrowed, subjectKey } from './guards.ts';
import { match } from './patterns.ts';
import { text } from './text.ts';
import type { Subject, Walk } from './walk.ts';

const ARITHMETIC: readonly string[] = ['+', '-', '*', '/', '%'];

export function subjectAt(walk: Walk, node: Expression, value: Value = walkExpression(walk, node)): Subject {
  return { value, type: walk.facts.typeOf(node), key: subjectKey(walk.code, node) };
}

/** Notes that a wide value is compared with a string, a number or a boolean. */
export function compare(walk: Walk, subject: Subject, other: Expression, span: Span): void {
  const to = walk.targetType(walk.facts.typeOf(other));
  if (!subject.value.place.shape.isWide || to.shape.isWide || !(to.shape.dart & Form.Primitive)) return;
  walk.addSink(subject, 'equals', span, { to, ifJs: walk.sanitizers.ifJs(subject.key, 'equals') });
}

function compareBoth(walk: Walk, left: Expression, right: Expression, span: Span): void {
  for (const [one, other] of [
    [left, right],
    [right, left],
  ]) {
    const value = walk.values.get(one);
    if (value?.place.shape.isWide) compare(walk, subjectAt(walk, one, value), other, span);
  }
}

/** A chain such as `a + b + c` is walked from its start, as it can be too long to recurse along. */
function walkLeftOperand(walk: Walk, left: Expression): Value {
  if (walk.lastOperand?.[0] === left) return walk.lastOperand[1];
  const chain: Expression[] = [left];
  for (let link = left; link.kind === 'binary'; link = link.left) chain.push(link.left);
  let value = walk.nothing(left);
  for (const link of chain.reverse()) {
    value = walkExpression(walk, link);
    walk.lastOperand = [link, value];
  }
  return value;
}

function binary(walk: Walk, node: Binary): Value {
  const { operator, left, right } = node;
  const result = walk.fresh(walk.facts.typeOf(node), node);
  const first = walkLeftOperand(walk, left);
  const isLogical = operator === '&&' || operator === '||';
  const guards = isLogical ? guardsAfter(walk.code, walk.guards, left, operator === '&&') : walk.guards;
  const isSkipped = isLogical && walk.constantOf(left) === (operator === '||');
  const second = isSkipped ? walk.nothing(right) : walk.withGuards(guards, () => walkExpression(walk, right));
  if (operator === '==' || operator === '!=') compareBoth(walk, left, right, node);
  else if (!isLogical && operator !== '??' && walk.facts.typeOf(left).kind === 'dynamic')
    walk.addSink(subjectAt(walk, left, first), 'use', node, { member: operator });
  for (const operand of [first, second]) {
    const { shape } = operand.place;
    if (operator === '??') walk.graph.connect(operand, result);
    // Arithmetic with a double gives a double.
    else if (ARITHMETIC.includes(operator) && !walk.graph.isComplete && shape.dart & Form.Double)
      walk.graph.connect(walk.graph.derive(operand, walk.shapeOf(walk.code.world.core('num')), node), result);
  }
  return result;
}

function conditional(walk: Walk, node: Conditional): Value {
  const result = walk.fresh(walk.facts.typeOf(node), node);
  branch(walk, { ...node, test: undefined }, (arm) => walk.graph.connect(walkExpression(walk, arm), result));
  return result;
}

function ownValue(walk: Walk, node: Expression): Value {
  const { facts, graph } = walk;
  const type = facts.typeOf(node);
  switch (node.kind) {
    case 'identifier':
    case 'property':
    case 'shorthand':
      return readName(walk, node);
    case 'index':
      return readIndex(walk, node);
    case 'call': {
      const result = call(walk, node);
      if (isIdenticalCall(facts, node)) compareBoth(walk, node.arguments[0].value, node.arguments[1].value, node);
      return result;
    }
    case 'assignment':
      return assign(walk, node);
    case 'string':
      return text(walk, node);
    case 'binary':
      return binary(walk, node);
    case 'conditional':
      return conditional(walk, node);
    case 'list':
    case 'setOrMap':
      return collection(walk, node);
    case 'function':
      return closure(walk, node, type);
    case 'parenthesized':
      return walkExpression(walk, node.inner);
    case 'instantiation':
      return walkExpression(walk, node.target);
    case 'nonNull':
    case 'await':
      return graph.derive(walkExpression(walk, node.operand), walk.shapeOf(type), node);
    case 'as':
      return walk.cast(subjectAt(walk, node.operand), type, node);
    case 'is':
      walk.checkType(subjectAt(walk, node.operand), 'is', facts.writtenTypes.get(node.type) ?? UNKNOWN, node);
      return walk.fresh(type, node);
    case 'throw':
    case 'not':
    case 'prefix':
      walkExpression(walk, node.operand);
      return walk.fresh(type, node);
    case 'increment':
      if (facts.locals.has(node.target) || graph.isComplete) write(walk, node.target, walk.nothing(node));
      return walk.fresh(type, node);
    case 'record': {
      const record = walk.fresh(type, node);
      let position = 0;
      for (const { name, value } of node.fields)
        graph.connect(walkExpression(walk, value), record, { toPath: [recordField(name ?? `$${++position}`)] });
      return record;
    }
    case 'cascade': {
      const outer = walk.cascadeReceiver;
      walk.cascadeReceiver = walkExpression(walk, node.target);
      for (const section of node.sections) walkExpression(walk, section);
      const target = walk.cascadeReceiver;
      walk.cascadeReceiver = outer;
      return target;
    }
    case 'cascadeReceiver':
      return walk.cascadeReceiver ?? walk.nothing(node);
    case 'this':
      return walk.self ?? walk.fresh(type, node);
    case 'patternAssignment': {
      const subject = subjectAt(walk, node.value);
      match(walk, node.pattern, subject, 'as');
      return subject.value;
    }
    case 'switchExpression': {
      const result = walk.fresh(type, node);
      const cases = node.arms.map(({ test, value }) => ({
        tests: [test],
        run: () => graph.connect(walkExpression(walk, value), result),
      }));
      switchOver(walk, node, cases);
      return result;
    }
    default:
      return walk.values.get(node) ?? walk.fresh(type, node);
  }
}

/** What is left of a value after the tests that the code has made of it. */
export function guarded(walk: Walk, value: Value, keyOf: () => string): Value {
  const { guards, sanitizers, graph } = walk;
  const { shape } = value.place;
  const canNarrow = shape.isWide || shape.js !== Form.None || shape.dart === Form.Number;
  if (!canNarrow || (guards.size === 0 && !sanitizers.makesAnyWhole)) return value;
  const key = keyOf();
  const isWhole = sanitizers.makesWhole(key) ? { dart: Form.All & ~Form.Double, js: Form.All } : undefined;
  if (isWhole) graph.guesses.add('numbers-are-rounded');
  if (guards.get(key)?.isByClass) graph.guesses.add('picked-by-class');
  const left = narrowed(narrowed(shape, guards.get(key)), isWhole);
  return left === shape ? value : graph.derive(value, left, value.place);
}

export function walkExpression(walk: Walk, node: Expression): Value {
  const own = ownValue(walk, node);
  const isRead = ['identifier', 'property', 'index', 'this'].includes(node.kind);
  const value = isRead ? guarded(walk, own, () => subjectKey(walk.code, node)) : own;
  const expected = walk.facts.implicitCasts.get(node);
  const result =
    expected && !walk.shapeOf(expected).isWide ? walk.cast(subjectAt(walk, node, value), expected, node) : value;
  if (expected?.kind === 'variable' && result === value)
    walk.checkType(subjectAt(walk, node, value), 'as', expected, node);
  walk.values.set(node, result);
  const { graph, code } = walk;
  if (graph.recorder) for (const one of new Set([own, result])) graph.recorder.record(code, node, graph.indexOf(one));
  return result;
}
