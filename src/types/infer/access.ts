// Names, properties, calls and constructors.
import type { Call, Expression, Identifier, Instantiation, Property, Shorthand } from '../../syntax/ast.ts';
import type { ClassInfo } from '../class-info.ts';
import { lookupConstructor } from '../constructors.ts';
import type { Member } from '../member.ts';
import { applyArguments } from '../resolve-type.ts';
import type { Entity } from '../scope.ts';
import { asVariables, instantiate } from '../substitute.ts';
import { isSubtype } from '../subtype.ts';
import { type DartType, DYNAMIC, HOLE, isCore, resolveToBound, UNKNOWN, withoutFutureOr } from '../type.ts';
import { inferArguments } from './arguments.ts';
import type { Body, Typed } from './body.ts';
import { infer, inferLink } from './expressions.ts';
import { numericContext, numericResult } from './numbers.ts';
import { inferEquality } from './operators.ts';
import {
  entityNamedBy,
  findMember,
  inferExtensionOverride,
  inferReceiver,
  isPrefix,
  type NamedType,
  type Receiver,
  readMember,
  selfReceiver,
  typeNamedBy,
  useMember,
} from './receivers.ts';

/** How a bare name reaches an instance member: inside an extension, its own members win whatever `this` has. */
export function implicitReceiver(body: Body, node: Identifier, entity: Entity | undefined): Receiver {
  const owner = entity?.entity === 'member' ? entity.owner : undefined;
  const self = selfReceiver(body);
  if (body.member.isInstanceMember || body.member.node.kind === 'constructor') {
    const written: Expression = { kind: 'this', start: node.start, end: node.end };
    body.facts.implicitReceivers.set(node, written);
    body.facts.types.set(written, self.type);
  }
  return owner?.node.kind === 'extension'
    ? { ...self, extension: { extension: owner, arguments: owner.thisType.arguments } }
    : self;
}

function readStatic(body: Body, node: Expression, member: Member): Typed {
  body.facts.members.set(node, member);
  if (member.node.kind !== 'setter') return { type: member.type };
  body.demands.misses.push({ kind: 'accessor', place: node, name: member.name, isSetter: false });
  return { type: UNKNOWN };
}

function readEntity(body: Body, node: Identifier | Property, entity: Entity | undefined): Typed {
  if (entity?.entity === 'local') {
    body.facts.locals.set(node, entity);
    if (body.flow.mayBeUnassigned(entity)) body.demands.unassignedReads.push(node);
    const outcomes = body.flow.versionOf(entity)?.outcomes;
    const implied = outcomes && {
      whenTrue: body.flow.recall(outcomes.whenTrue),
      whenFalse: body.flow.recall(outcomes.whenFalse),
    };
    return { type: body.flow.typeOf(entity), reference: entity, ...implied };
  }
  if (entity?.entity === 'member' && !entity.isInstanceMember) return readStatic(body, node, entity);
  if (entity && entity.entity !== 'member') {
    return { type: entity.entity === 'conflict' || entity.entity === 'prefix' ? UNKNOWN : body.world.core('Type') };
  }
  if (node.name === 'dynamic' || node.name === 'Never') return { type: body.world.core('Type') };
  if (node.kind === 'property') {
    if (node.name === 'loadLibrary') return { type: loadLibraryType(body) };
    notePrefixedMiss(body, node);
    return { type: UNKNOWN };
  }
  const { owner } = body.member;
  if (node.name === 'values' && owner?.node.kind === 'enum' && !entity) return { type: enumValuesType(owner) };
  return readMember(body, implicitReceiver(body, node, entity), node.name, node);
}

export function notePrefixedMiss(body: Body, node: Property): void {
  const prefix = node.target.kind === 'identifier' ? node.target.name : '';
  body.demands.misses.push({ kind: 'name', place: node, name: node.name, prefix, receiver: undefined });
}

function loadLibraryType({ world }: Body): DartType {
  return {
    kind: 'function',
    nullable: false,
    typeParameters: [],
    returns: world.core('Future', DYNAMIC),
    positional: [],
    named: [],
  };
}

function enumValuesType(info: ClassInfo): DartType {
  return info.world.core('List', applyArguments(info, undefined));
}

export function inferIdentifier(body: Body, node: Identifier): Typed {
  return readEntity(body, node, body.scope.lookup(node.name));
}

/** The class whose static members a class or alias name gives access to. */
export function classBehind({ generic }: NamedType): ClassInfo | undefined {
  if (generic.entity === 'class') return generic;
  const type = generic.type.get();
  return type.kind === 'interface' ? type.info : undefined;
}

/** A constructor as a function, generic in the class's parameters unless they are written. */
function constructorOf(body: Body, node: Expression, named: NamedType, name: string): DartType {
  const { typeParameters } = named.generic;
  const instance = applyArguments(named.generic, named.arguments ?? asVariables(typeParameters));
  const found = instance.kind === 'interface' ? lookupConstructor(instance, name === 'new' ? '' : name) : undefined;
  if (!found || instance.kind !== 'interface') {
    const owner = classBehind(named);
    const kind = name === '' || name === 'new' ? 'constructor' : 'static';
    const place = name === '' ? node : { start: node.end - 1, end: node.end };
    if (owner && (instance.kind === 'interface' || owner.node.kind === 'extension'))
      body.demands.misses.push({ kind, place, name, owner, isSetter: false });
    else if ((instance.kind === 'function' || instance.kind === 'record') && kind === 'constructor')
      body.demands.misses.push({ kind: 'class', place: node, name: named.generic.node.name });
    return UNKNOWN;
  }
  body.facts.constructed.set(node, instance.info);
  if (found.member) body.facts.members.set(node, found.member);
  return { ...found.type, typeParameters: named.arguments ? [] : typeParameters };
}

