// Dart functions that JavaScript calls.

import type { Library } from '../../../../program/library.ts';
import type { Block, Expression, FunctionExpression, Node } from '../../../../syntax/ast.ts';
import { withoutParentheses } from '../../../../syntax/walk.ts';
import type { Member } from '../../../../types/member.ts';
import { type DartType, type FunctionType, isCore, nullable, VOID, withoutQuestion } from '../../../../types/type.ts';
import type { MemberCode } from '../../../member-code.ts';
import { isPrimitive, isVague } from '../../mapping/counterparts.ts';
import { SHARED_LISTENER } from '../../mapping/dom-helpers.ts';
import { isDom, isLegacy, legacyNamesOf } from '../../mapping/legacy.ts';
import { NOTES } from '../../mapping/notes.ts';
import { atLeast, Binding, primary, select, shapedLike, type Value } from '../../text/snippet.ts';
import { UNNAMED } from '../../text/writer.ts';
import { keyOf, userOf } from '../members/uses.ts';
import { localKey, loose, type Rewriter } from '../rewriter.ts';
import { convert, intIfWhole, nameOfType } from './convert.ts';
import { pass } from './pass.ts';
import { isPrintedParameter, treatmentOfParameter } from './untyped-uses.ts';

export function isAllowInterop({ facts }: Pick<Rewriter, 'facts'>, node: Node): boolean {
  const member = node.kind === 'call' && node.arguments.length === 1 ? facts.members.get(node.callee) : undefined;
  return member !== undefined && isLegacy(member.library) && /^(allowInterop|withThis$)/.test(member.name);
}

export function takesThis(rewriter: Pick<Rewriter, 'facts'>, node: Node): boolean {
  if (node.kind !== 'call' || !isAllowInterop(rewriter, node)) return false;
  return /This$/.test(rewriter.facts.members.get(node.callee)?.name ?? '');
}

export function isEventListening(api: Member | undefined): boolean {
  return api !== undefined && isDom(api.library) && /^(add|remove)EventListener$/.test(api.name);
}

function withoutAllowInterop(rewriter: Pick<Rewriter, 'facts'>, written: Expression): Expression {
  const node = withoutParentheses(written);
  return node.kind === 'call' && isAllowInterop(rewriter, node) ? withoutParentheses(node.arguments[0].value) : node;
}

/** Whether a function goes into a place of the moving code that has a Dart function type. It gets its `toJS` where it leaves. */
export function staysInDart(rewriter: Rewriter, node: Expression): boolean {
  const { facts, types, code } = rewriter;
  const memberTaking = (value: Node): Member | undefined => {
    const [user] = userOf(rewriter, value);
    const taker = user?.kind === 'call' ? user.callee : user?.kind === 'assignment' ? user.target : undefined;
    return taker && facts.members.get(taker);
  };
  if (rewriter.expectedOf(node)?.kind !== 'function') return false;
  const [user] = userOf(rewriter, node);
  if (user?.kind !== 'localVariable') return types.moving.has(memberTaking(node)?.library as Library);
  const takers = code.nodes.flatMap(
    (one) => (facts.locals.get(one as Expression)?.token === user.start && memberTaking(one)) || [],
  );
  return takers.every(({ library }) => types.moving.has(library) || library.sdkName !== undefined);
}

/** The type that a callback's parameter gets. What the old API promised counts where the callback took anything. */
function parameterTypes({ types }: Rewriter, own: FunctionType, offered: DartType | undefined): DartType[] {
  return own.positional.map(({ type }, index) => {
    const promised = offered?.kind === 'function' ? offered.positional[index]?.type : undefined;
    return types.atBoundary(isVague(type) && promised ? promised : type);
  });
}

function canReturn({ types }: Rewriter, type: DartType): boolean {
  return type.kind === 'void' || (type.kind === 'never' && type.nullable) || isPrimitive(type) || types.isJs(type);
}

function isResultIgnored(own: FunctionType, offered: DartType | undefined): boolean {
  const isListener = offered?.kind === 'function' && legacyNamesOf(offered.positional[0]?.type).includes('Event');
  return (
    isCore(own.returns, 'Future') || isListener || (offered?.kind === 'function' && offered.returns.kind === 'void')
  );
}

