// List, set and map literals.
import type { CollectionLiteral, Element, Expression, MapEntry } from '../../../syntax/ast.ts';
import { DYNAMIC } from '../../../types/type.ts';
import type { Selector } from '../paths.ts';
import { ELEMENT, KEY, keyed } from '../paths.ts';
import { WIDE } from '../shape.ts';
import { constantKey } from './access.ts';
import { branch, loop } from './branches.ts';
import { walkExpression } from './expressions.ts';
import type { Value } from './graph.ts';
import type { Walk } from './walk.ts';

function plain(node: MapEntry['key']): Expression {
  return node.kind === 'nullAwareElement' ? node.value : node;
}

/** The keys of the entries that replace those of a spread before them. */
function constantKeys(walk: Walk, elements: readonly (Element | undefined)[]): Selector[] {
  return elements.flatMap((element) => {
    if (element?.kind === 'ifElement') return constantKeys(walk, [element.whenTrue, element.whenFalse]);
    return (element?.kind === 'mapEntry' ? constantKey(walk, plain(element.key)) : undefined) ?? [];
  });
}

function addElement(walk: Walk, literal: CollectionLiteral, into: Value, node: Element, selector: Selector): void {
  const { graph } = walk;
  const add = (inner: Element): void => addElement(walk, literal, into, inner, ELEMENT);
  switch (node.kind) {
    case 'ifElement':
      branch(walk, node, add);
      return;
    case 'forElement':
      return loop(walk, node, () => add(node.body));
    case 'mapEntry':
      graph.connect(walkExpression(walk, plain(node.key)), into, { toPath: [KEY] });
      return addElement(walk, literal, into, node.value, constantKey(walk, plain(node.key)) ?? ELEMENT);
    case 'spread': {
      const later = constantKeys(
        walk,
        literal.elements.filter(({ start }) => start > node.start),
      );
      const spread = later.reduce(
        (value, without) => graph.derive(value, value.place.shape, node, { without }),
        walkExpression(walk, node.value),
      );
      for (const path of [[ELEMENT], [KEY]]) graph.connect(spread, into, { fromPath: path, toPath: path });
      const expected = walk.facts.implicitCasts.get(node);
      if (!expected) return;
      const value = graph.derive(spread, WIDE, node, { fromPath: [ELEMENT] });
      return walk.checkType({ value, type: DYNAMIC, key: `@${node.start}` }, 'as', expected, node);
    }
    default:
      graph.connect(walkExpression(walk, plain(node)), into, { toPath: [selector] });
  }
}

export function collection(walk: Walk, node: CollectionLiteral): Value {
  const result = walk.fresh(walk.facts.typeOf(node), node);
  // Positions are known up to the first element that may add none or several.
  let arePositionsKnown = node.kind === 'list';
  for (const [index, element] of node.elements.entries()) {
    arePositionsKnown &&= !['spread', 'ifElement', 'forElement', 'nullAwareElement'].includes(element.kind);
    addElement(walk, node, result, element, arePositionsKnown ? keyed(String(index)) : ELEMENT);
  }
  return result;
}