function readThroughType(body: Body, node: Property | Shorthand, named: NamedType): Typed {
  const info = classBehind(named);
  const member = info?.declared(node.name);
  if (member && !member.isInstanceMember) return readStatic(body, node, member);
  if (info?.node.kind === 'enum' && node.name === 'values') return { type: enumValuesType(info) };
  return { type: constructorOf(body, node, named, node.name) };
}

export function inferProperty(body: Body, node: Property): Typed {
  if (isPrefix(body, node.target)) return readEntity(body, node, entityNamedBy(body, node));
  const named = typeNamedBy(body, node.target);
  return named
    ? readThroughType(body, node, named)
    : readMember(body, inferReceiver(body, node.target, node.nullAware), node.name, node);
}

export function inferShorthand(body: Body, node: Shorthand): Typed {
  const context = withoutFutureOr(body.shorthandContext);
  return context.kind === 'interface'
    ? readThroughType(body, node, { generic: context.info, arguments: undefined })
    : { type: UNKNOWN };
}

/** What calling a value calls: the function itself, or its `call` method. */
export function callableType(body: Body, type: DartType, call?: Call): DartType {
  const bound = resolveToBound(type) ?? body.world.top;
  if ((bound.kind === 'function' && !bound.nullable) || bound.kind === 'dynamic') return bound;
  const found = (call ? useMember(body, call, { type }, 'call') : findMember(body, { type }, 'call')).type;
  return isCore(found, 'Function') ? DYNAMIC : found;
}

export function noteCallTearOff(body: Body, node: Expression, object: DartType): void {
  const bound = resolveToBound(object);
  if (bound?.kind !== 'interface' || bound.info.coreName) return;
  const { member, type, miss } = findMember(body, { type: object }, 'call');
  if (member?.node.kind === 'method' && !miss) body.facts.callTearOffs.set(node, { member, type });
}

export function inferInstantiation(body: Body, node: Instantiation): Typed {
  if (typeNamedBy(body, node)) return { type: body.world.core('Type') };
  const { type: target } = inferLink(body, node.target, HOLE);
  noteCallTearOff(body, node.target, target);
  const generic = callableType(body, target);
  const args = body.resolveAll(node.typeArguments) ?? [];
  body.facts.typeArguments.set(node, args);
  return {
    type:
      generic.kind === 'function' && generic.typeParameters.length === args.length
        ? instantiate(generic, args)
        : UNKNOWN,
  };
}

/** `clamp` and `remainder` keep `int` and `double`, as the operators do. */
function inferNumericCall(body: Body, node: Call, callee: Property, context: DartType): DartType | undefined {
  const { world, facts } = body;
  const receiver = facts.typeOf(callee.target);
  const owner = facts.members.get(callee)?.owner?.coreName;
  if ((callee.name !== 'clamp' && callee.name !== 'remainder') || !owner) return undefined;
  const value = receiver.nullable ? { ...receiver, nullable: false } : receiver;
  if (callee.name === 'remainder' && node.arguments.length === 1) {
    return numericResult(
      world,
      '%',
      value,
      infer(body, node.arguments[0].value, numericContext(world, '%', value, context) ?? HOLE).type,
    );
  }
  const num = world.core('num');
  const own = ['int', 'double'].map((name) => world.core(name)).find((type) => isSubtype(value, type)) ?? num;
  const limits = node.arguments.map(
    (argument) => infer(body, argument.value, isSubtype(own, context) && !isSubtype(num, context) ? own : num).type,
  );
  return limits.some((type) => type.kind === 'unknown')
    ? UNKNOWN
    : limits.every((type) => isSubtype(type, own) && type.kind !== 'never')
      ? own
      : num;
}

export function inferCall(body: Body, node: Call, context: DartType): Typed {
  const { callee } = node;
  const overridden = inferExtensionOverride(body, callee);
  if (overridden) return { type: inferArguments(body, node, useMember(body, node, overridden, 'call').type, context) };
  const named = typeNamedBy(body, callee);
  if (named) return { type: inferArguments(body, node, constructorOf(body, callee, named, ''), context) };
  const calleeType = inferLink(body, callee, HOLE).type;
  const called = node.arguments.length === 2 ? body.facts.members.get(callee) : undefined;
  if (called?.name === 'identical' && called.library.sdkName === 'core')
    return inferEquality(body, infer(body, node.arguments[0].value, HOLE), node.arguments[1].value, false);
  const numeric = callee.kind === 'property' ? inferNumericCall(body, node, callee, context) : undefined;
  return { type: numeric ?? inferArguments(body, node, callableType(body, calleeType, node), context) };
}