export function returnedBy(code: MemberCode, content: Block | Expression | undefined): Expression[] {
  if (content && content.kind !== 'block') return [content];
  const below = (node: Node): Expression[] =>
    node.kind === 'function'
      ? []
      : node.kind === 'return' && node.value
        ? [node.value]
        : code.childrenOf(node).flatMap(below);
  return content ? below(content) : [];
}

function closureForJs(rewriter: Rewriter, node: FunctionExpression, own: FunctionType, offered?: DartType): string {
  const { writer, types, plan, code } = rewriter;
  const parameters = parameterTypes(rewriter, own, offered);
  for (const [index, parameter] of node.parameters.entries()) {
    const type = parameter.isRequired ? parameters[index] : nullable(parameters[index]);
    const isSame = writer.type(type) === writer.type(types.typeFor(own.positional[index].type));
    const key = localKey(code.file, parameter.start, parameter.name);
    if (!isSame) plan.held.set(key, { type });
    if (isCore(type, 'num')) plan.jsNumbers.add(key);
    if (!isSame || !parameter.type) rewriter.forced.set(parameter, primary(`${writer.type(type)} ${parameter.name}`));
  }
  const isAllowed = canReturn(rewriter, types.typeFor(own.returns));
  const isIgnored = !isAllowed && isResultIgnored(own, offered);
  const { content, isAsync } = node.body;
  if (!isAllowed && !isIgnored)
    for (const value of returnedBy(code, content)) rewriter.forced.set(value, pass(rewriter, value, types.anyJs));
  if (isIgnored && !isAsync && content && content.kind !== 'block')
    rewriter.forced.set(node.body, primary(`{ ${rewriter.raw(content).text}; }`));
  const text = rewriter.splice(node);
  // `toJS` goes by the static type, and takes no function that returns a future.
  const needsCast = isIgnored && (isAsync || content?.kind === 'block');
  const signature = {
    ...own,
    returns: VOID,
    positional: own.positional.map((one, index) => ({ ...one, type: parameters[index] })),
  };
  return needsCast ? `((${text}) as ${writer.type(signature)})` : `(${text})`;
}

/** A function that has a name, with the old expression if there is one. */
type Callee = Value & { written?: Expression };

/** A closure with types that JavaScript can call, around a function that has others. */
function adapterFor(rewriter: Rewriter, callee: Callee, own: FunctionType, offered?: DartType): string | undefined {
  const { writer, types } = rewriter;
  const parameters = parameterTypes(rewriter, own, offered);
  const names = own.positional.map(({ name }, index) => {
    const isFree = /^[a-z]/.test(name) && !new RegExp(`\\b${name}\\b`).test(callee.text);
    return isFree
      ? name
      : `${/Event$/.test(nameOfType(parameters[index])) ? 'event' : 'value'}${own.positional.length > 1 ? index + 1 : ''}`;
  });
  const args = own.positional.map(({ type, name }, index) => {
    const value = { ...primary(names[index]), type: parameters[index] };
    if (isCore(value.type, 'num') && isPrintedParameter(rewriter, callee.written, name))
      return intIfWhole(writer, value).text;
    const treatment = isVague(type) ? treatmentOfParameter(rewriter, callee.written, name) : {};
    return convert(writer, { ...value, ...treatment }, types.typeFor(type))?.text;
  });
  // An optional parameter that no JS value can fill, such as a stack trace, is left out.
  const unfilled = args.indexOf(undefined);
  if (unfilled >= 0 && !own.positional[unfilled].isRequired)
    return adapterFor(rewriter, callee, { ...own, positional: own.positional.slice(0, unfilled) }, offered);
  if (unfilled >= 0 || callee.type.nullable) return undefined;
  const returns = types.typeFor(own.returns);
  const call: Value = { ...primary(`${atLeast(Binding.Selector, callee)}(${args.join(', ')})`), type: returns };
  const result = canReturn(rewriter, returns)
    ? call
    : isResultIgnored(own, offered)
      ? undefined
      : convert(writer, call, types.anyJs);
  const declared = (isRequired: boolean): string =>
    own.positional
      .flatMap((one, index) =>
        one.isRequired === isRequired ? `${writer.type(parameters[index])} ${names[index]}` : [],
      )
      .join(', ');
  const list = [declared(true), declared(false) && `[${declared(false)}]`].filter(Boolean).join(', ');
  return `((${list}) ${result ? `=> ${result.text}` : `{ ${call.text}; }`})`;
}

