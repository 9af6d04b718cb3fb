// The places in one member that name another, as plain data that the cache can store.
import type { Call, Expression, Node, Parameter, Span } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { Tokens } from '../../syntax/tokens.ts';
import { inferRedirect } from '../../types/infer/members.ts';
import type { Member } from '../../types/member.ts';
import { resolveToBound } from '../../types/type.ts';
import { accessAt, ancestorsOf, type Code, isCalled, MAX_MEMBER_TOKENS, typedCode } from '../code.ts';
import { classId, isOpaque, memberId } from '../flow/member-ids.ts';
import type { MemberId } from '../flow/summary.ts';
import { isInteropMemberNamed } from '../interop/js-types.ts';
import { nodesBelow, nodesOf, perMember, usesOfName } from '../member-index.ts';
import { runsUnderWasm } from '../reachability.ts';
import { nodesNamed } from '../references.ts';
import { type Handlers, handlersAround } from './handlers.ts';

export interface Site extends Span {
  /** Undefined for a dynamic use, an unknown name, and an implicit constructor. */
  target?: MemberId;
  isWrite?: boolean;
  /** The class whose constructor it names. */
  creates?: MemberId;
  /** For a member of an instance, the static class of that. It is `super` if no override can take the call. */
  receiver?: MemberId | 'super';
  /** It is sure to use the target whenever the code around it runs. */
  isInvoked: boolean;
  /** A function that is read here is called. */
  callsValue?: boolean;
  /** The code is in a function that is given to this field, and runs only where the field is called. */
  keptIn?: MemberId;
  handlers: Handlers;
}

const CATCHING_WORDS = ['try', 'catchError', 'onError'];

function mayCatch(tokens: Tokens, { start, end }: Span): boolean {
  return CATCHING_WORDS.some((word) => tokens.findWord(word).some((at) => at >= start && at < end));
}

/** The types of a parameter that takes a function as it takes any value, as those of `print` and `List.add` do. */
const ANY_VALUE = ['Object', 'dynamic', 'E', 'K', 'T', 'V'];

function parameterFor({ node }: Member, call: Call, value: Node): Parameter | undefined {
  const name = call.arguments.find((one) => one.value === value)?.name;
  const position = call.arguments.filter((one) => !one.name).findIndex((one) => one.value === value);
  const parameters = 'parameters' in node ? node.parameters : [];
  return parameters.find((one, index) => (one.isNamed ? one.name === name : index === position));
}

/** Whether the member gives its parameter to another that may catch. */
function isPassedToHandler(taker: Member, { name }: Parameter): boolean {
  if (taker.node.kind !== 'method' || taker.node.end - taker.node.start > MAX_MEMBER_TOKENS) return false;
  const code = typedCode(taker);
  return nodesOf(code).some((node) => {
    if (node.kind !== 'call') return false;
    const values = nodesBelow(...node.arguments.map(({ value }) => value));
    const next =
      values.some((one) => one.kind === 'identifier' && one.name === name) && code.facts.members.get(node.callee);
    return next && !isOpaque(next.library) && mayCatch(next.scope.file.unit.tokens, next.node);
  });
}

/** Whether a function that is passed in this call gets called, with no handler around it. A constructor keeps it for its class. */
function callsBack({ facts }: Code, call: Call, value: Node): boolean {
  const taker = facts.members.get(call.callee);
  if (!taker) return false;
  const { node, owner, scope } = taker;
  const { tokens } = scope.file.unit;
  const parameter = parameterFor(taker, call, value);
  const type = parameter?.type;
  if (type?.kind === 'namedType' && ANY_VALUE.some((name) => tokens.spells(type.start, name))) return false;
  if (isOpaque(taker.library)) return true;
  const isDropped =
    parameter &&
    !parameter.forwardsTo &&
    node.kind === 'method' &&
    node.body &&
    !tokens.findWord(parameter.name).some((at) => at > parameter.nameToken && at < node.end);
  return (
    !isDropped &&
    !taker.isAbstract &&
    !(parameter && isPassedToHandler(taker, parameter)) &&
    !mayCatch(tokens, node.kind === 'constructor' && owner ? owner.node : node)
  );
}

/** What is given to such a member goes to code that we do not read. */
function isForeign(member: Member | undefined): boolean {
  return member !== undefined && (isOpaque(member.library) || has(member.node, Modifier.External));
}

