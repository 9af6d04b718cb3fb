// `toJS` and `toJSCaptureThis` on functions.

import { accessAt } from '../../src/semantics/code.ts';
import { ALLOWED_TYPES_HELP, isAllowed, isInvalid } from '../../src/semantics/interop/boundary-types.ts';
import { jsType } from '../../src/semantics/interop/js-types.ts';
import type { Expression, Span } from '../../src/syntax/ast.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { spell } from '../../src/types/spell.ts';
import { isSubtype } from '../../src/types/subtype.ts';
import { containsUnknown, type DartType, type FunctionType, isCore, nullable } from '../../src/types/type.ts';
import type { CodeContext } from '../rule.ts';
import { checkedSince, reject } from './diagnostic.ts';
import { placeOf } from './places.ts';

function checkConvertedTypes(context: CodeContext, place: Span, type: FunctionType): void {
  const { returns } = type;
  const awaited = returns.kind === 'interface' && isCore(returns, 'Future') ? returns.arguments[0] : undefined;
  const takesFutures = context.world.environment.dartVersion >= Since.callbacksReturnFutures;
  if (
    awaited &&
    takesFutures &&
    awaited.kind !== 'void' &&
    !isSubtype(awaited, nullable(jsType(context.world, 'JSAny')))
  ) {
    const message = `toJS cannot convert a function that returns '${spell(returns)}', as '${spell(awaited)}' is no JS type`;
    reject(context, place, message, 'Return Future<void>, or a Future of a JS type.');
    return;
  }
  if (awaited && takesFutures && type.positional.some(({ isRequired }) => !isRequired)) {
    const message = `toJS cannot convert '${spell(type)}', which returns a Future and has optional parameters`;
    reject(context, place, message, 'Make the parameters required, or return a JSPromise.');
  }
  const types = [...type.positional.map((parameter) => parameter.type), ...(awaited && takesFutures ? [] : [returns])];
  const offending = [...new Set(types.filter((one) => !isAllowed(one)).map((one) => `'${spell(one)}'`))];
  if (offending.length === 0) return;
  const help = offending.includes("'dynamic'")
    ? 'Give every parameter a type, such as JSAny? or web.Event; an omitted one is dynamic.'
    : ALLOWED_TYPES_HELP;
  reject(
    context,
    place,
    `toJS cannot convert '${spell(type)}', as ${offending.join(', ')} cannot cross to JavaScript`,
    help,
  );
}

/** The static type of the function, as the compiler sees it. */
function convertedType({ facts, parentOf }: CodeContext, node: Expression, receiver: Expression): DartType {
  // An explicit application of the extension has no type of its own.
  if (receiver.kind === 'call' && receiver.arguments.length === 1 && !facts.types.has(receiver)) {
    const [{ value }] = receiver.arguments;
    return facts.callTearOffs.get(value)?.type ?? facts.typeOf(value);
  }
  // A pattern casts its value only if it has to.
  const pattern = receiver.kind === 'matchedValue' ? parentOf(node) : undefined;
  const matched = pattern?.kind === 'objectPattern' ? facts.matchedTypes.get(pattern) : undefined;
  return matched && isSubtype(matched, facts.typeOf(receiver)) ? matched : facts.typeOf(receiver);
}

export function checkConversion(outer: CodeContext, node: Expression): void {
  const access = accessAt(outer, node);
  if (access?.name !== 'toJS' && access?.name !== 'toJSCaptureThis') return;
  const context = access.name === 'toJS' ? outer : checkedSince(Since.checksCaptureThis, outer);
  const type = convertedType(context, node, access.receiver);
  const place = placeOf(context, node);
  if (containsUnknown(type) || isInvalid(type)) return;
  if (type.kind !== 'function') {
    reject(
      context,
      place,
      `toJS needs the function's signature, but its static type is '${spell(type)}'`,
      'Give it a function type, such as void Function(JSAny?).',
    );
    return;
  }
  if (type.typeParameters.length > 0)
    reject(
      context,
      place,
      `toJS cannot convert the generic function '${spell(type)}'`,
      'Give it type arguments, or wrap it in a closure.',
    );
  if (type.named.length > 0)
    reject(
      context,
      place,
      `toJS cannot convert '${spell(type)}', which has named parameters`,
      'Wrap it in a closure with positional parameters.',
    );
  checkConvertedTypes(context, place, type);
}
