// Follows a value back to where it came from, within one member.

import type { Call, Element, Expression, Pattern, Property } from '../syntax/ast.ts';
import { coreArguments } from '../types/futures.ts';
import type { LocalVariable } from '../types/infer/local-variable.ts';
import { type DartType, DYNAMIC } from '../types/type.ts';
import type { Code } from './code.ts';
import { ancestorsOf } from './code.ts';
import { evaluate } from './constants.ts';
import { memberIndex, nodesBelow } from './member-index.ts';

/** An expression's value or, `depth` levels down, the elements of the collection that it is. A map's are its values. */
export interface Value {
  expression: Expression;
  depth: number;
}

interface Sources {
  values: Value[];
  /** True if one bad source is enough. Otherwise the code may tell them apart before use, so all must be recognised. */
  areAlternatives?: boolean;
}

const ELEMENT_READERS = 'first last single firstOrNull lastOrNull elementAt firstWhere remove removeAt'.split(' ');
const VIEWS = 'values value entries reversed nonNulls toList toSet cast where skip take sublist'.split(' ');
const VISITORS = 'map forEach where any every expand firstWhere'.split(' ');
const COLLECTIONS = ['List', 'Set', 'Map'];

/** For `recognize` to return where the value is known to be harmless, so that the search goes no further back. */
export const LOST: unique symbol = Symbol('lost');

export function typeOfValue({ facts, world }: Code, { expression, depth }: Value): DartType {
  let type = facts.typeOf(expression);
  for (let level = 0; level < depth && type.kind !== 'unknown'; level++)
    type = coreArguments(world, type, 'Iterable')?.[0] ?? coreArguments(world, type, 'Map')?.[1] ?? DYNAMIC;
  return type;
}

/** The collection that `List.from`, or a constructor like it, copies. */
export function copiedBy({ facts }: Code, { callee, arguments: operands }: Call): Expression | undefined {
  const copies = callee.kind === 'property' && ['from', 'of', 'unmodifiable'].includes(callee.name);
  return copies && COLLECTIONS.includes(facts.constructed.get(callee)?.coreName ?? '') ? operands[0]?.value : undefined;
}

/** What a pattern is matched against; undefined inside a record or object pattern. */
export function subjectOf(context: Code, pattern: Pattern): Value | undefined {
  let depth = 0;
  for (const [parent] of ancestorsOf(context, pattern)) {
    switch (parent.kind) {
      case 'listPattern':
      case 'mapPattern':
        depth++;
        break;
      case 'restPattern':
        depth--;
        break;
      case 'recordPattern':
      case 'objectPattern':
        return undefined;
      case 'switch':
      case 'switchExpression':
        return { expression: parent.subject, depth };
      case 'if':
      case 'ifElement':
        return { expression: parent.condition, depth };
      case 'forIn':
        return { expression: parent.iterable, depth: depth + 1 };
      case 'patternDeclaration':
      case 'patternAssignment':
        if (parent.value) return { expression: parent.value, depth };
    }
  }
  return undefined;
}

/** A member of the SDK's collections, or one called through `dynamic`. */
function mayBeCollectionMember({ facts }: Code, node: Property | (Expression & { kind: 'index' })): boolean {
  const member = facts.members.get(node);
  return member
    ? member.library.sdkName === 'core' || member.library.sdkName === 'collection'
    : facts.typeOf(node.target).kind === 'dynamic';
}

/** What a loop, a pattern or a call such as `items.map((e) => ...)` gives to its variable. */
function boundValue(context: Code, variable: LocalVariable): Value | undefined {
  if (variable.iterates) return { expression: variable.iterates, depth: 1 };
  const { patterns, closureTakers } = memberIndex(context);
  const pattern = patterns.get(variable);
  if (pattern) return subjectOf(context, pattern);
  const callee = closureTakers.get(variable.token);
  return callee && VISITORS.includes(callee.name) && mayBeCollectionMember(context, callee)
    ? { expression: callee.target, depth: 1 }
    : undefined;
}

