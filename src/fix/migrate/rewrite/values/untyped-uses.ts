// What the old code does with a value from JavaScript that had no type. That decides how far it is converted.
import { type Code, typedCode } from '../../../../semantics/code.ts';
import { ELEMENT, isKeyed, type Path } from '../../../../semantics/flow/paths.ts';
import {
  allOriginsAre,
  holdersOf,
  type Occurrence,
  sourcesOf,
  TrackingLimitError,
} from '../../../../semantics/flow/track.ts';
import type { Expression, Node } from '../../../../syntax/ast.ts';
import type { Member } from '../../../../types/member.ts';
import { containsType, type DartType, isCore } from '../../../../types/type.ts';
import { type Counterparts, isPrimitive, isVague } from '../../mapping/counterparts.ts';
import { isDom, isLegacy, legacyNamesOf } from '../../mapping/legacy.ts';
import type { Snippet } from '../../text/snippet.ts';
import { keyOf, userOf } from '../members/uses.ts';
import type { Rewriter } from '../rewriter.ts';

type Need =
  /** As a JS object. */
  | 'handle'
  | 'sent back'
  /** As a list or a primitive, or tested for being one. */
  | 'dart'
  | 'dart test'
  /** Any other test, which tells a JS object from a map. */
  | 'test'
  /** By key, or as a `double`, in code that stays as it is. */
  | 'map'
  | 'double'
  | 'json'
  | 'text';

const DEPTHS: readonly Path[] = [[], [ELEMENT], [ELEMENT, ELEMENT], [ELEMENT, ELEMENT, ELEMENT]];
const DART_CLASSES = ['String', 'int', 'double', 'List', 'Map', 'Future', 'DateTime'];

/** Whether one of the Dart values that JavaScript's became has a member of this name. */
export function isDartMember(types: Counterparts, name: string): boolean {
  return [
    ...DART_CLASSES.map((one) => types.world.coreClass(one)),
    ...['ByteBuffer', 'ByteData', 'Uint8List'].map((one) => types.world.sdkClass('typed_data', one)),
  ].some((info) => info && types.memberOn(info.thisType, name));
}

function memberAt({ facts }: Code, node: Node): Member | undefined {
  return facts.members.get(node.kind === 'call' ? node.callee : (node as Expression));
}

function makesCopy(member: Member | undefined): boolean {
  return member !== undefined && isLegacy(member.library) && /^dartify$|AsMap$/.test(member.name);
}

/** Unlike `dart:html`, these handed objects over as they were. */
function givesHandles(types: Counterparts, member: Member | undefined): boolean {
  if (!member || makesCopy(member)) return false;
  return types.isMovingMember(member) || (isLegacy(member.library) && !isDom(member.library));
}

/** Whether a `dynamic` value can only be a JS object that nothing has copied. */
export function isHandle(types: Counterparts, code: Code, node: Expression): boolean {
  if (!types.moving.has(code.member.library)) return false;
  const isStart = (one: Occurrence): boolean =>
    one.node.kind === 'null' ||
    (one.path.every((step) => step === ELEMENT || isKeyed(step)) && givesHandles(types, memberAt(one.code, one.node)));
  const isCopied = (): boolean =>
    sourcesOf(code, node, { until: isStart }).some((one) => makesCopy(memberAt(one.code, one.node)));
  return allOriginsAre(code, node, isStart) && unlessTooFar(isCopied) === false;
}

/** Whether a `dynamic` value may come from JavaScript. A parameter may be a callback's. */
export function mayBeFromJs({ types, code }: Rewriter, node: Expression): boolean {
  const isStart = ({ code: own, node: one }: Occurrence): boolean => {
    const member = memberAt(own, one);
    if (member) return isLegacy(member.library) || types.isMovingMember(member);
    return own.facts.locals.get(one)?.sources.every((source) => !source) === true;
  };
  return unlessTooFar(() => sourcesOf(code, node).some(isStart)) ?? true;
}

function unlessTooFar<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof TrackingLimitError) return undefined;
    throw error;
  }
}

