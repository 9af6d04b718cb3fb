import { isCaught } from '../../src/semantics/caught.ts';
import { isJsClass, jsType } from '../../src/semantics/interop/js-types.ts';
import type { Node, TypeTest } from '../../src/syntax/ast.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { isNonNullable, isSubtype } from '../../src/types/subtype.ts';
import { containsUnknown, type DartType, nullable, UNKNOWN } from '../../src/types/type.ts';
import type { CodeFix, FixContext, Refusal, Rewrite } from '../fix.ts';
import { mayBeConstant, rewrap, type Wrapping, withCast, withSelector } from '../rewrite.ts';
import { isJsValue, refuseOperand, refuseTestedType } from './fix-is-a.ts';

interface Primitive {
  jsName: string;
  toDart: string;
}

const PRIMITIVES: ReadonlyMap<string | undefined, Primitive> = new Map([
  ['String', { jsName: 'JSString', toDart: 'toDart' }],
  ['bool', { jsName: 'JSBoolean', toDart: 'toDart' }],
  ['int', { jsName: 'JSNumber', toDart: 'toDartInt' }],
  ['double', { jsName: 'JSNumber', toDart: 'toDartDouble' }],
  ['num', { jsName: 'JSNumber', toDart: 'toDartDouble' }],
]);

const NAME_IS_TAKEN: Refusal = { reason: 'The JS type that the fix needs cannot be named here.' };

function coreNameOf(type: DartType): string | undefined {
  return type.kind === 'interface' ? type.info.coreName : undefined;
}

function callIsA(context: FixContext, node: TypeTest, tested: string): Rewrite[] | Refusal {
  const { world, facts, sourceOf } = context;
  const operand = facts.typeOf(node.operand);
  const refusal = refuseOperand(context, operand);
  if (refusal) return refusal;
  const call = `.isA<${tested}>()`;
  // No extension applies to `dynamic`.
  const object = operand.kind === 'dynamic' ? sourceOf(world.top) : undefined;
  const test = object ? withCast(object, call) : withSelector(node.operand, call);
  const negated = { ...test, before: `!${test.before}`, isSelectorChain: false };
  return [rewrap(context, node, node.operand, node.negated ? negated : test)];
}

/** In JavaScript, `is int` holds for whole numbers only, so the value is read twice. */
function testForWholeNumber(context: FixContext, node: TypeTest, jsNumber: string): Rewrite[] | Refusal {
  const { world, facts, parentOf } = context;
  const { operand } = node;
  if (operand.kind !== 'identifier' || !facts.locals.has(operand) || node.type.nullable) {
    return {
      reason: 'isA<JSNumber>() also passes fractions. Put the value in a variable, and test it for a whole number.',
    };
  }
  const type = facts.typeOf(operand);
  const isWhole = '.toDartDouble % 1 == 0';
  const after = isSubtype(type, jsType(world, 'JSNumber'))
    ? isWhole
    : `.isA<${jsNumber}>() && (${operand.name} as ${jsNumber})${isWhole}`;
  const parent = parentOf(node);
  const standsAlone = parent?.kind === 'binary' ? parent.operator === '&&' : parent?.kind !== 'cascade';
  const [before, closer] = node.negated ? ['!(', ')'] : standsAlone ? ['', ''] : ['(', ')'];
  return (
    refuseOperand(context, type) ?? [
      rewrap(context, node, operand, { before, after: after + closer, isSelectorChain: false }),
    ]
  );
}

/** Before Dart 3.12, `isA<JSObject>` fails for an object without a prototype, such as a module. */
function testForAnyObject(context: FixContext, node: TypeTest): Rewrite[] | Refusal {
  const { facts, file } = context;
  const { operand } = node;
  if (operand.kind !== 'identifier' || !facts.locals.has(operand)) {
    return {
      reason: 'Before Dart 3.12, isA<JSObject>() fails for an object without a prototype. Put the value in a variable.',
    };
  }
  const type = facts.typeOf(operand);
  const guard = isNonNullable(type) ? '' : `${operand.name} != null && `;
  const after = `.isA<${file.unit.tokens.source(node.type)}>() || ${guard}${operand.name}.typeofEquals('object'))`;
  const wrapping = { before: node.negated ? '!(' : '(', after, isSelectorChain: false };
  return refuseOperand(context, type) ?? [rewrap(context, node, operand, wrapping)];
}

