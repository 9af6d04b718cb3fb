/** The index of the first item whose key is at least `key`, or `length` if there is none. The items are sorted by key. */
export function firstAtLeast<T>(sorted: ArrayLike<T>, key: number, keyOf: (item: T) => number = Number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(sorted[middle]) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
