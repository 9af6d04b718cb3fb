// When to point to `wasmcheck patch`, and in what words.
import { inCategory } from '../findings/categories.ts';
import type { Finding } from '../findings/schema.ts';
import { successorOf } from './successors.ts';

/** Whether it comes of legacy web code, which a patch migrates. */
export function isPatchable(finding: Finding): boolean {
  if (inCategory(finding, 'forbidden-import')) return !inCategory(finding, 'native-import');
  return inCategory(finding, 'legacy-condition') || inCategory(finding, 'stub-throws');
}

/** What to do if no release is clean, as a clause. A successor comes first. */
export function wayOutOf(names: readonly string[]): string {
  const successors = [...new Set(names.flatMap((name) => successorOf(name) ?? []))];
  const move =
    successors.length > 0
      ? `move to ${successors.join(' and ')}, which ${successors.length > 1 ? 'are' : 'is'} maintained, or else `
      : '';
  return `${move}run \`wasmcheck patch ${names.join(' ')}\``;
}