/** The field that this value is assigned to, or that a constructor puts it into as an argument or a default value. */
function fieldTaking({ facts, member, parentOf }: Code, value: Node): Member | undefined {
  const call = parentOf(value);
  if (call?.kind === 'assignment') {
    const target = call.target !== value ? facts.members.get(call.target) : undefined;
    return target?.node.kind === 'variable' && !isForeign(target) ? target : undefined;
  }
  const taker = call?.kind === 'call' ? facts.members.get(call.callee) : call ? undefined : member;
  if (taker?.node.kind !== 'constructor' || isOpaque(taker.library)) return undefined;
  const parameter =
    call?.kind === 'call'
      ? parameterFor(taker, call, value)
      : taker.node.parameters.find(({ defaultValue }) => defaultValue === value);
  return parameter?.forwardsTo === 'this' ? taker.owner?.declared(parameter.name) : undefined;
}

function usesOfVariable(code: Code, declaration: Node): Expression[] {
  return nodesNamed(code, 'name' in declaration ? declaration.name : '').filter(
    (use) => code.facts.locals.get(use)?.token === declaration.start && runsUnderWasm(code, use),
  );
}

/** Where a closure or a tear-off is called, or is handed to code that calls it. */
function callPlaceOf(code: Code, value: Node, seen: Set<Node> = new Set()): Node | undefined {
  const { facts, parentOf } = code;
  const parent = parentOf(value);
  const here = (isCalledThere: boolean): Node | undefined => (isCalledThere ? value : undefined);
  if (seen.has(value)) return undefined;
  seen.add(value);
  if (fieldTaking(code, value)) return value;
  switch (parent?.kind) {
    case 'parenthesized':
    case 'conditional':
    case 'nonNull':
      return callPlaceOf(code, parent, seen);
    case 'property':
      return here(isInteropMemberNamed(facts.members.get(parent), 'toJS', 'toJSCaptureThis') || parent.name === 'call');
    case 'call':
      return here(parent.callee === value || callsBack(code, parent, value));
    case 'localVariable':
    case 'localFunction':
      return usesOfVariable(code, parent)
        .values()
        .map((use) => callPlaceOf(code, use, seen))
        .find((place) => place !== undefined);
    case 'assignment':
      // Where a closure is set as a listener.
      return here(value.kind === 'function' && !parent.operator && isForeign(facts.members.get(parent.target)));
    default:
      // What is returned, put in a collection or a fallback after `??` may never be called.
      return undefined;
  }
}

function isHandedOver(code: Code, value: Node): boolean {
  return callPlaceOf(code, value) !== undefined;
}

/** The later uses of a future that the node is a part of, if a variable keeps it. Its error comes out there. */
function usesOfKeptFuture(code: Code, node: Node): readonly Node[] {
  const holder = ancestorsOf(code, node).find(([{ kind }]) => kind === 'localVariable')?.[0];
  if (holder?.kind !== 'localVariable' || !holder.initializer) return [];
  const type = code.facts.typeOf(holder.initializer);
  const isFuture = type.kind === 'interface' && type.info.name === 'Future';
  return isFuture ? usesOfVariable(code, holder) : [];
}

/** The handlers around a node, and around the places where it, or a closure that it lies in, is called from a variable. */
export function handlersOnPath(code: Code, node: Node): Handlers {
  const closures = ancestorsOf(code, node)
    .map(([parent]) => parent)
    .filter(({ kind }) => kind === 'function');
  const isFunction = code.facts.typeOf(node as Expression).kind === 'function';
  const places = [...(isFunction ? [node] : []), ...closures].flatMap((value) => {
    const place = callPlaceOf(code, value);
    return place?.kind === 'identifier' && place !== value ? [place] : [];
  });
  return [node, ...places, ...usesOfKeptFuture(code, node)].flatMap((place) => handlersAround(code, place));
}

/** The members of `Platform`, so that no other name need be typed. */
const PLATFORM_MEMBERS = [
  ...[
    'isAndroid',
    'isFuchsia',
    'isIOS',
    'isLinux',
    'isMacOS',
    'isWindows',
    'operatingSystem',
    'operatingSystemVersion',
  ],
  ...['environment', 'executable', 'executableArguments', 'resolvedExecutable', 'script', 'packageConfig', 'version'],
  ...['lineTerminator', 'localeName', 'localHostname', 'numberOfProcessors', 'pathSeparator'],
];

/** Where the member first asks `dart:io` for the platform. That throws under dart2js too, so what follows is not for the web. */
const firstPlatformUse: (code: Code) => number = perMember((code) =>
  PLATFORM_MEMBERS.flatMap((name) => nodesNamed(code, name))
    .filter((node) => {
      const member = code.facts.members.get(node);
      return member?.library.sdkName === 'io' && member.owner?.name === 'Platform' && runsUnderWasm(code, node);
    })
    .reduce((first, { end }) => Math.min(first, end), Infinity),
);

