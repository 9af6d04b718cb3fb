// What stands left of a dot, and the member that it has.
import type { Expression, Node } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import type { Alias } from '../alias.ts';
import type { ClassInfo } from '../class-info.ts';
import {
  type AppliedExtension,
  applyExtension,
  extensionMember,
  lookupExtensionMember,
  targetOf,
} from '../extensions.ts';
import { isPromotable } from '../field-promotion.ts';
import { isIncomplete } from '../hierarchy.ts';
import type { Member } from '../member.ts';
import { lookupMember, lookupSuperMember, type MemberQuery } from '../member-lookup.ts';
import type { Entity } from '../scope.ts';
import { isNonNullable, nonNull } from '../subtype.ts';
import { type DartType, DYNAMIC, HOLE, isCore, NEVER, nullable, resolveToBound, UNKNOWN } from '../type.ts';
import type { Body, Typed } from './body.ts';
import { infer, inferLink } from './expressions.ts';
import type { FlowState } from './flow.ts';

/** A value, `super`, or an explicit extension such as `Ext(value)`. */
export interface Receiver extends Typed {
  isSuper?: boolean;
  extension?: AppliedExtension;
}

export interface Found {
  type: DartType;
  /** Undefined for a record's field, a function's `call`, and whatever is dynamic or unknown. */
  member?: Member;
  /** Set where the code would not compile, unless something that we could not read has the member. */
  miss?: 'member' | 'nullable';
}

const MISSING: Found = { type: UNKNOWN, miss: 'member' };

/** A class or alias that an expression names, with the type arguments written after it. */
export interface NamedType {
  generic: ClassInfo | Alias;
  arguments: DartType[] | undefined;
}

/** The entity that `name` or `prefix.name` means; undefined for any other expression. */
export function entityNamedBy(body: Body, node: Expression, isWrite = false): Entity | undefined {
  if (node.kind === 'identifier') return body.scope.lookup(node.name, isWrite);
  return node.kind === 'property' && isPrefix(body, node.target)
    ? body.world.lookup(body.scope.library, node.name, node.target.name, isWrite)
    : undefined;
}

export function isPrefix(body: Body, node: Expression): node is Expression & { kind: 'identifier' } {
  return (
    node.kind === 'identifier' &&
    body.world.names.isPrefix(body.scope.library, node.name) &&
    body.scope.lookup(node.name)?.entity === 'prefix'
  );
}

export function typeNamedBy(body: Body, node: Expression): NamedType | undefined {
  const entity = entityNamedBy(body, node.kind === 'instantiation' ? node.target : node);
  if (entity?.entity !== 'class' && entity?.entity !== 'alias') return undefined;
  return {
    generic: entity,
    arguments: node.kind === 'instantiation' ? body.resolveAll(node.typeArguments) : undefined,
  };
}

export function inferExtensionOverride(body: Body, node: Expression, nullAware = false): Receiver | undefined {
  if (node.kind !== 'call' || node.arguments.length !== 1) return undefined;
  const extension = entityNamedBy(body, node.callee);
  if (extension?.entity !== 'class' || extension.node.kind !== 'extension') return undefined;
  const written = body.resolveAll(node.typeArguments);
  const explicit = written && { extension, arguments: written };
  const [{ value }] = node.arguments;
  const context = targetOf(explicit ?? { extension, arguments: extension.typeParameters.map(() => HOLE) });
  const { type } = infer(body, value, nullAware ? nullable(context) : context);
  const applied = explicit ?? applyExtension(extension, nullAware ? nonNull(body.world, type) : type);
  body.demands.expect(value, type, nullAware ? nullable(targetOf(applied)) : targetOf(applied), 'argument');
  return { type, extension: applied };
}

/** The state in which a null-aware access is skipped. */
export function stateIfNull({ flow, version }: Body, receiver: DartType): FlowState {
  return version >= Since.soundFlowAnalysis && isNonNullable(receiver) ? flow.unreachable() : flow;
}

/** After `?.`, the rest of the chain runs only if the receiver is not null. */
export function inferReceiver(body: Body, node: Expression, nullAware = false): Receiver {
  if (node.kind === 'super') return { type: body.self.declaredType, reference: body.superSelf, isSuper: true };
  const receiver: Receiver = inferExtensionOverride(body, node, nullAware) ?? inferLink(body, node, HOLE);
  if (!nullAware) return receiver;
  body.shortCircuits.push(stateIfNull(body, receiver.type));
  body.flow = body.flow.promoteToNonNull(body.world, receiver.reference);
  return { ...receiver, type: nonNull(body.world, receiver.type) };
}

