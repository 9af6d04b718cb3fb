// Matching a value against a pattern.
import type {
  ListPattern,
  MapPattern,
  ObjectPattern,
  Pattern,
  RecordPattern,
  VariablePattern,
} from '../../syntax/ast.ts';
import { lowerBound } from '../bounds.ts';
import { eraseExtensionTypes } from '../erasure.ts';
import { coreArguments } from '../futures.ts';
import { applyArguments } from '../resolve-type.ts';
import { Solver } from '../solver.ts';
import { asVariables } from '../substitute.ts';
import { isNull, isSubtype } from '../subtype.ts';
import { containsUnknown, type DartType, HOLE, haveSameShape, nullable, recordType, resolveToBound } from '../type.ts';
import { writeVariable } from './assignments.ts';
import type { Body } from './body.ts';
import { infer } from './expressions.ts';
import type { FlowState } from './flow.ts';
import { Reference } from './local-variable.ts';
import { variableTypeFor } from './members.ts';
import { nullOutcomes, type Outcomes, testOutcomes } from './operators.ts';
import { readMember, useMember } from './receivers.ts';

/** A value being matched, and the variable or property that it was read from. Both are promoted. */
export interface Matched {
  value: Reference;
  origin?: Reference;
}

/** One attempt to match. `body.flow` follows the path on which everything has matched so far. */
export interface Match {
  /** Variables are assigned rather than declared. */
  assigns: boolean;
  isFinal: boolean;
  /** It stands in a declaration or an assignment, so the value must be assignable to what it asks for. */
  isIrrefutable?: boolean;
  /** The state if the match fails; undefined if it cannot. */
  failed: FlowState | undefined;
}

function mayFail(match: Match, state: FlowState): void {
  match.failed = state.join(match.failed);
}

function branch(body: Body, match: Match, { whenTrue, whenFalse }: Outcomes): void {
  mayFail(match, whenFalse);
  body.flow = whenTrue;
}

/** Extension types do not exist at run time, so a pattern tests only their representation. */
function alwaysMatches(type: DartType, required: DartType): boolean {
  if (containsUnknown(required)) return false;
  if (isSubtype(type, required)) return true;
  const [value, tested] = [eraseExtensionTypes(type), eraseExtensionTypes(required)];
  return !containsUnknown(value) && !containsUnknown(tested) && isSubtype(value, tested);
}

function requireType(body: Body, node: Pattern, required: DartType, { value, origin }: Matched, match: Match): void {
  const type = body.flow.typeOf(value);
  const outcomes = testOutcomes(body, type, required, [value, origin]);
  body.facts.requiredTypes.set(node, required);
  if (match.isIrrefutable && node.kind !== 'castPattern') body.demands.expect(node, type, required, 'pattern');
  if (alwaysMatches(type, required)) body.flow = outcomes.whenTrue;
  else branch(body, match, outcomes);
}

/** The context that a pattern gives to the value that it takes apart. */
export function patternContext(body: Body, node: Pattern, assigns: boolean): DartType {
  const { world } = body;
  const of = (inner: Pattern): DartType => patternContext(body, inner, assigns);
  const meet = (types: DartType[]): DartType => types.reduce((bound, type) => lowerBound(world, bound, type), HOLE);
  switch (node.kind) {
    case 'variablePattern': {
      const variable = assigns ? body.scope.local(node.name) : undefined;
      return node.type ? body.resolve(node.type) : variable?.entity === 'local' ? body.flow.typeOf(variable) : HOLE;
    }
    case 'andPattern':
      return meet([of(node.left), of(node.right)]);
    case 'nullAssertPattern':
      return nullable(of(node.inner));
    case 'recordPattern':
      return recordType(node.fields.map(({ name, pattern }) => ({ name, type: of(pattern) })));
    case 'listPattern': {
      const elements = node.elements.map((element) =>
        element.kind === 'restPattern'
          ? ((element.inner && coreArguments(world, of(element.inner), 'Iterable')?.[0]) ?? HOLE)
          : of(element),
      );
      return world.core('List', body.resolveAll(node.typeArguments)?.[0] ?? meet(elements));
    }
    case 'mapPattern':
      return world.core(
        'Map',
        ...(body.resolveAll(node.typeArguments) ?? [HOLE, meet(node.entries.map(({ pattern }) => of(pattern)))]),
      );
    case 'objectPattern': {
      const type = body.resolve(node.type);
      return type.kind === 'interface' && !node.type.typeArguments
        ? {
            ...type,
            arguments: type.arguments.map((raw, index) => (type.info.typeParameters[index].bound ? raw : HOLE)),
          }
        : type;
    }
    default:
      return HOLE;
  }
}

