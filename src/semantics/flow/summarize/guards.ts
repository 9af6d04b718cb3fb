// What the tests that code has passed or failed say about a value. Promotion covers only variables, and only what they
// are; this also covers `json['id']`, and what a value is not.
import type { Binary, Call, Expression, Node, Pattern } from '../../../syntax/ast.ts';
import { withoutParentheses } from '../../../syntax/walk.ts';
import type { BodyFacts } from '../../../types/infer/body.ts';
import type { DartType } from '../../../types/type.ts';
import type { Code } from '../../code.ts';
import { isInteropMemberNamed } from '../../interop/js-types.ts';
import { nodesBelow } from '../../member-index.ts';
import type { Shape } from '../shape.ts';
import { awaited, Form, isJs, jsFormOf, OPAQUE, shapeOf } from '../shape.ts';

import { predicateAt } from './helpers.ts';

/** The forms that a value can still have. */
export interface Remaining extends Pick<Shape, 'dart' | 'js'> {
  /** It rests on the guess of `afterClassTest`. */
  isByClass?: boolean;
}

/** By the source text of the tested expression. */
export type Guards = ReadonlyMap<string, Remaining>;

/** Each test copies the guards, so their number is bounded. */
const MAX_GUARDED = 100;

const CLASS_TESTS: readonly string[] = ['instanceof', 'instanceOfString', 'isA'];

const TYPEOF_FORMS: ReadonlyMap<string, Form> = new Map([
  ['string', Form.Text],
  ['number', Form.Number],
  ['boolean', Form.Bool],
  ['function', Form.Function],
  ['object', Form.List | Form.Bytes | Form.Other],
]);

export function subjectKey({ file }: Pick<Code, 'file'>, expression: Expression): string {
  let inner = withoutParentheses(expression);
  while (inner.kind === 'nonNull') inner = withoutParentheses(inner.operand);
  return file.unit.tokens.source(inner);
}

export function withoutCast(expression: Expression): Expression {
  const inner = withoutParentheses(expression);
  return inner.kind === 'as' ? inner.operand : inner;
}

/** Under Wasm, `is` takes any JS value for any JS type, and none for a Dart type. */
export function afterTypeTest(type: DartType, hasPassed: boolean): Remaining | undefined {
  const shape = shapeOf(type);
  if (shape === OPAQUE || (shape.isWide && shape.js) || awaited(type)) return undefined;
  if (hasPassed) return { dart: shape.dart, js: isJs(shape) ? Form.All : Form.None };
  // Failing the test for one class leaves all other classes.
  return { dart: Form.All & ~(shape.dart & ~Form.Other), js: isJs(shape) ? Form.None : Form.All };
}

/** `isA`, `typeofEquals` and `instanceOfString`, which ask JavaScript. */
export function jsTestAt({ facts, file }: Code, node: Call): { subject: Expression; forms: Form } | undefined {
  const { callee, arguments: operands } = node;
  const member = facts.members.get(callee);
  if (callee.kind !== 'property' || !isInteropMemberNamed(member, 'isA', 'typeofEquals', 'instanceOfString'))
    return undefined;
  const name = (operands[0] && file.unit.tokens.stringValue(operands[0].value)) ?? '';
  const [type] = facts.typeArguments.get(node) ?? [];
  const forms = type
    ? shapeOf(type).js
    : member.name === 'typeofEquals'
      ? TYPEOF_FORMS.get(name)
      : jsFormOf(`JS${name}`);
  return forms ? { subject: callee.target, forms } : undefined;
}

export function withGuard(guards: Guards, key: string, remaining: Remaining | undefined): Guards {
  if (!remaining || (guards.size >= MAX_GUARDED && !guards.has(key))) return guards;
  const { dart = Form.All, js = Form.All, isByClass = remaining.isByClass } = guards.get(key) ?? {};
  return new Map(guards).set(key, { dart: dart & remaining.dart, js: js & remaining.js, isByClass });
}

function afterPredicate(code: Code, guards: Guards, node: Call, outcome: boolean): Guards {
  const predicate = predicateAt(code, node);
  if (!predicate) return guards;
  const tested = predicate.types.reduce((forms, type) => forms | shapeOf(type).dart, Form.None);
  const remaining = outcome
    ? { dart: tested, js: predicate.asksJs ? Form.All : Form.None }
    : { dart: Form.All & ~(tested & ~Form.Other), js: predicate.asksJs ? Form.None : Form.All };
  return withGuard(guards, subjectKey(code, predicate.subject), remaining);
}

/**
 * After `it is JSObject && it.instanceof(Point)` has failed. Code that picks JS objects out of Dart values by their
 * class is taken to know each class that it can get.
 */
function afterClassTest(code: Code, guards: Guards, { left, right }: Binary): Guards {
  const { callee } = right.kind === 'call' ? right : { callee: right };
  if (callee.kind !== 'property' || !isInteropMemberNamed(code.facts.members.get(callee), ...CLASS_TESTS))
    return guards;
  const key = subjectKey(code, withoutCast(callee.target));
  const isWideSubject = (node: Node): boolean =>
    node.kind === 'identifier' && subjectKey(code, node) === key && shapeOf(code.facts.typeOf(node)).isWide === true;
  return nodesBelow(left).some(isWideSubject)
    ? withGuard(guards, key, { dart: Form.All, js: Form.All & ~Form.Other, isByClass: true })
    : guards;
}

/** The guards that hold once a condition has had this outcome. */
export function guardsAfter(code: Code, guards: Guards, node: Node, outcome: boolean): Guards {
  switch (node.kind) {
    case 'parenthesized':
      return guardsAfter(code, guards, node.inner, outcome);
    case 'not':
      return guardsAfter(code, guards, node.operand, !outcome);
    case 'binary':
      if (node.operator === (outcome ? '&&' : '||'))
        return guardsAfter(code, guardsAfter(code, guards, node.left, outcome), node.right, outcome);
      return node.operator === '&&' ? afterClassTest(code, guards, node) : guards;
    case 'is': {
      const type = code.facts.writtenTypes.get(node.type);
      return withGuard(guards, subjectKey(code, node.operand), type && afterTypeTest(type, outcome !== node.negated));
    }
    case 'call': {
      const test = jsTestAt(code, node);
      if (!test) return afterPredicate(code, guards, node, outcome);
      const isAnyJsValue = (test.forms & Form.Text) !== 0 && (test.forms & Form.Other) !== 0;
      const js = outcome ? test.forms : isAnyJsValue ? Form.None : Form.All & ~(test.forms & ~Form.Other);
      return withGuard(guards, subjectKey(code, test.subject), { dart: outcome ? Form.None : Form.All, js });
    }
    default:
      return guards;
  }
}

/** The types that a pattern is sure to match, and so takes away from the cases after it. */
export function typesTakenBy(facts: BodyFacts, pattern: Pattern): DartType[] {
  if (pattern.kind === 'orPattern') return [pattern.left, pattern.right].flatMap((one) => typesTakenBy(facts, one));
  const takesAll =
    pattern.kind === 'variablePattern' || (pattern.kind === 'objectPattern' && pattern.fields.length === 0);
  const type = takesAll ? facts.requiredTypes.get(pattern) : undefined;
  return type ? [type] : [];
}

export function narrowed(shape: Shape, remaining: Remaining | undefined): Shape {
  if (!remaining || !(shape.isWide || shape.js || shape.dart === Form.Number)) return shape;
  const [dart, js] = [shape.dart & remaining.dart, shape.js & remaining.js];
  return dart === shape.dart && js === shape.js ? shape : { ...shape, dart, js };
}
