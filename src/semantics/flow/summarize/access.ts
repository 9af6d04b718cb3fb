// Names, properties, indexes, calls and assignments: finds the member that each uses, and its arguments.
import type {
  Assignment,
  Call,
  Expression,
  Identifier,
  Index,
  Property,
  Shorthand,
  Span,
} from '../../../syntax/ast.ts';
import { has, Modifier } from '../../../syntax/declaration-ast.ts';
import type { Member } from '../../../types/member.ts';
import { lookupMember } from '../../../types/member-lookup.ts';
import type { DartType } from '../../../types/type.ts';
import { DYNAMIC, resolveToBound } from '../../../types/type.ts';
import { factsOf } from '../../code.ts';
import { evaluate } from '../../constants.ts';
import { survivesDartify } from '../../interop/identity.ts';
import { isInteropMemberNamed } from '../../interop/js-types.ts';
import { nodesBelow } from '../../member-index.ts';
import type { Selector } from '../paths.ts';
import { ELEMENT, keyed, RETURNED, recordField } from '../paths.ts';
import { Form, shapeAt, WIDE } from '../shape.ts';
import type { Port } from '../summary.ts';
import { RECEIVER } from '../summary.ts';
import type { Use } from './calls.ts';
import { callValue, noteImplicitCreation, tearOff, useMember } from './calls.ts';
import { subjectAt, walkExpression } from './expressions.ts';
import type { Value } from './graph.ts';
import { narrowed, subjectKey } from './guards.ts';
import { indexesAssignedBy, predicateAt, repairsInPlace, roundsNumber } from './helpers.ts';
import { checkHashCode } from './identity-uses.ts';
import type { Walk } from './walk.ts';

type Named = Identifier | Property | Shorthand;
type Received = Pick<Use, 'values' | 'isOnSelf' | 'isDirect'>;

export function constantKey(
  { code }: { code: Pick<Walk['code'], 'member' | 'facts' | 'file'> },
  node: Expression | undefined,
): Selector | undefined {
  if (node?.kind === 'int') return keyed(code.file.unit.tokens.source(node));
  const { node: named, scope } = (node && code.facts.members.get(node)) ?? {};
  const initializer = named?.kind === 'variable' && has(named, Modifier.Const) ? named.initializer : undefined;
  const index = initializer && scope?.file.unit.tokens.source(initializer);
  if (index && /^\d+$/.test(index)) return keyed(index);
  const value = node && evaluate(code, node, 'dart2wasm');
  return typeof value === 'string' ? keyed(value) : undefined;
}

function receiverOf(walk: Walk, node: Expression, member: Member | undefined): Received {
  const target = node.kind === 'property' || node.kind === 'index' ? node.target : undefined;
  if (member && !member.isInstanceMember) return { values: new Map() };
  const isOnSelf = !target || target.kind === 'this' || target.kind === 'super';
  const value = isOnSelf ? walk.self : walkExpression(walk, target);
  return { values: new Map(value && [[RECEIVER, value]]), isOnSelf, isDirect: target?.kind === 'super' };
}

function isDynamic({ facts }: Walk, node: Expression): boolean {
  return facts.typeOf(node).kind === 'dynamic';
}

/** Notes the use, and guesses the member from those of the collections. */
function dynamicMember(walk: Walk, node: Property, receiver: Value | undefined, call?: Call): Member | undefined {
  if (!receiver || !isDynamic(walk, node.target)) return undefined;
  walk.addSink(subjectAt(walk, node.target, receiver), 'use', node, { member: node.name });
  const { world, file } = walk.code;
  const callback = call?.arguments[0]?.value;
  const takesEntries = callback?.kind === 'function' && callback.parameters.length === 2;
  for (const name of takesEntries ? ['Map'] : ['List', 'Map']) {
    const info = world.coreClass(name);
    const found = info && lookupMember(info.thisType, { name: node.name, isSetter: false, library: file.library });
    if (found) return found.member;
  }
  return undefined;
}

/** What a member gives when it is used through `dynamic`, as far as it is known. */
function resultThroughDynamic({ type, node }: Member): DartType {
  const declared = node.kind === 'method' && type.kind === 'function' ? type.returns : type;
  return declared.kind === 'interface' && declared.arguments.length === 0 ? declared : DYNAMIC;
}

export function readName(walk: Walk, node: Named): Value {
  const { facts, graph } = walk;
  const type = facts.typeOf(node);
  const local = facts.locals.get(node);
  if (local) return graph.derive(walk.variables.read(local, node), walk.shapeOf(type), node);
  const resolved = facts.members.get(node);
  const received = receiverOf(walk, node, resolved);
  const receiver = received.values.get(RECEIVER);
  if (receiver && node.kind === 'property' && node.name === 'hashCode') checkHashCode(walk, node, receiver);
  const member = resolved ?? (node.kind === 'property' ? dynamicMember(walk, node, receiver) : undefined);
  if (!member) {
    const route = { fromPath: [recordField(node.name)] };
    return receiver ? graph.derive(receiver, walk.shapeOf(type), node, route) : walk.fresh(type, node);
  }
  const use = { member, span: node, ...received };
  const isFunction = member.node.kind === 'method' || member.node.kind === 'constructor';
  if (!isFunction) return useMember(walk, { ...use, resultType: resolved ? type : resultThroughDynamic(member) });
  return type.kind === 'function' ? tearOff(walk, use, type) : walk.fresh(type, node);
}

