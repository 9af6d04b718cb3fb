// What becomes of a followed value when it crosses an edge, or arrives at a place.
import type { Path } from './paths.ts';
import { ELEMENT, ENCODED, except, isElement, isKeyed, isMapKey, overlap } from './paths.ts';
import type { Shape } from './shape.ts';
import { Form, shapeAt } from './shape.ts';
import type { Edge, Taint } from './summary.ts';

/** Where a followed value lies in a place. */
export interface Position {
  path: Path;
  taint: Taint;
}

/** The forms of a converted value that can differ under Wasm, or can hold one that does. */
const CONVERTED: Form = Form.Double | Form.Collection | Form.Date | Form.Function;

function isSamePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((selector, index) => selector === b[index]);
}

/** A converted collection holds converted values, at any depth. */
function opened({ path, taint }: Position, wanted: Path): Position | undefined {
  const missing = wanted.slice(path.length);
  if (missing.length === 0) return { path, taint };
  const holders = isMapKey(missing[0]) ? Form.Map : Form.Collection;
  if (taint.family !== 'converted' || !(taint.forms & holders) || !missing.every(isElement)) return undefined;
  return { path: [...path, ...missing.map(() => ELEMENT)], taint: { family: 'converted', forms: CONVERTED } };
}

function withoutEntry(position: Position, key: string): Position | undefined {
  const { path, taint } = opened(position, [ELEMENT]) ?? position;
  if (path.length === 0) return position;
  const left = except(path[0], key);
  return left === undefined ? undefined : { path: [left, ...path.slice(1)], taint };
}

/** Undefined if the edge does not take the value along. `isForward` is false against the edge's direction. */
export function cross(position: Position, edge: Edge, isForward: boolean): Position | undefined {
  if (edge.without) return withoutEntry(position, edge.without);
  const [here, there] = isForward ? [edge.fromPath, edge.toPath] : [edge.toPath, edge.fromPath];
  if (here.length === 0 && there.length === 0) return position;
  const reached = opened(position, here);
  if (!reached) return undefined;
  const { path, taint } = reached;
  let hasLostKey = false;
  for (const [index, selector] of here.entries()) {
    if (!overlap(selector, path[index])) return undefined;
    if (taint.hasLostKey && isKeyed(selector) && !isKeyed(path[index])) return undefined;
    hasLostKey ||= isKeyed(path[index]) && !isKeyed(selector);
  }
  // A copy of a collection keeps its keys.
  if (isSamePath(here, there)) return reached;
  return { path: [...there, ...path.slice(here.length)], taint: hasLostKey ? { ...taint, hasLostKey } : taint };
}

/** What is left of a followed value in a place of this shape. */
export function admit({ path, taint }: Position, shape: Shape): Taint | undefined {
  const inner = shapeAt(shape, path);
  if (!inner) return undefined;
  let forms: Form;
  switch (taint.family) {
    case 'undefined':
      return taint;
    case 'tracked':
      return (taint.forms & inner.dart) === taint.forms ? taint : { ...taint, forms: taint.forms & inner.dart };
    case 'converted':
      // A date or a function is left a JS value, so it gets through no test or cast for the Dart type.
      if (inner.dart === Form.Date || inner.dart === Form.Function) return undefined;
      forms = taint.forms & inner.dart & (shapeAt(inner, [ELEMENT])?.carries ? Form.All : ~Form.Collection);
      break;
    case 'dart':
      forms = taint.forms & inner.dart;
      break;
    default:
      // With a JS type again, it is a source anew wherever it loses that type.
      forms = inner.isWide && !path.includes(ENCODED) ? taint.forms & inner.js : Form.None;
  }
  return forms === taint.forms ? taint : forms ? { ...taint, forms } : undefined;
}
