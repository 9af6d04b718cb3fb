// Expressions: conversions of functions, tear-offs, and implicit constructors.

import { accessAt, isCalled } from '../../src/semantics/code.ts';
import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { bindingOf } from '../../src/semantics/interop/bindings.ts';
import { ALLOWED_TYPES_HELP, isAllowed, isInvalid } from '../../src/semantics/interop/boundary-types.ts';
import { jsType } from '../../src/semantics/interop/js-types.ts';
import type { Expression, Identifier, Property, Shorthand } from '../../src/syntax/ast.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import { displayName, spell } from '../../src/types/spell.ts';
import { isSubtype } from '../../src/types/subtype.ts';
import { containsUnknown, type FunctionType, isCore, nullable } from '../../src/types/type.ts';
import type { CodeContext, SyntaxContext } from '../rule.ts';
import { checkedSince, reject } from './diagnostic.ts';

function checkConvertedTypes(context: CodeContext, nameToken: number, type: FunctionType): void {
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
    reject(context, nameToken, message, 'Return Future<void>, or a Future of a JS type.');
    return;
  }
  if (awaited && takesFutures && type.positional.some(({ isRequired }) => !isRequired)) {
    const message = `toJS cannot convert '${spell(type)}', which returns a Future and has optional parameters`;
    reject(context, nameToken, message, 'Make the parameters required, or return a JSPromise.');
  }
  const types = [...type.positional.map((parameter) => parameter.type), ...(awaited && takesFutures ? [] : [returns])];
  const offending = [...new Set(types.filter((one) => !isAllowed(one)).map((one) => `'${spell(one)}'`))];
  if (offending.length === 0) return;
  const help = offending.includes("'dynamic'")
    ? 'Give every parameter a type, such as JSAny? or web.Event; an omitted one is dynamic.'
    : ALLOWED_TYPES_HELP;
  reject(
    context,
    nameToken,
    `toJS cannot convert '${spell(type)}', as ${offending.join(', ')} cannot cross to JavaScript`,
    help,
  );
}

function checkConversion(outer: CodeContext, node: Expression): void {
  const access = accessAt(outer, node);
  if (access?.name !== 'toJS' && access?.name !== 'toJSCaptureThis') return;
  const context = access.name === 'toJS' ? outer : checkedSince(Since.checksCaptureThis, outer);
  const type = context.facts.typeOf(access.receiver);
  const nameToken = node.end - 1;
  if (containsUnknown(type) || isInvalid(type) || type.kind === 'never') return;
  if (type.kind !== 'function') {
    reject(
      context,
      nameToken,
      `toJS needs the function's signature, but its static type is '${spell(type)}'`,
      'Give it a function type, such as void Function(JSAny?).',
    );
    return;
  }
  if (type.typeParameters.length > 0)
    reject(
      context,
      nameToken,
      `toJS cannot convert the generic function '${spell(type)}'`,
      'Give it type arguments, or wrap it in a closure.',
    );
  if (type.named.length > 0)
    reject(
      context,
      nameToken,
      `toJS cannot convert '${spell(type)}', which has named parameters`,
      'Wrap it in a closure with positional parameters.',
    );
  checkConvertedTypes(context, nameToken, type);
}

const PLAIN_VALUES: readonly Expression['kind'][] = ['string', 'int', 'double', 'bool', 'list'];

/** Whether `checkUse` can find anything at this name, as told without types. */
export function mayBeMisused(node: Identifier | Property | Shorthand, context: SyntaxContext): boolean {
  const { name } = node;
  if (name === 'new') return true;
  if (name.startsWith('toJS') && !(node.kind === 'property' && PLAIN_VALUES.includes(node.target.kind))) return true;
  const { constructorWords, externalWords } = context.exposure.facts;
  const word = context.scope.file.unit.tokens.values[node.end - 1];
  return constructorWords.has(word) || (externalWords.has(word) && !isCalled(context, node));
}

export function checkUse(context: CodeContext, node: Expression): void {
  const member = context.facts.members.get(node);
  const constructed = context.facts.constructed.get(node);
  if (constructed?.node.kind === 'class' && !member && annotationsOf(constructed).isStaticInterop) {
    reject(
      context,
      node,
      `the @staticInterop class '${constructed.name}' has no constructor to use`,
      'Declare an external factory.',
    );
  }
  if (!member) return;
  if (member.library.sdkName !== undefined) {
    if (member.owner?.name === 'FunctionToJSExportedDartFunction') checkConversion(context, node);
    return;
  }
  const isFunction = member.node.kind === 'method' || member.node.kind === 'constructor';
  if (isFunction && has(member.node, Modifier.External) && !isCalled(context, node) && bindingOf(member)?.isStatic) {
    const place = node.kind === 'property' ? node.end - 1 : node;
    reject(
      context,
      place,
      `external '${displayName(member)}' cannot be torn off`,
      'Wrap it in a closure that calls it.',
    );
  }
}
