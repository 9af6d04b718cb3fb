import { closest, distance } from 'fastest-levenshtein';

/** Longer input cannot be a misspelling of any of our names. */
const LONGEST_WORD = 200;

/** Asks whether the nearest name was meant; undefined if none is near. */
export function didYouMean(word: string, names: readonly string[]): string | undefined {
  if (names.length === 0 || word.length > LONGEST_WORD) return undefined;
  const lowered = word.toLowerCase();
  const nearest = closest(lowered, names);
  return distance(lowered, nearest) <= Math.max(2, word.length / 3) ? `Did you mean "${nearest}"?` : undefined;
}