function variableSources(context: Code, depth: number, variable: LocalVariable): Value[] {
  if (depth > 0 && memberIndex(context).writtenInto.has(variable)) return [];
  const written = variable.sources.filter((source) => source !== undefined);
  const bindings = variable.sources.length - written.length + (variable.iterates ? 1 : 0);
  const bound = bindings === 1 ? boundValue(context, variable) : undefined;
  if (bindings > 0 && !bound) return [];
  const values = written.map((source) => ({ expression: source, depth }));
  return bound ? [...values, { expression: bound.expression, depth: bound.depth + depth }] : values;
}

function elementValues(element: Element | undefined, depth: number): Value[] {
  if (!element) return [];
  switch (element.kind) {
    case 'spread':
      return [{ expression: element.value, depth: depth + 1 }];
    case 'mapEntry':
    case 'nullAwareElement':
      return elementValues(element.value, depth);
    case 'ifElement':
      return [...elementValues(element.whenTrue, depth), ...elementValues(element.whenFalse, depth)];
    case 'forElement':
      return elementValues(element.body, depth);
    default:
      return [{ expression: element, depth }];
  }
}

function memberSources(context: Code, node: Expression, depth: number): Value[] {
  if (node.kind !== 'property' || !mayBeCollectionMember(context, node)) return [];
  if (VIEWS.includes(node.name)) return [{ expression: node.target, depth }];
  return ELEMENT_READERS.includes(node.name) ? [{ expression: node.target, depth: depth + 1 }] : [];
}

/** One step back. Without values, the trail ends. */
function sourcesOf(context: Code, { expression: node, depth }: Value): Sources {
  const from = (...expressions: Expression[]): Sources => ({
    values: expressions.map((expression) => ({ expression, depth })),
  });
  switch (node.kind) {
    case 'parenthesized':
      return from(node.inner);
    case 'nonNull':
    case 'as':
      return from(node.operand);
    case 'binary':
      return node.operator === '??' ? { ...from(node.left, node.right), areAlternatives: true } : from();
    case 'conditional': {
      const condition = evaluate(context, node.condition, 'dart2wasm');
      if (condition !== undefined) return from(condition ? node.whenTrue : node.whenFalse);
      const sortsByType = nodesBelow(node.condition).some(({ kind }) => kind === 'is');
      return { ...from(node.whenTrue, node.whenFalse), areAlternatives: !sortsByType };
    }
    case 'switchExpression':
      return from(...node.arms.map(({ value }) => value));
    case 'list':
    case 'setOrMap':
      return { values: depth > 0 ? node.elements.flatMap((element) => elementValues(element, depth - 1)) : [] };
    case 'index':
      return { values: mayBeCollectionMember(context, node) ? [{ expression: node.target, depth: depth + 1 }] : [] };
    case 'call': {
      const copied = copiedBy(context, node);
      return copied ? from(copied) : { values: memberSources(context, node.callee, depth) };
    }
    default:
      return { values: memberSources(context, node, depth) };
  }
}

/** What `recognize` makes of each place that the value comes from, and undefined for each trail that ends without it. */
export function originsOf<Origin>(
  context: Code,
  start: Value,
  recognize: (value: Value) => Origin | typeof LOST | undefined,
): (Origin | undefined)[] {
  const followed = new Map<LocalVariable, (Origin | undefined)[]>();
  const followAll = ({ values, areAlternatives }: Sources): (Origin | undefined)[] => {
    const origins = [...new Set(values.flatMap(follow))];
    const isLost = values.length === 0 || (values.length > 1 && !areAlternatives && origins.includes(undefined));
    return isLost ? [undefined] : origins;
  };
  const follow = (value: Value): (Origin | undefined)[] => {
    const { expression } = value;
    if (expression.kind === 'null' || expression.kind === 'throw') return [];
    const origin = recognize(value);
    if (origin !== undefined) return [origin === LOST ? undefined : origin];
    const variable = context.facts.locals.get(expression);
    if (!variable) return followAll(sourcesOf(context, value));
    if (!followed.has(variable)) {
      followed.set(variable, []);
      followed.set(variable, followAll({ values: variableSources(context, value.depth, variable) }));
    }
    return followed.get(variable) ?? [];
  };
  return follow(start);
}