function matchPart(body: Body, node: Pattern, type: DartType, match: Match, origin?: Reference): void {
  matchPattern(body, node, { value: new Reference(type, origin && body.flow.versionOf(origin)), origin }, match);
}

/** What a part of the value has as its type when the value's type does not say. */
function fallbackFor(body: Body, type: DartType): DartType {
  const bound = resolveToBound(type);
  return bound?.kind === 'dynamic' || bound?.kind === 'unknown' ? bound : body.world.top;
}

function matchVariable(body: Body, node: VariablePattern, matched: Matched, match: Match): void {
  const written = node.type && body.resolve(node.type);
  if (written) requireType(body, node, written, matched, match);
  if (node.name === '_') return;
  const type = body.flow.typeOf(matched.value);
  const assigned = match.assigns ? body.scope.local(node.name) : undefined;
  if (match.assigns && assigned?.entity !== 'local') return;
  const variable =
    assigned?.entity === 'local' ? assigned : body.declare(node.name, written ?? variableTypeFor(type), node.start);
  if (match.assigns) body.demands.expect(node, type, variable.declaredType, 'assignment');
  variable.isFinal ||= match.isFinal || node.isFinal;
  body.facts.locals.set(node, variable);
  writeVariable(body, variable, { type }, undefined, match.assigns || !variable.isFinal);
  if (!written && type.kind === 'variable') body.flow = body.flow.promote(variable, type);
}

function matchCollection(body: Body, node: ListPattern | MapPattern, matched: Matched, match: Match): void {
  const { world } = body;
  const type = body.flow.typeOf(matched.value);
  const className = node.kind === 'listPattern' ? 'List' : 'Map';
  const fallback = fallbackFor(body, type);
  const args =
    body.resolveAll(node.typeArguments) ??
    coreArguments(world, type, className) ??
    (className === 'Map' ? [fallback, fallback] : [fallback]);
  const required = world.core(className, ...args);
  requireType(body, node, required, matched, match);
  if (node.kind === 'mapPattern' || node.elements.length !== 1 || node.elements[0].kind !== 'restPattern')
    mayFail(match, body.flow);
  if (node.kind === 'mapPattern') {
    for (const { key, pattern } of node.entries) {
      infer(body, key, args[0]);
      matchPart(body, pattern, args[1] ?? fallback, match);
    }
    return;
  }
  for (const element of node.elements) {
    if (element.kind !== 'restPattern') matchPart(body, element, args[0], match);
    else if (element.inner) matchPart(body, element.inner, required, match);
  }
}

function matchRecord(body: Body, node: RecordPattern, matched: Matched, match: Match): void {
  const before = body.flow.typeOf(matched.value);
  const shape = recordType(node.fields.map(({ name }) => ({ name, type: body.world.top })));
  const bound = resolveToBound(before);
  const known = bound?.kind === 'record' && haveSameShape(bound, shape) ? bound : undefined;
  requireType(body, node, shape, matched, match);
  let position = 0;
  const demonstrated = node.fields.map(({ name, pattern }) => {
    const key = name ?? `$${++position}`;
    const value = new Reference(known?.fields.find((field) => field.name === key)?.type ?? fallbackFor(body, before));
    matchPattern(body, pattern, { value }, match);
    return { name, type: body.flow.typeOf(value) };
  });
  body.flow = body.flow
    .promote(matched.value, recordType(demonstrated))
    .promote(matched.origin, recordType(demonstrated));
}