function fixTest(context: FixContext, node: TypeTest, tested: DartType): Rewrite[] | Refusal {
  const { world, file, facts, sourceOf } = context;
  const primitive = PRIMITIVES.get(coreNameOf(tested));
  if (!primitive) {
    if (tested.kind === 'interface' && tested.info.node.kind === 'class' && tested.info.library.sdkName) return [];
    const isAnyObject = tested.kind === 'interface' && isJsClass(tested.info) && tested.info.name === 'JSObject';
    if (isAnyObject && world.environment.dartVersion < Since.isAOnObjects) return testForAnyObject(context, node);
    return refuseTestedType(world, tested) ?? callIsA(context, node, file.unit.tokens.source(node.type));
  }
  if (!isJsValue(world, facts.typeOf(node.operand))) return [];
  const js = sourceOf({ ...jsType(world, primitive.jsName), nullable: tested.nullable });
  if (!js) return NAME_IS_TAKEN;
  return coreNameOf(tested) === 'int' ? testForWholeNumber(context, node, js) : callIsA(context, node, js);
}

/** Under Wasm, `toDart` on the wrong kind of value throws no `TypeError`. A cast of the Dart value does. */
function castInDart(context: FixContext, node: TypeTest, target: DartType): Rewrite[] | Refusal {
  if (coreNameOf(target) === 'int')
    return {
      reason: 'A catch waits for this cast to fail, and toDartInt fails in another way. Test with isA<JSNumber>().',
    };
  const after = `.dartify() as ${context.file.unit.tokens.source(node.type)}`;
  return [rewrap(context, node, node.operand, { ...withSelector(node.operand, after), isSelectorChain: false })];
}

function convertToDart(context: FixContext, node: TypeTest, target: DartType, to: Primitive): Rewrite[] | Refusal {
  const { world, file, facts, sourceOf } = context;
  const operand = facts.typeOf(node.operand);
  if (!isJsValue(world, operand)) return [];
  const js = jsType(world, to.jsName);
  if (isCaught(context, node) && !isSubtype(operand, nullable(js))) return castInDart(context, node, target);
  const needsCast = !isSubtype(operand, nullable(js)) || (target.nullable && isNonNullable(operand));
  const cast = sourceOf({ ...js, nullable: target.nullable });
  if (!cast) return NAME_IS_TAKEN;
  const selector = `${target.nullable ? '?' : needsCast || isNonNullable(operand) ? '' : '!'}.${to.toDart}`;
  const conversion = needsCast ? withCast(cast, selector) : withSelector(node.operand, selector);
  const wrappings: Wrapping[] = [conversion];
  // The conversion gives a `double`, which must not become the type of a variable that was a `num`.
  if (coreNameOf(target) === 'num') {
    const after = `${conversion.after} as ${file.unit.tokens.source(node.type)}`;
    wrappings.push({ ...conversion, after, isSelectorChain: false });
  }
  return wrappings.map((wrapping) => rewrap(context, node, node.operand, wrapping));
}

function fixCast(context: FixContext, node: TypeTest, target: DartType): Rewrite[] | Refusal {
  const to = PRIMITIVES.get(coreNameOf(target));
  if (to) return convertToDart(context, node, target, to);
  const operand = context.facts.typeOf(node.operand);
  const from = PRIMITIVES.get(coreNameOf(operand));
  if (!from || !isSubtype(jsType(context.world, from.jsName), target)) return [];
  const selector = `${operand.nullable ? (target.nullable ? '?' : '!') : ''}.toJS`;
  return [rewrap(context, node, node.operand, withSelector(node.operand, selector))];
}

export const typeTestFix: CodeFix = {
  codes: [6, 7, 8, 9, 11, 12],
  propose(context: FixContext, node: Node): Rewrite[] | Refusal {
    if (node.kind !== 'is' && node.kind !== 'as') return [];
    const written = context.facts.writtenTypes.get(node.type) ?? UNKNOWN;
    if (containsUnknown(written) || containsUnknown(context.facts.typeOf(node.operand)))
      return { reason: 'A type in it is unknown.' };
    if (mayBeConstant(context, node)) return { reason: 'It is part of a constant, which can call nothing.' };
    return node.kind === 'is' ? fixTest(context, node, written) : fixCast(context, node, written);
  },
};
