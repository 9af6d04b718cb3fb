// A package can have hundreds of releases, and each costs a download. An error comes and goes with a run of them.

/** How many releases of the package with the errors are sampled, other than the newest of each major. */
const SAMPLE_SIZE = 12;
/** The same, for a package that only leads to the errors. */
const SAMPLE_SIZE_OF_IMPORTER = 4;

/** In order: a third from the start, and the others evenly over the rest, up to the last. */
export function sampleOf<Item>(items: readonly Item[], holdsErrors: boolean): Item[] {
  const count = holdsErrors ? SAMPLE_SIZE : SAMPLE_SIZE_OF_IMPORTER;
  if (items.length <= count) return [...items];
  const head = Math.floor(count / 3);
  const stride = (items.length - head) / (count - head);
  const rest = Array.from({ length: count - head }, (_, index) => items[head + Math.round((index + 1) * stride) - 1]);
  return [...items.slice(0, head), ...rest];
}

/** The result for the last item that gives one, if those that do come first. */
export async function lastThatHolds<Item, Result>(
  items: readonly Item[],
  attempt: (item: Item) => Promise<Result | undefined>,
): Promise<Result | undefined> {
  if (items.length === 0) return undefined;
  const middle = items.length >> 1;
  const result = await attempt(items[middle]);
  if (result === undefined) return lastThatHolds(items.slice(0, middle), attempt);
  return (await lastThatHolds(items.slice(middle + 1), attempt)) ?? result;
}
