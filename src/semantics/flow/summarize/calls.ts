// Uses of members: calls, reads and writes of fields and accessors, and tear-offs.
import type { Node, Span } from '../../../syntax/ast.ts';
import { has, Modifier } from '../../../syntax/declaration-ast.ts';
import type { Member } from '../../../types/member.ts';
import type { DartType, FunctionType } from '../../../types/type.ts';
import { DYNAMIC } from '../../../types/type.ts';
import { isInteropType } from '../../interop/js-types.ts';
import type { End, KnownMember } from '../known-members.ts';
import { knownMember, looksUp, takesKey } from '../known-members.ts';
import { classId, isOpaque, memberId, UNNAMED_CONSTRUCTOR } from '../member-ids.ts';
import type { Path, Selector } from '../paths.ts';
import { argument, ELEMENT, KEY, RETURNED, WHOLE } from '../paths.ts';
import type { Shape } from '../shape.ts';
import { awaited, Form, isJs, portsOf, shapeAt, WIDE } from '../shape.ts';
import type { Port, Sink } from '../summary.ts';
import { RECEIVER, RESULT } from '../summary.ts';
import { useChannel } from './channel-messages.ts';
import type { Value } from './graph.ts';
import { isWorthFollowing } from './graph.ts';
import { checkIdentityUse } from './identity-uses.ts';
import { useInterop } from './interop-uses.ts';
import type { Signature } from './signature-flows.ts';
import { mentionsClassVariable, signatureFlows, signatureOf } from './signature-flows.ts';
import { isOnlyShown } from './text.ts';
import type { Walk } from './walk.ts';

export interface Use {
  member: Member;
  span: Span;
  /** The arguments, and the receiver if there is one. */
  values: Map<Port, Value>;
  /** Undefined for a write. */
  resultType: DartType | undefined;
  typeArguments?: readonly DartType[];
  /** The first argument, if it is a constant string or integer. */
  key?: Selector;
  /** It is on `this` or `super`. */
  isOnSelf?: boolean;
  /** It is `super.name`, which no override can take. */
  isDirect?: boolean;
}

function applyFlows(walk: Walk, use: Use, result: Value, flows: NonNullable<KnownMember['flows']>): void {
  const { member, values, key } = use;
  const valueAt = (port: Port): Value | undefined => (port === RESULT ? result : values.get(port));
  const pathOf = ([port, ...path]: End): Selector[] =>
    key && port === RECEIVER && path[0] === ELEMENT && takesKey(member) ? [key] : path;
  for (const [source, target, kind] of flows) {
    const [from, to] = [valueAt(source[0]), valueAt(target[0])];
    if (from && to) walk.graph.connect(from, to, { fromPath: pathOf(source), toPath: pathOf(target), kind });
  }
}

/** The type that a collection's last type argument gives its elements. */
export function heldType(type: DartType | undefined): DartType | undefined {
  const collection = type && (awaited(type) ?? type);
  return collection?.kind === 'interface' ? collection.arguments.at(-1) : undefined;
}

function encode(walk: Walk, { member, span }: Use, value: Value): void {
  const { code, facts } = walk;
  const taker = code.parentOf(span as Node);
  const takerMember = taker?.kind === 'call' ? facts.members.get(taker.callee) : undefined;
  walk.checkEncoded(value, span, {
    member: member.name,
    role: takerMember && knownMember(takerMember)?.decodes ? 'copy' : undefined,
    ifDouble: isOnlyShown(code, span as Node) ? 'text-is-not-data' : undefined,
  });
}

function applySink(walk: Walk, use: Use, [kind, [port, ...path]]: NonNullable<KnownMember['sinks']>): void {
  const holder = use.values.get(port);
  const shape = holder && shapeAt(holder.place.shape, path);
  if (!holder || !shape) return;
  if (kind === 'encode') return use.values.has('toEncodable') ? undefined : encode(walk, use, holder);
  const value = walk.graph.derive(holder, shape, holder.place, { fromPath: path });
  const subject = { value, type: shape.isWide ? DYNAMIC : walk.code.world.core(shape.name), key: `@${use.span.start}` };
  const to = heldType(use.resultType);
  if (kind === 'is' || kind === 'as') {
    if (to) walk.checkType(subject, kind, to, use.span);
  } else if (shape.carries) walk.addSink(subject, kind, use.span, { member: use.member.name });
}

/** A collection takes any `Object` to look up, and compares it with its own keys. */
function checkLookup(walk: Walk, { member, span, values }: Use): void {
  const [collection, key] = [values.get(RECEIVER), values.get('0')];
  const held = member.owner?.name === 'Map' ? KEY : ELEMENT;
  const shape = collection && shapeAt(collection.place.shape, [held]);
  if (!collection || !key || !shape) return;
  const compare = (js: Value, fromPath: Path, dart: Shape, role: Sink['role']): void => {
    if (dart.isWide || !(dart.dart & Form.Primitive)) return;
    const subject = { value: walk.graph.derive(js, WIDE, span, { fromPath }), type: DYNAMIC, key: `@${span.start}` };
    walk.addSink(subject, 'equals', span, { to: { shape: dart, spelled: dart.name }, role });
  };
  if (key.place.shape.js) compare(key, WHOLE, shape, 'key');
  // The index of a list is no element of it.
  else if (isJs(shape) && (member.name !== '[]' || held === KEY))
    compare(collection, [held], key.place.shape, 'collection');
}

