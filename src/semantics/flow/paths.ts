// A path says where in a value the followed value lies: `[ELEMENT, keyed('id')]` is `value[i]['id']`.
// A future is transparent: it has the paths of its result.

export type Selector = string;
export type Path = readonly Selector[];

/** What a class holds by its last type argument: a list's element, a map's value, a stream's event. */
export const ELEMENT: Selector = 'e';
/** What it holds by the type argument before that, such as a map's key. */
export const KEY: Selector = 'k';
/** What was sent into a `StreamChannel`, as opposed to what comes out of it. */
export const SENT: Selector = 'sent';
/** What a function returns. */
export const RETURNED: Selector = ')';
/** The number that a string was printed from. */
export const PRINTED: Selector = 'printed';
/** A value whose text is a part of a longer string. Only complete summaries have it. */
export const INTERPOLATED: Selector = 'interpolated';
/** The value that a string is the JSON of. */
export const ENCODED: Selector = 'encoded';

export const WHOLE: Path = [];

/** The element at a constant key or index. */
export function keyed(key: string): Selector {
  return `=${key}`;
}

/** What a function is called with. A port is a position or a parameter's name. */
export function argument(port: string): Selector {
  return `(${port}`;
}

export function recordField(name: string): Selector {
  return `.${name}`;
}

export function isArgument(selector: Selector | undefined): boolean {
  return selector?.[0] === '(';
}

export function isKeyed(selector: Selector): boolean {
  return selector[0] === '=';
}

/** A key that no list has. */
export function isMapKey(selector: Selector): boolean {
  return isKeyed(selector) && !/^=\d+$/.test(selector);
}

const EXCEPT = '\u0000';

export function isElement(selector: Selector): boolean {
  return selector === ELEMENT || isKeyed(selector) || selector.startsWith(ELEMENT + EXCEPT);
}

/** Whether two selectors can mean the same place. */
export function overlap(a: Selector, b: Selector): boolean {
  if (a === b) return true;
  if (!isElement(a) || !isElement(b) || (isKeyed(a) && isKeyed(b))) return false;
  const [key, any] = isKeyed(a) ? [a, b] : [b, a];
  return !isKeyed(key) || !any.split(EXCEPT).includes(key);
}

/** The same elements but for one key; undefined if none is left. */
export function except(selector: Selector, key: Selector): Selector | undefined {
  if (!overlap(selector, key)) return selector;
  return isKeyed(selector) || key === ELEMENT ? undefined : selector + EXCEPT + key;
}

export function isInCollection(path: Path): boolean {
  return path.length > 0 && path.every((selector) => isElement(selector) || selector === KEY);
}