function findInInterface(body: Body, type: DartType, query: MemberQuery): Found | undefined {
  if (type.kind === 'record')
    return query.isSetter ? undefined : type.fields.find((field) => field.name === query.name);
  if (query.name === 'call' && type.kind === 'function') return { type: { ...type, nullable: false } };
  if (query.name === 'call' && isCore(type, 'Function')) return { type: body.world.core('Function') };
  return type.kind === 'interface' ? lookupMember(type, query) : undefined;
}

export function findMember(body: Body, receiver: Receiver, name: string, isSetter = false): Found {
  const { world } = body;
  const query = body.query(name, isSetter);
  if (receiver.extension) return extensionMember(receiver.extension, query) ?? MISSING;
  if (receiver.isSuper) return (body.member.owner && lookupSuperMember(body.member.owner, query)) ?? MISSING;
  const type = resolveToBound(receiver.type) ?? world.top;
  if (type.kind === 'never' && !type.nullable) return { type: isSetter ? DYNAMIC : NEVER };
  const inObject = (): Found | undefined => findInInterface(body, world.core('Object'), query);
  if (type.kind === 'unknown') return { type: UNKNOWN };
  if (type.kind === 'dynamic') return inObject() ?? { type: DYNAMIC };
  const inInterface = (): Found | undefined => findInInterface(body, type, query);
  const found = (type.nullable ? undefined : inInterface()) ?? inObject();
  if (found) return found;
  // The member may come from a supertype that we cannot see, which would win over any extension.
  if (type.kind === 'interface' && !type.nullable && isIncomplete(type.info)) return { type: UNKNOWN };
  // A type with only one of `[]` and `[]=` gets the other from no extension.
  const sibling = name === '[]' ? '[]=' : name === '[]=' ? '[]' : undefined;
  if (sibling && !type.nullable && findInInterface(body, type, body.query(sibling, false))) return MISSING;
  const extended = lookupExtensionMember(world, receiver.type, query);
  if (extended || isNonNullable(type)) return extended ?? MISSING;
  // Valid code never gets here, but code from before null safety does.
  const ifNotNull = inInterface() ?? lookupExtensionMember(world, nonNull(world, type), query);
  return ifNotNull ? { ...ifNotNull, miss: 'nullable' } : MISSING;
}

/** `findMember` for a use in the source, which needs the member to exist. */
export function useMember(body: Body, node: Node, receiver: Receiver, name: string, isSetter = false): Found {
  const found = findMember(body, receiver, name, isSetter);
  if (found.member && !found.miss) return found;
  if (node.kind === 'identifier' && node.name === name && isUndeclared(body, receiver, name, isSetter, found)) {
    const self = body.member.owner && receiver.type;
    body.demands.misses.push({ kind: 'name', place: node, name, prefix: '', receiver: self });
  } else if (found.miss) {
    const place = node.kind === 'property' ? { start: node.end - 1, end: node.end } : node;
    body.demands.misses.push(
      receiver.extension
        ? { kind: 'static', place, name, owner: receiver.extension.extension, isSetter }
        : { kind: receiver.isSuper ? 'super' : found.miss, place, name, receiver: receiver.type, isSetter },
    );
  }
  return found;
}

/** Whether a bare name means nothing at all: it is not in scope, and `this` has neither its getter nor its setter. */
function isUndeclared(body: Body, self: Receiver, name: string, isSetter: boolean, found: Found): boolean {
  if (body.scope.lookup(name)) return false;
  return !body.member.owner || (found.miss === 'member' && !findMember(body, self, name, !isSetter).member);
}

/** Reads a property, with its promotion if it is a stable one. */
export function readMember(body: Body, receiver: Receiver, name: string, node: Expression): Typed {
  const { type, member } = useMember(body, node, receiver, name);
  if (member) body.facts.members.set(node, member);
  const version =
    receiver.reference && member && name[0] === '_' && isPromotable(member)
      ? body.flow.versionOf(receiver.reference)
      : undefined;
  if (!version) return { type };
  const reference = version.property(name, type);
  // The receiver may have been promoted since the property was first read.
  reference.declaredType = type;
  return { type: body.flow.typeOf(reference), reference };
}

export function selfReceiver(body: Body): Receiver {
  return { type: body.self.declaredType, reference: body.self };
}