export function argumentsOf(
  walk: Walk,
  { arguments: operands }: Call,
  values = new Map<Port, Value>(),
  firstPosition = 0,
): Map<Port, Value> {
  let position = firstPosition;
  for (const { name, value } of operands) values.set(name ?? String(position++), walkExpression(walk, value));
  return values;
}

/** What stands for the collection from here on, without its old entries; undefined if the walk does not track it. */
function emptied(walk: Walk, holder: Expression, span: Span, key: Selector): Value | undefined {
  const { facts, variables, graph, cascadeReceiver } = walk;
  const local = facts.locals.get(holder);
  if (local) return variables.overwrite(local, key, span);
  if (holder.kind !== 'cascadeReceiver' || !cascadeReceiver) return undefined;
  walk.cascadeReceiver = graph.derive(cascadeReceiver, cascadeReceiver.place.shape, span, { without: key });
  return walk.cascadeReceiver;
}

/** The entries that a helper repairs: those of its constant keys, or else all. */
function keysRepairedBy(member: Member): Selector[] {
  const code = { member, facts: factsOf(member), file: member.scope.file };
  return indexesAssignedBy(member)?.map((index) => constantKey({ code }, index) ?? ELEMENT) ?? [ELEMENT];
}

/** After a call that repairs a collection in place, the variable no longer holds the old entries. */
function noteRepair(walk: Walk, node: Call, member: Member, values: ReadonlyMap<Port, Value>): void {
  const given = [
    [RECEIVER, node.callee.kind === 'property' ? node.callee.target : undefined],
    ['0', node.arguments[0]?.value],
  ] as const;
  for (const [port, holder] of given) {
    const shape = values.get(port)?.place.shape;
    const isTracked = holder && (holder.kind === 'cascadeReceiver' || walk.facts.locals.has(holder));
    if (!isTracked || !shape || !shapeAt(shape, [ELEMENT])?.isWide) continue;
    const update = member.name === 'updateAll' && port === RECEIVER ? values.get('0') : undefined;
    if (!update && repairsInPlace(member)) {
      walk.graph.guesses.add('repaired-in-place');
      for (const key of keysRepairedBy(member)) emptied(walk, holder, node, key);
    }
    const repaired = update && emptied(walk, holder, node, ELEMENT);
    if (update && repaired) walk.graph.connect(update, repaired, { fromPath: [RETURNED], toPath: [ELEMENT] });
  }
}

/** The `call` method of an object that is called like a function. */
function callMethodOf({ facts, code }: Walk, callee: Expression): Member | undefined {
  const type = resolveToBound(facts.typeOf(callee));
  if (type?.kind !== 'interface' || facts.constructed.has(callee)) return undefined;
  return lookupMember(type, { name: 'call', isSetter: false, library: code.file.library })?.member;
}

export function call(walk: Walk, node: Call): Value {
  const { facts } = walk;
  const { callee } = node;
  const type = facts.typeOf(node);
  const resolved = facts.members.get(callee);
  const isMethod = resolved?.node.kind === 'method' || resolved?.node.kind === 'constructor';
  const isDynamicMethod = !resolved && callee.kind === 'property' && isDynamic(walk, callee.target);
  const callMethod = isMethod ? undefined : callMethodOf(walk, callee);
  if (callMethod) {
    const values = argumentsOf(walk, node, new Map([[RECEIVER, walkExpression(walk, callee)]]));
    return useMember(walk, { member: callMethod, span: node, values, resultType: type });
  }
  if (!isMethod && !isDynamicMethod) {
    const isCreation = facts.constructed.has(callee);
    if (isCreation) noteImplicitCreation(walk, node, type);
    const isExplicit = callee.kind === 'property' && callee.name === 'call' && !resolved;
    const target = isCreation ? walk.nothing(callee) : walkExpression(walk, isExplicit ? callee.target : callee);
    if (isDynamic(walk, callee)) walk.addSink(subjectAt(walk, callee, target), 'use', node, { member: 'call' });
    return callValue(walk, target, argumentsOf(walk, node), type, node);
  }
  const received = receiverOf(walk, callee, resolved);
  const member = resolved ?? dynamicMember(walk, callee as Property, received.values.get(RECEIVER), node);
  argumentsOf(walk, node, received.values);
  if (!member) return walk.fresh(type, node);
  const receiver = received.values.get(RECEIVER);
  const isDartify = callee.kind === 'property' && isInteropMemberNamed(member, 'dartify');
  if (receiver && isDartify && survivesDartify(facts.typeOf(callee.target)))
    return walk.graph.derive(receiver, WIDE, node);
  if (receiver && isDartify && walk.sanitizers.readAsInt.has(subjectKey(walk.code, callee.target))) {
    walk.graph.guesses.add('read-as-int');
    const others = narrowed(receiver.place.shape, { dart: Form.All, js: Form.All & ~Form.Number });
    received.values.set(RECEIVER, walk.graph.derive(receiver, others, callee.target));
  }
  noteRepair(walk, node, member, received.values);
  // The tests in a predicate are among the caller's own, which may have a path for JS values.
  const predicate = predicateAt(walk.code, node);
  if (predicate && walk.sanitizers.takenForJs.has(subjectKey(walk.code, predicate.subject)))
    received.values.delete('0');
  const isConstructor = member.node.kind === 'constructor' && type.kind === 'interface';
  return useMember(walk, {
    member,
    span: node,
    ...received,
    resultType: resolved ? type : resultThroughDynamic(member),
    typeArguments: isConstructor ? type.arguments : facts.typeArguments.get(node),
    key: constantKey(walk, node.arguments[0]?.value),
  });
}

