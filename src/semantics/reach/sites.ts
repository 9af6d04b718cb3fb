// The places in one member that name another, as plain data that the cache can store.
import type { Expression, Node, Span } from '../../syntax/ast.ts';
import type { Tokens } from '../../syntax/tokens.ts';
import { inferRedirect } from '../../types/infer/members.ts';
import type { Member } from '../../types/member.ts';
import { resolveToBound } from '../../types/type.ts';
import { accessAt, ancestorsOf, type Code, isCalled, typedCode } from '../code.ts';
import { classId, isOpaque, memberId } from '../flow/member-ids.ts';
import type { MemberId } from '../flow/summary.ts';
import { isInteropMemberNamed } from '../interop/js-types.ts';
import { nodesOf, perMember } from '../member-index.ts';
import { runsUnderWasm } from '../reachability.ts';
import { mentionsOf } from '../references.ts';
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

/** Whether a function that is passed to this member gets called, with no handler around it. A constructor keeps it for its class. */
function callsBack(taker: Member | undefined): boolean {
  if (!taker || isOpaque(taker.library)) return taker !== undefined;
  const holder = taker.node.kind === 'constructor' && taker.owner ? taker.owner.node : taker.node;
  return !taker.isAbstract && !mayCatch(taker.scope.file.unit.tokens, holder);
}

/** The field that a constructor puts this argument, or default value, into. */
function fieldTaking({ facts, member, parentOf }: Code, value: Node): Member | undefined {
  const call = parentOf(value);
  const taker = call?.kind === 'call' ? facts.members.get(call.callee) : call ? undefined : member;
  if (taker?.node.kind !== 'constructor' || isOpaque(taker.library)) return undefined;
  const { parameters } = taker.node;
  const given = call?.kind === 'call' ? call.arguments : [];
  const name = given.find((one) => one.value === value)?.name;
  const position = given.filter((one) => !one.name).findIndex((one) => one.value === value);
  const parameter = call
    ? parameters.find((one, index) => (one.isNamed ? one.name === name : index === position))
    : parameters.find(({ defaultValue }) => defaultValue === value);
  return parameter?.forwardsTo === 'this' ? taker.owner?.declared(parameter.name) : undefined;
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
      return here(parent.callee === value || callsBack(facts.members.get(parent.callee)));
    case 'localVariable':
    case 'localFunction': {
      const variable = facts.locals.values().find(({ token }) => token === parent.start);
      return mentionsOf(code, variable)
        .values()
        .filter((use) => runsUnderWasm(code, use))
        .map((use) => callPlaceOf(code, use, seen))
        .find((place) => place !== undefined);
    }
    case 'binary':
      // A fallback after `??` is mostly not the one that is called.
      return undefined;
    default:
      return here(value.kind === 'function');
  }
}

function isHandedOver(code: Code, value: Node): boolean {
  return callPlaceOf(code, value) !== undefined;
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
  return [node, ...places].flatMap((place) => handlersAround(code, place));
}

/** Where the member first asks `dart:io` for the platform. That throws under dart2js too, so what follows is not for the web. */
const firstPlatformUse: (code: Code) => number = perMember((code) =>
  code.facts.members
    .entries()
    .filter(
      ([node, { library, owner }]) =>
        library.sdkName === 'io' && owner?.name === 'Platform' && runsUnderWasm(code, node),
    )
    .reduce((first, [{ end }]) => Math.min(first, end), Infinity),
);

/** Whether running the member leads to this node, as far as constants and closures go. */
export function isOnWebPath(code: Code, node: Node): boolean {
  if (!runsUnderWasm(code, node) || firstPlatformUse(code) <= node.start) return false;
  return ancestorsOf(code, node).every(
    ([parent]) => parent.kind !== 'assert' && (parent.kind !== 'function' || isHandedOver(code, parent)),
  );
}

function receiverOf(code: Code, node: Expression, target: Member | undefined): Site['receiver'] {
  if (!target?.isInstanceMember || !target.owner) return undefined;
  const receiver = accessAt(code, node)?.receiver;
  if (receiver?.kind === 'super') return 'super';
  const type = receiver && resolveToBound(code.facts.typeOf(receiver));
  return classId(
    type?.kind === 'interface' && !target.owner.node.kind.startsWith('extension') ? type.info : target.owner,
  );
}

function siteAt(code: Code, node: Expression): Site {
  const { facts, parentOf } = code;
  const target = facts.members.get(node);
  const created = facts.constructed.get(node);
  const parent = parentOf(node);
  const isFunction = created !== undefined || target?.node.kind === 'method';
  const closure = ancestorsOf(code, node).find(([{ kind }]) => kind === 'function')?.[0];
  const kept = isFunction && !isCalled(code, node) ? node : closure;
  const field = kept && fieldTaking(code, kept);
  return {
    start: node.start,
    end: node.end,
    target: target && memberId(target),
    isWrite: parent?.kind === 'assignment' && parent.target === node && !parent.operator,
    creates: created && classId(created),
    receiver: receiverOf(code, node, target),
    isInvoked: (!isFunction || isCalled(code, node) || isHandedOver(code, node)) && isOnWebPath(code, node),
    callsValue: target?.node.kind === 'variable' && isHandedOver(code, node),
    keptIn: field && memberId(field),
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
  const code = typedCode(member);
  const { facts, parentOf } = code;
  const wholeUseOf = (node: Expression): Expression => {
    if (facts.members.has(node) || facts.constructed.has(node)) return node;
    const parent = parentOf(node);
    const isQualifier = (parent?.kind === 'property' || parent?.kind === 'instantiation') && parent.target === node;
    const whole = isQualifier ? wholeUseOf(parent) : node;
    return facts.constructed.has(whole) || facts.members.get(whole)?.owner?.name === word ? whole : node;
  };
  const uses = nodesOf(code).filter(
    (node): node is Expression =>
      (node.kind === 'identifier' || node.kind === 'property' || node.kind === 'shorthand') &&
      node.name === word &&
      !facts.locals.has(node) &&
      runsUnderWasm(code, node),
  );
  return [...redirectSites(member, word), ...uses.map((node) => siteAt(code, wholeUseOf(node)))];
}
