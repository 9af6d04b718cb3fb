// Each `toJS` makes a new function, so a listener that is removed again needs one that is kept.
import { ancestorsOf } from '../../../../semantics/code.ts';
import type { Call, Expression, LocalFunction, Node } from '../../../../syntax/ast.ts';
import { has, Modifier } from '../../../../syntax/declaration-ast.ts';
import type { Member } from '../../../../types/member.ts';
import { type DartType, isCore } from '../../../../types/type.ts';
import { likeNullable } from '../../mapping/counterparts.ts';
import { isDom, isLegacy } from '../../mapping/legacy.ts';
import { primary, type Snippet } from '../../text/snippet.ts';
import { keyOf, userOf } from '../members/uses.ts';
import { localKey, type Rewriter } from '../rewriter.ts';
import { isAllowInterop, isEventListening, namedToJs, staysInDart, takesThis } from './callbacks.ts';

type Key = Member | string;

/** By key: the function type that the old API wanted of each kept listener. */
const OFFERED: WeakMap<Rewriter['plan'], Map<Key, DartType | undefined>> = new WeakMap();

export function offeredTo({ plan }: Rewriter, key: Key | undefined): DartType | undefined {
  return key === undefined ? undefined : OFFERED.get(plan)?.get(key);
}

const REMOVES =
  /^(remove|delete|detach|disconnect|cancel|stop|(off|un(bind|listen|observe|register|subscribe|watch))(?![a-z]))/;

/** The call that hands a function to JavaScript, also from a list of arguments. */
function callTaking(rewriter: Rewriter, node: Node): Call | undefined {
  const [user, child] = userOf(rewriter, node);
  if (user && (user.kind === 'list' || isAllowInterop(rewriter, user)))
    return user.kind === 'call' && user.callee === child ? undefined : callTaking(rewriter, user);
  if (user?.kind !== 'call' || user.callee === child) return undefined;
  const member = rewriter.facts.members.get(user.callee);
  if (!member) return user.callee.kind === 'property' && user.callee.name === 'callMethod' ? user : undefined;
  if (isDom(member.library)) return /^(add|remove)(Event)?Listener$/.test(member.name) ? user : undefined;
  return isLegacy(member.library) || rewriter.types.isMovingMember(member) ? user : undefined;
}

/** By its own name, or by the one that it gives to `callMethod`. */
function isRemoval(rewriter: Rewriter, { callee, arguments: args }: Call): boolean {
  const name = 'name' in callee ? callee.name : '';
  const names = name === 'callMethod' ? args.map(({ value }) => rewriter.stringIn(value) ?? '') : [name];
  return names.some((one) => REMOVES.test(one));
}

/** Whether a variable could hold a `JSFunction` as far as this mention of it goes. */
function takesJsFunction(rewriter: Rewriter, node: Node): boolean {
  const [user, child] = userOf(rewriter, node);
  if (user?.kind === 'assignment') return user.target === child;
  if (user?.kind === 'binary') return user.right.kind === 'null';
  return callTaking(rewriter, node) !== undefined;
}

/** A private variable that no constructor's caller fills. */
function isRetypable({ node, name, owner }: Member): boolean {
  const parameters = [...(owner?.constructors.values() ?? [])].flatMap((one) =>
    'parameters' in one.node ? one.node.parameters : [],
  );
  return node.kind === 'variable' && name[0] === '_' && parameters.every((one) => one.name !== name);
}

/** A function next to which a variable can keep its `toJS`. */
function hasRoomBeside({ node, owner, isInstanceMember }: Member): boolean {
  if (node.kind !== 'method' || !owner || !isInstanceMember) return node.kind === 'method';
  const isConst = [...owner.constructors.values()].some((one) => has(one.node, Modifier.Const));
  return !isConst && (owner.node.kind === 'class' || owner.node.kind === 'mixin');
}

interface Handover {
  rewriter: Rewriter;
  listener: Expression;
  key: Key;
  call: Call | undefined;
}

/** The places where a function with a name goes to JavaScript, or through `allowInterop`. */
function handoversIn(rewriter: Rewriter): Handover[] {
  const { facts, types, code } = rewriter;
  return code.nodes.flatMap((listener) => {
    if (listener.kind !== 'identifier' && listener.kind !== 'property') return [];
    const [type, key] = [facts.typeOf(listener), keyOf(rewriter, listener)];
    if (!key || (type.kind !== 'function' && !isCore(type, 'Function'))) return [];
    if (typeof key !== 'string' && types.isMovingMember(key)) return [];
    const [[user, child], call] = [userOf(rewriter, listener), callTaking(rewriter, listener)];
    const isWrapped = user?.kind === 'call' && user.callee !== child && isAllowInterop(rewriter, user);
    if (isWrapped && takesThis(rewriter, user)) return [];
    return call || (isWrapped && !staysInDart(rewriter, user)) ? { rewriter, listener, key, call } : [];
  });
}

function mayBeAddedAgain(handover: Handover, all: readonly Handover[]): boolean {
  const { rewriter, listener, key } = handover;
  const local = rewriter.facts.locals.get(listener);
  if (!local || all.some((other) => other !== handover && other.key === key)) return true;
  return [...ancestorsOf(rewriter.code, listener)].some(
    ([outer]) => outer.start > local.token && ['function', 'localFunction', 'for', 'while', 'do'].includes(outer.kind),
  );
}