function indexed(walk: Walk, node: Index, member: Member | undefined): Received & Pick<Use, 'key'> {
  const received = receiverOf(walk, node, member);
  const receiver = received.values.get(RECEIVER);
  if (receiver && isDynamic(walk, node.target))
    walk.addSink(subjectAt(walk, node.target, receiver), 'use', node, { member: '[]' });
  received.values.set('0', walkExpression(walk, node.index));
  return { ...received, key: constantKey(walk, node.index) };
}

export function readIndex(walk: Walk, node: Index): Value {
  const member = walk.facts.members.get(node);
  const resultType = walk.facts.typeOf(node);
  const use = indexed(walk, node, member);
  if (member) return useMember(walk, { member, span: node, resultType, ...use });
  const receiver = use.values.get(RECEIVER) ?? walk.nothing(node);
  return walk.graph.derive(receiver, walk.shapeOf(resultType), node, { fromPath: [use.key ?? ELEMENT] });
}

function writeIndex(walk: Walk, node: Index, value: Value, assigned: Expression | undefined): void {
  const { facts, code, graph } = walk;
  const type = resolveToBound(facts.typeOf(node.target));
  const query = { name: '[]=', isSetter: false, library: code.file.library };
  const member = type?.kind === 'interface' ? lookupMember(type, query)?.member : undefined;
  const use = indexed(walk, node, member);
  const local = facts.locals.get(node.target);
  // A loop that rounds entries in place, or has them rounded, repairs them all.
  const rounds = (): boolean => walk.sanitizers.makesAnyWhole || nodesBelow(assigned ?? node).some(roundsNumber);
  const key = local && (use.key ?? (rounds() ? ELEMENT : undefined));
  if (local && key) use.values.set(RECEIVER, walk.variables.overwrite(local, key, node));
  const receiver = use.values.get(RECEIVER);
  if (member)
    useMember(walk, { member, span: node, resultType: undefined, ...use, values: use.values.set('1', value) });
  else if (receiver && isDynamic(walk, node.target))
    graph.connect(value, graph.derive(receiver, WIDE, node), { toPath: [use.key ?? ELEMENT], kind: 'write' });
}

/** `assigned` is the expression that gave the value, if there is one. */
export function write(walk: Walk, target: Expression, value: Value, assigned?: Expression): void {
  const { facts } = walk;
  const local = facts.locals.get(target);
  const key = walk.guards.size > 0 ? subjectKey(walk.code, target) : '';
  if (walk.guards.has(key)) walk.guards = new Map([...walk.guards].filter(([other]) => other !== key));
  if (local) return walk.variables.write(local, value);
  if (target.kind === 'index') return writeIndex(walk, target, value, assigned);
  const member = facts.members.get(target);
  const received = receiverOf(walk, target, member);
  if (member)
    useMember(walk, {
      member,
      span: target,
      resultType: undefined,
      ...received,
      values: received.values.set('0', value),
    });
  else if (target.kind === 'property') dynamicMember(walk, target, received.values.get(RECEIVER));
}

export function assign(walk: Walk, node: Assignment): Value {
  const { variables, graph, facts } = walk;
  const given = walkExpression(walk, node.value);
  const result = walk.fresh(facts.typeOf(node), node);
  if (!node.operator || node.operator === '??') graph.connect(given, result);
  const before = variables.versions;
  const local = facts.locals.get(node.target);
  const member = facts.members.get(node.target);
  if (node.operator === '??' && local) graph.connect(variables.read(local, node), result);
  else if (node.operator === '??' && member && node.target.kind === 'identifier')
    graph.connect(useMember(walk, { member, span: node.target, values: new Map(), resultType: member.type }), result);
  write(walk, node.target, node.operator && node.operator !== '??' ? result : given, node.value);
  if (node.operator === '??') variables.join([before, variables.versions], node);
  return result;
}