/** Whether the code inside a node may never run, though the code around it does. */
function defers(code: Code, parent: Node, child: Node): boolean {
  if (parent.kind === 'function') return parent.body.isGenerator || !isHandedOver(code, parent);
  if (parent.kind === 'localVariables') return parent.isLate && usesOfVariable(code, child).length === 0;
  return parent.kind === 'assert';
}

/** Whether running the member leads to this node, as far as constants and closures go. */
export function isOnWebPath(code: Code, node: Node): boolean {
  if (!runsUnderWasm(code, node) || firstPlatformUse(code) <= node.start) return false;
  const declaration = code.member.node;
  // A generator runs only as far as its values are asked for.
  if ('body' in declaration && declaration.body?.isGenerator) return false;
  return !ancestorsOf(code, node).some(([parent, child]) => defers(code, parent, child));
}

/** The field that keeps a closure around the node. */
export function fieldKeeping(code: Code, node: Node): MemberId | undefined {
  const field = ancestorsOf(code, node)
    .map(([parent]) => (parent.kind === 'function' ? fieldTaking(code, parent) : undefined))
    .find((one) => one !== undefined);
  return field && memberId(field);
}

function receiverOf(code: Code, node: Expression, target: Member | undefined): Site['receiver'] {
  if (!target?.isInstanceMember || !target.owner) return undefined;
  const receiver = accessAt(code, node)?.receiver;
  if (receiver?.kind === 'super') return 'super';
  const type = receiver && resolveToBound(code.facts.typeOf(receiver));
  const info = type?.kind === 'interface' ? type.info : target.owner;
  // An extension type is no class of the instance that it wraps.
  return classId([info, target.owner].some(({ node }) => node.kind.startsWith('extension')) ? target.owner : info);
}

function siteAt(code: Code, node: Expression): Site {
  const { facts, parentOf } = code;
  const target = facts.members.get(node);
  const created = facts.constructed.get(node);
  const parent = parentOf(node);
  const isFunction = created !== undefined || target?.node.kind === 'method';
  const field = isFunction && !isCalled(code, node) ? fieldTaking(code, node) : undefined;
  return {
    start: node.start,
    end: node.end,
    target: target && memberId(target),
    isWrite: parent?.kind === 'assignment' && parent.target === node && !parent.operator,
    creates: created && classId(created),
    receiver: receiverOf(code, node, target),
    isInvoked: (!isFunction || isCalled(code, node) || isHandedOver(code, node)) && isOnWebPath(code, node),
    callsValue: target?.node.kind === 'variable' && isHandedOver(code, node),
    keptIn: field ? memberId(field) : fieldKeeping(code, node),
    handlers: handlersOnPath(code, node),
  };
}

function redirectSites(member: Member, word: string): Site[] {
  const redirect = member.node.kind === 'constructor' ? member.node.redirect : undefined;
  if (
    !redirect ||
    !member.scope.file.unit.tokens.findWord(word).some((at) => at >= redirect.start && at < redirect.end)
  )
    return [];
  const { facts } = inferRedirect(member, redirect);
  const [target, created] = [[...facts.members.values()].at(-1), [...facts.constructed.values()].at(-1)];
  const { start, end } = redirect;
  return [
    {
      start,
      end,
      target: target && memberId(target),
      creates: created && classId(created),
      isInvoked: true,
      handlers: [],
    },
  ];
}

/** The uses of a name that can run under Wasm. In `Class.name`, the class is only a part of the use of `name`. */
export function sitesOf(member: Member, word: string): Site[] {
  const named = usesOfName(member, word);
  if (named.length === 0) return redirectSites(member, word);
  const code = typedCode(member);
  const { facts, parentOf } = code;
  const wholeUseOf = (node: Expression): Expression => {
    if (facts.members.has(node) || facts.constructed.has(node)) return node;
    const parent = parentOf(node);
    const isQualifier = (parent?.kind === 'property' || parent?.kind === 'instantiation') && parent.target === node;
    const whole = isQualifier ? wholeUseOf(parent) : node;
    return facts.constructed.has(whole) || facts.members.get(whole)?.owner?.name === word ? whole : node;
  };
  const uses = named.filter((node) => !facts.locals.has(node) && runsUnderWasm(code, node));
  return [...redirectSites(member, word), ...uses.map((node) => siteAt(code, wholeUseOf(node)))];
}