function needOfType(types: Counterparts, code: Code, type: DartType | undefined): Need | undefined {
  if (!type) return undefined;
  if (legacyNamesOf(type).length > 0 || types.isJs(type)) return 'handle';
  if (isCore(type, 'double') && !types.moving.has(code.member.library)) return 'double';
  return type.kind === 'interface' && !isVague(type) ? 'dart' : undefined;
}

function holdsDoubles(type: DartType): boolean {
  return !isCore(type, 'double') && containsType(type, (part) => isCore(part, 'double'));
}

function needAt(types: Counterparts, { code, node, path }: Occurrence): Need | undefined {
  const { facts } = code;
  // As in `List<double>.from(items)`.
  if (path.length > 0) return holdsDoubles(facts.typeOf(node)) ? 'double' : undefined;
  if (!isVague(facts.typeOf(node))) return undefined;
  const [user, child] = userOf({ code } as Pick<Rewriter, 'code'>, node);
  switch (user?.kind) {
    case 'string':
      return 'text';
    case 'is': {
      const tested = facts.writtenTypes.get(user.type);
      if (tested && isCore(tested, 'double')) return 'double';
      return tested && (isPrimitive(tested) || isCore(tested, 'List')) ? 'dart test' : 'test';
    }
    case 'as':
      return needOfType(types, code, facts.typeOf(user));
    case 'index':
      if (user.target !== child || isCore(facts.typeOf(user.index), 'int')) return 'dart';
      return isHandle(types, code, node) ? 'handle' : 'map';
    case 'property':
      if (user.name === 'toString') return 'text';
      if (isDartMember(types, user.name)) return /^(hashCode|runtimeType)$/.test(user.name) ? undefined : 'dart';
      return user.name === 'callMethod' || isHandle(types, code, node) ? 'handle' : undefined;
    case 'binary':
      return /^(==|!=|\?\?)$/.test(user.operator) ? undefined : 'dart';
    case 'forIn':
    case 'spread':
      return 'dart';
    case 'switch':
    case 'switchExpression':
    case 'if':
      return /\bdouble\b/.test(code.file.unit.tokens.source(user)) ? 'double' : 'test';
    case 'call': {
      const called = facts.members.get(user.callee);
      if (called?.library.sdkName === 'convert' && /^(jsonEncode|encode)$/.test(called.name)) return 'json';
      if (called?.name === 'print') return 'text';
      const worksOnIt = /^(\w+Property|callMethod|callConstructor|promiseToFuture|fromBrowserObject)$/;
      if (called && isLegacy(called.library) && worksOnIt.test(called.name) && user.arguments[0]?.value === child)
        return 'handle';
      if (givesHandles(types, called)) return 'sent back';
    }
  }
  return needOfType(types, code, facts.demands.expectations.find((one) => one.node === child)?.expected);
}

/** For the value itself, and then for each depth of its items. */
function needsOf(types: Counterparts, code: Code, starts: readonly Expression[]): Set<Need | undefined>[] | undefined {
  return unlessTooFar(() =>
    DEPTHS.map(
      (path) => new Set(starts.flatMap((node) => holdersOf(code, node, { path })).map((use) => needAt(types, use))),
    ),
  );
}

/** The operators whose result is an `int` if their operands are. */
export const KEEPS_WHOLE: readonly string[] = ['+', '-', '*', '%', '??'];

/** Whether a number, or a sum of it, may end up in a text or be taken for an `int`. */
function showsFraction(code: Code, start: Expression, seen: Set<Node> = new Set()): boolean {
  if (seen.has(start)) return false;
  seen.add(start);
  const shows = ({ code: own, node, path }: Occurrence): boolean => {
    const [user] = userOf({ code: own } as Pick<Rewriter, 'code'>, node);
    if (path.length > 0 || user?.kind === 'string' || user?.kind === 'is' || user?.kind === 'as') return true;
    if (user?.kind === 'prefix' || (user?.kind === 'binary' && KEEPS_WHOLE.includes(user.operator)))
      return showsFraction(own, user, seen);
    if (user?.kind === 'assignment' && user.operator) return true;
    const name = user?.kind === 'call' || user?.kind === 'property' ? (memberAt(own, user)?.name ?? '') : '';
    return /^(print|toString|jsonEncode|write(ln)?|abs|clamp|min|max)$/.test(name);
  };
  return unlessTooFar(() => holdersOf(code, start).some(shows)) ?? true;
}

