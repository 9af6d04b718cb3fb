export interface Folding<Item> {
  /** In their original order. */
  shown: Item[];
  /** What was left out, a list for each kind. */
  folded: Item[][];
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/**
 * Keeps the first `limit` items of each kind, and one more where the fold's own line would take its place.
 * Those that are `isKept` stay, and do not count.
 */
export function fold<Item>(
  items: readonly Item[],
  limit: number,
  kindOf: (item: Item) => unknown,
  isKept: (item: Item) => boolean = () => false,
): Folding<Item> {
  const folded = groupBy(
    items.filter((item) => !isKept(item)),
    kindOf,
  )
    .map((kind) => kind.slice(limit))
    .filter((rest) => rest.length > 1);
  const hidden = new Set(folded.flat());
  return { shown: items.filter((item) => !hidden.has(item)), folded };
}