function declarationOf({ rewriter: { facts, code }, listener }: Handover): Node | undefined {
  const token = facts.locals.get(listener)?.token;
  return code.nodes.find((node) => node.start === token && /^local(Variable|Function)$/.test(node.kind));
}

function goesToEventTarget({ rewriter, call }: Handover): boolean {
  return isEventListening(call && rewriter.facts.members.get(call.callee));
}

/** A parameter, or a field that a caller fills: the same function can arrive there again. */
function comesFromCaller(handover: Handover): boolean {
  const { key } = handover;
  return typeof key === 'string' ? !declarationOf(handover) : key.node.kind !== 'method' && !isRetypable(key);
}

export function planListeners(rewriters: readonly Rewriter[]): void {
  const mentionsOf = (key: Key): [Rewriter, Node][] =>
    rewriters.flatMap((one) =>
      one.code.nodes.flatMap((node): [Rewriter, Node][] =>
        node.kind !== 'nonNull' && keyOf(one, node) === key ? [[one, node]] : [],
      ),
    );
  const all = rewriters.flatMap(handoversIn);
  const looksUp = all.some(
    (one) => goesToEventTarget(one) && comesFromCaller(one) && one.call && !isRemoval(one.rewriter, one.call),
  );
  if (looksUp) rewriters[0].plan.looksUpListeners = true;
  const handovers = all.filter((one) => !looksUp || !goesToEventTarget(one));
  const removals = handovers.filter(({ rewriter, call }) => call && isRemoval(rewriter, call));
  // A library of the user's may compare functions under any name. The browser does so to remove them, and below.
  const toLibraries = handovers.filter(({ rewriter, call }) => {
    const api = call && rewriter.facts.members.get(call.callee);
    return !api || !isDom(api.library);
  });
  const repeats = toLibraries.filter((one) => toLibraries.some((other) => other !== one && other.key === one.key));
  // The browser takes a listener once, however often the code that adds it runs.
  const additions = handovers.filter((one) => !toLibraries.includes(one) && mayBeAddedAgain(one, handovers));
  for (const handover of [...removals, ...repeats, ...additions]) {
    const { rewriter, listener, key, call } = handover;
    const { plan, facts, types, code } = rewriter;
    if (plan.stored.has(key) || plan.held.has(key)) continue;
    const signature = facts.demands.invocations.find(({ node }) => node === call)?.signature;
    const offered = signature?.positional.find(({ type }) => type.kind === 'function')?.type;
    OFFERED.set(plan, (OFFERED.get(plan) ?? new Map<Key, DartType | undefined>()).set(key, offered));
    const local = facts.locals.get(listener);
    const declaration = declarationOf(handover);
    const own = typeof key === 'string' || key.library !== code.member.library ? undefined : key;
    const name = `${own && own.name[0] !== '_' ? '_' : ''}${local?.name ?? own?.name}JS`;
    const isVariable = declaration?.kind === 'localVariable' || (own !== undefined && isRetypable(own));
    const declared = local?.declaredType ?? own?.type;
    const isFunction = declared !== undefined && (declared.kind === 'function' || isCore(declared, 'Function'));
    if (isVariable && isFunction && mentionsOf(key).every(([one, node]) => takesJsFunction(one, node)))
      plan.held.set(key, { type: likeNullable(types.js('JSFunction'), declared), origin: 'object' });
    else if (declaration?.kind === 'localFunction' || (own && hasRoomBeside(own))) plan.stored.set(key, name);
    else if (removals.includes(handover)) plan.stored.set(key, undefined);
  }
}

function keptFunction(rewriter: Rewriter, key: Key, name: string, type: DartType): string | undefined {
  return type.kind === 'function'
    ? namedToJs(rewriter, { ...primary(name), type }, type, offeredTo(rewriter, key))?.text
    : undefined;
}

/** A local function, with the variable that keeps its `toJS`. The function may name that variable itself. */
export function withKeptListener(rewriter: Rewriter, node: LocalFunction): Snippet | undefined {
  const key = localKey(rewriter.code.file, node.start, node.name);
  const name = rewriter.plan.stored.get(key);
  const local = name && [...rewriter.facts.locals.values()].find(({ token }) => token === node.start);
  const value = local && keptFunction(rewriter, key, node.name, local.declaredType);
  if (!value) return undefined;
  const [text, line] = [rewriter.splice(node), `\n${rewriter.indentOf(node)}`];
  return primary(
    text.includes(name)
      ? `late final JSFunction ${name};${line}${text}\n${line}${name} = ${value};`
      : `${text}\n${line}final ${name} = ${value};`,
  );
}

/** The variable that keeps the `toJS` of a method or a top-level function. */
export function keptListenerOf(rewriter: Rewriter): string | undefined {
  const { member } = rewriter.code;
  const name = rewriter.plan.stored.get(member);
  const value = name && keptFunction(rewriter, member, member.name, member.type);
  const modifier = member.isInstanceMember ? 'late ' : member.owner ? 'static ' : '';
  return value ? `${modifier}final JSFunction ${name} = ${value};` : undefined;
}