/** For a number that an external member gives, or that JavaScript calls a closure with. */
export function isPrintedNumber(rewriter: Rewriter, node: Expression): boolean {
  const { types, code, plan } = rewriter;
  const [member, key] = [memberAt(code, node), node.kind === 'identifier' ? keyOf(rewriter, node) : undefined];
  const isFromJs = member ? types.isMovingMember(member) : key !== undefined && plan.jsNumbers.has(key);
  return isFromJs && showsFraction(code, node);
}

export type Treatment = Pick<Snippet, 'origin' | 'keepsDoubles'>;

function treatmentFor(rewriter: Rewriter, code: Code, starts: Expression[], origin: Snippet['origin']): Treatment {
  const needs = needsOf(rewriter.types, code, starts);
  if (!needs) {
    rewriter.todo('This value goes too far to follow. Give it a type here, and convert it.');
    return { origin };
  }
  const has = (need: Need): boolean => needs.some((one) => one.has(need));
  const keepsDoubles = has('double');
  if (keepsDoubles && (has('text') || has('json')))
    rewriter.todo('Its numbers stay doubles for code that needs those, so Wasm prints 7 as 7.0. Read them as num.');
  if (origin) return { origin, keepsDoubles };
  const [own] = needs;
  const isTested = own.has('test') || own.has('dart test');
  if ((has('map') && has('handle')) || (own.has('handle') && own.has('dart') && !isTested))
    rewriter.todo('This is used both as a JS object and as Dart data. Give it a JS type where it goes.');
  const isData = (own.has('dart') || own.has('dart test') || has('json')) && !has('test') && !has('sent back');
  if ((has('map') || isData) && !has('handle')) return { origin: 'data', keepsDoubles };
  return { origin: own.has('handle') && !isTested ? 'object' : undefined, keepsDoubles };
}

/** How to convert the JS value of an expression that was `dynamic` or an `Object`. */
export function treatmentOf(rewriter: Rewriter, node: Expression, origin: Snippet['origin']): Treatment {
  return treatmentFor(rewriter, rewriter.code, [node], origin);
}

/** The mentions of a named function's parameter. Undefined if the function cannot be read. */
function mentionsOfParameter(
  rewriter: Rewriter,
  callee: Expression | undefined,
  name: string,
): { code: Code; mentions: Expression[] } | undefined {
  const member = callee && rewriter.facts.members.get(callee);
  const isLocal = callee !== undefined && rewriter.facts.locals.has(callee);
  if (!isLocal && (member?.node.kind !== 'method' || member.library.sdkName)) return undefined;
  const code = member && !isLocal ? typedCode(member) : rewriter.code;
  const mentions = [...code.facts.locals].flatMap(([node, local]) =>
    local.name === name && node.kind === 'identifier' ? node : [],
  );
  return mentions.length > 0 ? { code, mentions } : undefined;
}

/** The same for what a named function is called with. One that cannot be read gets Dart data. */
export function treatmentOfParameter(rewriter: Rewriter, callee: Expression | undefined, name: string): Treatment {
  const found = mentionsOfParameter(rewriter, callee, name);
  return found ? treatmentFor(rewriter, found.code, found.mentions, undefined) : { origin: 'data' };
}

/** As `isPrintedNumber`, for the `num` parameter of a named function. */
export function isPrintedParameter(rewriter: Rewriter, callee: Expression | undefined, name: string): boolean {
  const found = mentionsOfParameter(rewriter, callee, name);
  return !found || found.mentions.some((mention) => showsFraction(found.code, mention));
}
