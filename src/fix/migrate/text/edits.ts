// Applies edits to text that has one character for each byte.
import type { Edit } from '../../../../rules/fix.ts';

/** Edits that repeat, as for the type that two variables share, count once. */
export function edited(text: string, edits: readonly Edit[], start = 0): string {
  let [result, copied] = ['', start];
  const distinct = new Map(edits.map((edit) => [`${edit.from} ${edit.to} ${edit.text}`, edit]));
  for (const { from, to, text: inserted } of [...distinct.values()].sort((a, b) => a.from - b.from || a.to - b.to)) {
    if (from < copied) continue;
    result += text.slice(copied, from) + inserted;
    copied = to;
  }
  return result + text.slice(copied);
}
