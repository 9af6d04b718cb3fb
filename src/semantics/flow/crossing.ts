// What becomes of a followed value when it crosses an edge, or arrives at a place.
import type { Path } from './paths.ts';
import { ELEMENT, ENCODED, except, isElement, isKeyed, overlap } from './paths.ts';
import type { Shape } from './shape.ts';
import { Form, shapeAt } from './shape.ts';
import type { Cargo, Edge } from './summary.ts';

/** Where a followed value lies in a place. */
export interface Position {
  path: Path;
  cargo: Cargo;
}

/** The forms of a converted value that can differ under Wasm, or can hold one that does. */
const CONVERTED: Form = Form.Double | Form.Collection | Form.Date;

function isSamePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((selector, index) => selector === b[index]);
}

/** A converted collection holds converted values, at any depth. */
function opened({ path, cargo }: Position, wanted: Path): Position | undefined {
  const missing = wanted.slice(path.length);
  if (missing.length === 0) return { path, cargo };
  if (cargo.family !== 'converted' || !(cargo.forms & Form.Collection) || !missing.every(isElement)) return undefined;
  return { path: [...path, ...missing.map(() => ELEMENT)], cargo: { family: 'converted', forms: CONVERTED } };
}

function withoutEntry(position: Position, key: string): Position | undefined {
  const { path, cargo } = opened(position, [ELEMENT]) ?? position;
  if (path.length === 0) return position;
  const left = except(path[0], key);
  return left === undefined ? undefined : { path: [left, ...path.slice(1)], cargo };
}

/** Undefined if the edge does not take the value along. `isForward` is false against the edge's direction. */
export function cross(position: Position, edge: Edge, isForward: boolean): Position | undefined {
  if (edge.without) return withoutEntry(position, edge.without);
  const [here, there] = isForward ? [edge.fromPath, edge.toPath] : [edge.toPath, edge.fromPath];
  if (here.length === 0 && there.length === 0) return position;
  const reached = opened(position, here);
  if (!reached) return undefined;
  const { path, cargo } = reached;
  let isBlurred = false;
  for (const [index, wanted] of here.entries()) {
    if (!overlap(wanted, path[index])) return undefined;
    if (cargo.isBlurred && isKeyed(wanted) && !isKeyed(path[index])) return undefined;
    isBlurred ||= isKeyed(path[index]) && !isKeyed(wanted);
  }
  // A copy of a collection keeps its keys.
  if (isSamePath(here, there)) return reached;
  return { path: [...there, ...path.slice(here.length)], cargo: isBlurred ? { ...cargo, isBlurred } : cargo };
}

/** What is left of a followed value in a place of this shape. */
export function admit({ path, cargo }: Position, shape: Shape): Cargo | undefined {
  const inner = shapeAt(shape, path);
  if (!inner) return undefined;
  let forms: Form;
  switch (cargo.family) {
    case 'undefined':
      return cargo;
    case 'converted':
      // A date is left a JS value, so it gets through no test or cast for `DateTime`.
      if (inner.dart === Form.Date) return undefined;
      forms = cargo.forms & inner.dart & (shapeAt(inner, [ELEMENT])?.carries ? Form.All : ~Form.Collection);
      break;
    case 'dart':
      forms = cargo.forms & inner.dart;
      break;
    default:
      // With a JS type again, it is a source anew wherever it loses that type.
      forms = inner.isWide && !path.includes(ENCODED) ? cargo.forms & inner.js : Form.None;
  }
  return forms === cargo.forms ? cargo : forms ? { ...cargo, forms } : undefined;
}
