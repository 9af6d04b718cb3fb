import type { CollectionLiteral, Element, Node, Spread } from '../../syntax/ast.ts';
import { greatestClosure, upperBound } from '../bounds.ts';
import { coreArguments, elementType } from '../futures.ts';
import { argumentsFromContext } from '../solver.ts';
import { demote } from '../substitute.ts';
import { isNull, nonNull } from '../subtype.ts';
import {
  containsHole,
  type DartType,
  DYNAMIC,
  futureOrValue,
  HOLE,
  NEVER,
  nullable,
  resolveToBound,
  UNKNOWN,
} from '../type.ts';
import type { Body } from './body.ts';
import { infer, inferAs } from './expressions.ts';
import { inferLoop } from './loops.ts';
import { inferBranching } from './switches.ts';

type CollectionClass = 'List' | 'Set' | 'Map';

/** What the elements of one literal expect and give. A map has two of each: keys and values. */
interface Collecting {
  /** Undefined while only spreads can tell a set from a map. */
  className: CollectionClass | undefined;
  contexts: readonly DartType[];
  found: [Part[], Part[]];
}

interface Part {
  node: Node;
  type: DartType;
}

function classByLeaves(elements: readonly (Element | undefined)[]): CollectionClass | undefined {
  for (const element of elements) {
    if (!element || element.kind === 'spread') continue;
    if (element.kind !== 'ifElement' && element.kind !== 'forElement')
      return element.kind === 'mapEntry' ? 'Map' : 'Set';
    const inner = classByLeaves(element.kind === 'ifElement' ? [element.whenTrue, element.whenFalse] : [element.body]);
    if (inner) return inner;
  }
  return undefined;
}

function classOf(body: Body, node: CollectionLiteral, context: DartType): CollectionClass | undefined {
  if (node.kind === 'list') return 'List';
  if (node.typeArguments) return node.typeArguments.length === 1 ? 'Set' : 'Map';
  const asked = futureOrValue(context) ?? context;
  const [isIterable, isMap] = ['Iterable', 'Map'].map((name) => coreArguments(body.world, asked, name) !== undefined);
  if (isIterable !== isMap) return isMap ? 'Map' : 'Set';
  return node.elements.length === 0 ? 'Map' : classByLeaves(node.elements);
}

function inferSpread(body: Body, node: Spread, collecting: Collecting): void {
  const { world } = body;
  const { className, contexts, found } = collecting;
  const expected = contexts.length > 0 ? world.core(className === 'Map' ? 'Map' : 'Iterable', ...contexts) : HOLE;
  const { type } = infer(body, node.value, node.nullAware ? nullable(expected) : expected);
  const entry = className === 'List' || className === 'Set' ? undefined : coreArguments(world, type, 'Map');
  const element = isNull(type) ? NEVER : elementType(world, type, 'Iterable');
  if (resolveToBound(type)?.kind === 'interface') collecting.className ??= entry ? 'Map' : 'Set';
  found[0].push({ node, type: entry?.[0] ?? element });
  found[1].push({ node, type: entry?.[1] ?? element });
  const spreadable =
    entry || collecting.className === 'Map' ? world.core('Map', DYNAMIC, DYNAMIC) : world.core('Iterable', DYNAMIC);
  body.demands.expect(node.value, type, node.nullAware ? nullable(spreadable) : spreadable, 'spread');
}

function inferElement(body: Body, node: Element, collecting: Collecting, slot = 0): void {
  const context = collecting.contexts[slot] ?? HOLE;
  switch (node.kind) {
    case 'spread':
      return inferSpread(body, node, collecting);
    case 'ifElement':
      return inferBranching(body, node, (branch) => inferElement(body, branch, collecting));
    case 'forElement':
      return inferLoop(body, node, [], () => inferElement(body, node.body, collecting));
    case 'mapEntry':
      inferElement(body, node.key, collecting, 0);
      return inferElement(body, node.value, collecting, 1);
    case 'nullAwareElement':
      collecting.found[slot].push({ node, type: nonNull(body.world, infer(body, node.value, nullable(context)).type) });
      return;
    default:
      if (containsHole(context)) collecting.found[slot].push({ node, type: infer(body, node, context).type });
      else body.whenNeeded(node, () => inferAs(body, node, context, 'element'));
  }
}

export function inferCollection(body: Body, node: CollectionLiteral, context: DartType): DartType {
  const { world } = body;
  const className = classOf(body, node, context);
  const info = className && world.coreClass(className);
  const fromContext =
    info && context.kind !== 'dynamic'
      ? argumentsFromContext(world, info.typeParameters, info.thisType, context)
      : undefined;
  const contexts =
    body.resolveAll(node.typeArguments) ??
    fromContext ??
    (className === 'Map' ? [HOLE, HOLE] : className ? [HOLE] : []);
  const collecting: Collecting = { className, contexts, found: [[], []] };
  for (const element of node.elements) inferElement(body, element, collecting);
  if (!collecting.className) return UNKNOWN;
  const args = (collecting.className === 'Map' ? [0, 1] : [0]).map((slot) => {
    const expected = contexts[slot] ?? HOLE;
    if (!containsHole(expected)) return expected;
    const found = collecting.found[slot];
    if (found.length === 0) return expected.kind === 'hole' ? DYNAMIC : greatestClosure(world, expected);
    return demote(found.reduce((bound, { type }) => upperBound(world, bound, type), HOLE));
  });
  for (const [slot, expected] of args.entries())
    for (const part of collecting.found[slot]) body.demands.expect(part.node, part.type, expected, 'element');
  return world.core(collecting.className, ...args);
}