/** `callee.toJS`, for a function that has a name. */
export function namedToJs(
  rewriter: Rewriter,
  callee: Callee,
  own: FunctionType,
  offered?: DartType,
  getter = 'toJS',
): Value | undefined {
  const { types } = rewriter;
  const type = types.js('JSFunction');
  const isDirect = [own.returns, ...own.positional.map((one) => one.type)].every((one) =>
    canReturn(rewriter, types.typeFor(one)),
  );
  const printsNumber = own.positional.some(
    (one) => isCore(one.type, 'num') && isPrintedParameter(rewriter, callee.written, one.name),
  );
  const adapter = isDirect && !printsNumber ? undefined : adapterFor(rewriter, callee, own, offered);
  if (isDirect && !adapter) return select(callee, getter, type);
  return adapter && !adapter.includes(UNNAMED) ? { ...primary(`${adapter}.${getter}`), type } : undefined;
}

/** A variable that may be null needs its test outside the closure that calls it. */
function unlessNull(rewriter: Rewriter, node: Expression, own: FunctionType, offered?: DartType): Value | undefined {
  if (node.kind !== 'identifier' || !own.nullable || !rewriter.facts.locals.has(node)) return undefined;
  const present = namedToJs(rewriter, { ...primary(node.name), type: withoutQuestion(own) }, own, offered);
  return present && { ...loose(`${node.name} == null ? null : ${present.text}`), type: nullable(present.type) };
}

/** `offered` is the function type that the old API wanted. */
export function callbackToJs(rewriter: Rewriter, written: Expression, offered?: DartType): Value | undefined {
  const { facts, plan, types, writer } = rewriter;
  const node = withoutAllowInterop(rewriter, written);
  const key = keyOf(rewriter, node);
  const type = types.js('JSFunction');
  if (key && plan.held.has(key)) return rewriter.value(node);
  const assigned = node.kind === 'assignment' ? keyOf(rewriter, node.target) : undefined;
  if (assigned && plan.held.has(assigned)) return { ...rewriter.raw(node), type };
  const [user] = userOf(rewriter, written);
  const api = user?.kind === 'call' ? facts.members.get(user.callee) : undefined;
  if (api && isDom(api.library)) writer.notes.add(NOTES.zone);
  if (plan.looksUpListeners && isEventListening(api) && node.kind !== 'function') {
    writer.help('', writer.code(SHARED_LISTENER));
    return { ...select(rewriter.value(node), 'asListener', type), origin: 'object' };
  }
  const getter = takesThis(rewriter, withoutParentheses(written)) ? 'toJSCaptureThis' : 'toJS';
  if (key && plan.stored.has(key) && getter === 'toJS') {
    const name = plan.stored.get(key);
    if (name) return { ...shapedLike(node, rewriter.splice(node).replace(/[\w$]+$/, name)), type, origin: 'object' };
    return rewriter.todo(
      'Each toJS makes a new function. Store one, and pass it both to add and to remove the listener.',
    );
  }
  const own = facts.typeOf(node);
  if (own.kind !== 'function' || own.named.length > 0 || own.typeParameters.length > 0)
    return rewriter.todo('Give the function a type with positional JS or primitive parameters, then use toJS.');
  const text = node.kind === 'function' ? `${closureForJs(rewriter, node, own, offered)}.${getter}` : undefined;
  const result = text
    ? { ...primary(text), type }
    : (namedToJs(rewriter, { ...rewriter.value(node), written: node }, own, offered, getter) ??
      unlessNull(rewriter, node, own, offered));
  if (result && !result.text.includes(UNNAMED)) return { ...result, origin: 'object' };
  for (const parameter of node.kind === 'function' ? node.parameters : []) rewriter.forced.delete(parameter);
  return rewriter.todo('Give the function JS or primitive parameter types, then use toJS.');
}
