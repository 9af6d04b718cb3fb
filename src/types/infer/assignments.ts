import type { Assignment, Expression, Identifier, Increment, Index, Property } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { isAssignable } from '../../syntax/declaration-ast.ts';
import type { Entity } from '../scope.ts';
import { type DartType, HOLE, UNKNOWN } from '../type.ts';
import { classBehind, implicitReceiver, notePrefixedMiss } from './access.ts';
import type { Body, Typed } from './body.ts';
import { infer, inferAs } from './expressions.ts';
import { type LocalVariable, ValueVersion } from './local-variable.ts';
import { applyOperator, inferIfNull } from './operators.ts';
import type { NamedType } from './receivers.ts';
import { entityNamedBy, inferReceiver, isPrefix, type Receiver, typeNamedBy, useMember } from './receivers.ts';

/** Something that can be assigned to, with its receiver and index already inferred. */
export interface Place {
  read(): Typed;
  /** The context of the assigned value. */
  accepts: DartType;
  variable?: LocalVariable;
}

function parameterOf(operator: DartType, index: number): DartType {
  if (operator.kind === 'function') return operator.positional[index]?.type ?? UNKNOWN;
  return operator.kind === 'unknown' ? UNKNOWN : HOLE;
}

function readIndexed(body: Body, receiver: Receiver, node: Index): DartType {
  const { type, member } = useMember(body, node, receiver, '[]');
  if (member) body.facts.members.set(node, member);
  return type;
}

export function inferIndex(body: Body, node: Index): Typed {
  const operator = readIndexed(body, inferReceiver(body, node.target, node.nullAware), node);
  inferAs(body, node.index, parameterOf(operator, 0), 'argument');
  return { type: operator.kind === 'function' ? operator.returns : operator };
}

function indexPlace(body: Body, node: Index): Place {
  const receiver = inferReceiver(body, node.target, node.nullAware);
  const setter = useMember(body, node, receiver, '[]=', false).type;
  inferAs(body, node.index, parameterOf(setter, 0), 'argument');
  const read = (): Typed => {
    const getter = readIndexed(body, receiver, node);
    return { type: getter.kind === 'function' ? getter.returns : getter };
  };
  return { read, accepts: parameterOf(setter, 1) };
}

function memberPlace(body: Body, node: Expression, receiver: Receiver, name: string): Place {
  const { type, member } = useMember(body, node, receiver, name, true);
  if (member) body.facts.members.set(node, member);
  return { read: () => ({ type: useMember(body, node, receiver, name).type }), accepts: type };
}

/** For an assignment to a static or top-level name. */
function noteMissingSetter(
  body: Body,
  node: Identifier | Property,
  named: NamedType | undefined,
  entity: Entity | undefined,
): void {
  const { name } = node;
  const owner = named && classBehind(named);
  if (entity?.entity === 'member' && !entity.isInstanceMember) {
    const hasSetter = entity.node.kind === 'setter' || (entity.node.kind === 'variable' && isAssignable(entity.node));
    if (!hasSetter) body.demands.misses.push({ kind: 'accessor', place: node, name, isSetter: true });
  } else if (owner) body.demands.misses.push({ kind: 'static', place: node, name, owner, isSetter: true });
  else if (!named && !entity && node.kind === 'property') notePrefixedMiss(body, node);
}

/** What a place must be given. A promoted variable takes any value of its declared type. */
export function declaredTypeOf({ accepts, variable }: Place): DartType {
  return variable?.declaredType ?? accepts;
}

export function inferPlace(body: Body, node: Expression): Place {
  if (node.kind === 'index') return indexPlace(body, node);
  if (node.kind !== 'identifier' && node.kind !== 'property')
    return { read: () => ({ type: UNKNOWN }), accepts: UNKNOWN };
  const named = node.kind === 'property' ? typeNamedBy(body, node.target) : undefined;
  if (node.kind === 'property' && !named && !isPrefix(body, node.target)) {
    return memberPlace(body, node, inferReceiver(body, node.target, node.nullAware), node.name);
  }
  const lookup = (isWrite: boolean): Entity | undefined =>
    named ? classBehind(named)?.declared(node.name, isWrite) : entityNamedBy(body, node, isWrite);
  const entity = lookup(true);
  if (entity?.entity === 'local') {
    body.facts.locals.set(node, entity);
    return {
      read: () => ({ type: body.flow.typeOf(entity), reference: entity }),
      accepts: body.flow.typeOf(entity),
      variable: entity,
    };
  }
  if (node.kind === 'identifier' && (!entity || (entity.entity === 'member' && entity.isInstanceMember))) {
    return memberPlace(body, node, implicitReceiver(body, node, entity), node.name);
  }
  const typeOf = (found: Entity | undefined): DartType => (found?.entity === 'member' ? found.type : UNKNOWN);
  if (entity?.entity === 'member') body.facts.members.set(node, entity);
  noteMissingSetter(body, node, named, entity);
  return { read: () => ({ type: typeOf(lookup(false)) }), accepts: typeOf(entity) };
}

/** Tells flow analysis that a variable has a new value. `source` is the expression that gave it, if there is one. */
export function writeVariable(
  body: Body,
  variable: LocalVariable | undefined,
  value: Typed,
  source: Expression | undefined,
  mayPromote = true,
): void {
  if (!variable) return;
  const { whenTrue, whenFalse } = value;
  // A `dynamic` value is cast to the variable's type first.
  const written = value.type.kind === 'dynamic' ? variable.declaredType : value.type;
  variable.sources.push(source);
  const isPromoted = (): boolean => body.flow.typeOf(variable) !== variable.declaredType;
  const mayLoseTests = body.version < Since.soundFlowAnalysis && isPromoted();
  body.flow = body.flow.write(
    body.world,
    variable,
    written,
    new ValueVersion(whenTrue && whenFalse && { whenTrue, whenFalse }),
    mayPromote,
  );
  // Older code starts afresh once a variable has lost all its promotions.
  if (mayLoseTests && !isPromoted()) body.flow = body.flow.withoutTests(variable);
}

export function inferAssignment(body: Body, node: Assignment, context: DartType): Typed {
  const place = inferPlace(body, node.target);
  const { read, accepts, variable } = place;
  const assign = (): DartType => {
    const value = infer(body, node.value, accepts);
    body.demands.expect(node.value, value.type, declaredTypeOf(place), 'assignment');
    writeVariable(body, variable, value, node.value);
    return value.type;
  };
  if (!node.operator) return { type: assign() };
  if (node.operator === '??') return { type: inferIfNull(body, read(), assign, context) };
  const type = applyOperator(body, node, read(), node.operator, node.value, accepts);
  body.demands.expect(node, type, declaredTypeOf(place), 'assignment');
  writeVariable(body, variable, { type }, undefined);
  return { type };
}

export function inferIncrement(body: Body, node: Increment): Typed {
  const place = inferPlace(body, node.target);
  const { read, accepts, variable } = place;
  const before = read();
  const type = applyOperator(body, node, before, node.operator, undefined, accepts);
  body.demands.expect(node, type, declaredTypeOf(place), 'assignment');
  writeVariable(body, variable, { type }, undefined);
  return { type: node.isPostfix ? before.type : type };
}