/** A raw generic class takes its arguments from the matched value. */
function objectType(body: Body, { type: node }: ObjectPattern, matchedType: DartType): DartType {
  const generic = node.typeArguments ? undefined : body.scope.lookupType(node.name, node.prefix);
  if ((generic?.entity !== 'class' && generic?.entity !== 'alias') || generic.typeParameters.length === 0)
    return body.resolve(node);
  const solver = new Solver(body.world, generic.typeParameters);
  solver.constrain(applyArguments(generic, asVariables(solver.parameters)), matchedType);
  return applyArguments(generic, solver.final());
}

export function matchPattern(body: Body, node: Pattern, matched: Matched, match: Match): void {
  const { value, origin } = matched;
  const type = body.flow.typeOf(value);
  body.facts.matchedTypes.set(node, type);
  switch (node.kind) {
    case 'variablePattern':
      return matchVariable(body, node, matched, match);
    case 'listPattern':
    case 'mapPattern':
      return matchCollection(body, node, matched, match);
    case 'recordPattern':
      return matchRecord(body, node, matched, match);
    case 'objectPattern': {
      const required = objectType(body, node, type);
      requireType(body, node, required, matched, match);
      for (const { getter, pattern } of node.fields) {
        const field = readMember(body, { type: required, reference: value }, getter.name, getter);
        body.facts.types.set(getter.target, required).set(getter, field.type);
        matchPart(body, pattern, field.type, match, field.reference);
      }
      return;
    }
    case 'andPattern':
      matchPattern(body, node.left, matched, match);
      return matchPattern(body, node.right, matched, match);
    case 'orPattern': {
      const first: Match = { ...match, failed: undefined };
      matchPattern(body, node.left, matched, first);
      const afterFirst = body.flow;
      const firstVariables = body.ownVariables();
      body.flow = first.failed ?? afterFirst.unreachable();
      matchPattern(body, node.right, matched, match);
      body.flow = body.flow.join(body.handOver(afterFirst, firstVariables));
      return;
    }
    case 'castPattern': {
      const required = body.resolve(node.type);
      requireType(body, node, required, matched, { ...match });
      return matchPart(body, node.inner, required, match);
    }
    case 'nullCheckPattern':
    case 'nullAssertPattern': {
      const { whenTrue, whenFalse } = nullOutcomes(body, type, [value, origin]);
      if (node.kind === 'nullCheckPattern') mayFail(match, whenTrue);
      body.flow = isNull(type) ? whenFalse.promoteToNonNull(body.world, value) : whenFalse;
      return matchPattern(body, node.inner, matched, match);
    }
    case 'constantPattern':
    case 'relationalPattern': {
      const operator = node.kind === 'constantPattern' ? '==' : node.operator;
      const isEquality = operator === '==' || operator === '!=';
      const method = isEquality ? undefined : useMember(body, node, { type }, operator).type;
      const context =
        node.kind === 'constantPattern'
          ? type
          : method?.kind === 'function'
            ? (method.positional[0]?.type ?? HOLE)
            : HOLE;
      const operand = infer(body, node.value, context, type).type;
      if (!isEquality) body.demands.expect(node.value, operand, context, 'argument');
      if (method?.kind === 'function') body.demands.expect(node, method.returns, body.world.core('bool'), 'condition');
      if (!isNull(operand) || !isEquality) return mayFail(match, body.flow);
      const { whenTrue, whenFalse } = nullOutcomes(body, type, [value, origin]);
      return branch(
        body,
        match,
        operator === '==' ? { whenTrue, whenFalse } : { whenTrue: whenFalse, whenFalse: whenTrue },
      );
    }
  }
}