/** Records the call, so that the solver can join this summary with the callee's. */
function addCallSite(walk: Walk, use: Use, result: Value, { parameters, returns }: Signature, isKnown: boolean): void {
  const { graph } = walk;
  const { member, span, values, typeArguments } = use;
  const isInClass = member.owner !== undefined && !member.owner.node.kind.startsWith('extension');
  const ports: [Port, number][] = [];
  const isBypassed = (type: DartType): boolean =>
    isKnown || (isInClass && !use.isOnSelf && mentionsClassVariable(member, type));
  const bypassed: Port[] = returns && isBypassed(returns) ? [RESULT] : [];
  for (const [port, type] of parameters) {
    const value = port === RECEIVER && isInClass ? undefined : values.get(port);
    const shape = value && walk.shapeOf(type);
    if (!value || !shape || !isWorthFollowing(value.place.shape, shape)) continue;
    ports.push([port, graph.indexOf(value)]);
    if (isBypassed(type)) bypassed.push(port);
    else graph.noteWidening(value, [], value.place.shape, shape);
  }
  if (result.place.shape.carries) ports.push([RESULT, graph.indexOf(result)]);
  if (ports.length === 0 && !typeArguments?.length) return;
  graph.calls.push({
    start: span.start,
    end: span.end,
    target: memberId(member),
    name:
      member.node.kind === 'constructor' ? [member.owner?.name, member.name].filter(Boolean).join('.') : member.name,
    isVirtual: isInClass && member.isInstanceMember && !use.isDirect,
    ports,
    bypassed,
    typeArguments: typeArguments?.map((type) => walk.targetType(type)),
  });
}

/** An implicit constructor takes no value, but gives its class type arguments. */
export function noteImplicitCreation(walk: Walk, { start, end }: Span, type: DartType): void {
  if (type.kind !== 'interface' || type.arguments.length === 0 || isOpaque(type.info.library)) return;
  const target = `${classId(type.info)}.${UNNAMED_CONSTRUCTOR}`;
  const typeArguments = type.arguments.map((one) => walk.targetType(one));
  walk.graph.calls.push({
    start,
    end,
    target,
    name: type.info.name,
    isVirtual: false,
    ports: [],
    bypassed: [],
    typeArguments,
  });
}

/** An extension type adds nothing at run time: its constructor and its field pass the value through. */
function representationPort({ owner, node }: Member): Port | undefined {
  if (owner?.node.kind !== 'extensionType' || !('isPrimary' in node && node.isPrimary)) return undefined;
  return node.kind === 'variable' ? RECEIVER : '0';
}

/** Returns the result. */
export function useMember(walk: Walk, use: Use): Value {
  const { member, span, values, resultType } = use;
  const { library, owner, node } = member;
  const result = resultType ? walk.fresh(resultType, span) : walk.nothing(span);
  const isExternal = has(node, Modifier.External) && !isOpaque(library);
  if (isExternal || library.sdkName?.startsWith('js_interop')) return useInterop(walk, use, result);
  const represented = values.get(representationPort(member) ?? '');
  if (represented) return walk.graph.derive(represented, result.place.shape, span);
  if (library.package?.origin === 'sdk') useChannel(walk, use, result);

  const known = knownMember(member);
  const signature = (): Signature => signatureOf(member, !resultType && node.kind !== 'operator');
  const isGenericClass = (owner?.typeParameters.length ?? 0) > 0 && !owner?.node.kind.startsWith('extension');
  const isGeneric =
    isGenericClass || (isOpaque(library) && (member.typeParameters.length > 0 || owner?.typeParameters.length));
  applyFlows(walk, use, result, known?.flows ?? (isGeneric ? signatureFlows(member, signature()) : []));
  if (looksUp(member)) checkLookup(walk, use);
  if (library.sdkName === 'core') checkIdentityUse(walk, use);
  if (
    isJs(result.place.shape) &&
    (node.kind === 'variable' || (node.kind === 'getter' && owner?.node.kind === 'class'))
  )
    result.place.isKept = true;
  if (known?.sinks) applySink(walk, use, known.sinks);
  if (known?.decodes && !values.has(known.decodes.unless)) result.place.decodedBy = known.decodes.origin;
  if (library.sdkName === 'typed_data' && node.kind === 'constructor' && !/view$/i.test(member.name))
    result.place.isNewList = true;
  // The members of package:web take and give JS types only, and so hold no source and no sink.
  const isBinding = library.package?.name === 'web' && owner !== undefined && isInteropType(owner.thisType);
  if (!isOpaque(library) && !isBinding) addCallSite(walk, use, result, signature(), known?.flows !== undefined);
  return result;
}

/** A function that uses the member when it is called. */
export function tearOff(walk: Walk, use: Omit<Use, 'resultType'>, type: FunctionType): Value {
  const { graph } = walk;
  const closure = walk.fresh(type, use.span);
  const values = new Map(use.values);
  for (const [port, parameter] of portsOf(type))
    values.set(port, graph.derive(closure, walk.shapeOf(parameter), use.span, { fromPath: [argument(port)] }));
  graph.connect(useMember(walk, { ...use, values, resultType: type.returns }), closure, { toPath: [RETURNED] });
  return closure;
}

/** Calling a function value puts the arguments into it, from where they find their way back to where it was made. */
export function callValue(
  walk: Walk,
  callee: Value,
  values: ReadonlyMap<Port, Value>,
  type: DartType,
  span: Span,
): Value {
  const { graph } = walk;
  const target = callee.place.shape.isWide ? graph.derive(callee, WIDE, span) : callee;
  for (const [port, value] of values) graph.connect(value, target, { toPath: [argument(port)], kind: 'write' });
  return graph.derive(callee, walk.shapeOf(type), span, { fromPath: [RETURNED] });
}
