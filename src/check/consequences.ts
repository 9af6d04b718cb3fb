// What each finding that builds means for the app: whether its code is used, and whether it is certain to fail.
import type { Finding } from '../findings/schema.ts';
import type { Library } from '../program/library.ts';
import type { Reach } from '../semantics/reach/reach.ts';
import { TypeTooLargeError } from '../types/type-size.ts';
import { type LibraryResult, placeStep, type RawFinding } from './library-result.ts';

export type Consequence = Pick<Finding, 'reach' | 'certain' | 'caught' | 'calls'>;

const USED: Consequence = { reach: 'used' };

function consequenceOf(reach: () => Reach, library: Library, { path, span, throws }: RawFinding): Consequence {
  const file = library.files.find((one) => one.path === path);
  if (!file || !span) return USED;
  const way = throws && reach().wayOfError(file, span, throws);
  if (!way) return reach().isUnused(file, span) ? { reach: 'unused' } : USED;
  const calls = [...way.calls, { file, span, message: 'it throws here' }].map(placeStep);
  return { ...USED, ...(way.isLogged ? { caught: true } : { certain: true }), calls };
}

/** `reach` is asked for only where there is such a finding, so that a clean app pays nothing. */
export function consequencesOf(
  results: readonly [Library, LibraryResult][],
  reach: () => Reach,
): Map<RawFinding, Consequence> {
  const consequences = new Map<RawFinding, Consequence>();
  for (const [library, { findings, ignoredByComments }] of results) {
    for (const finding of [...findings, ...ignoredByComments.filter(({ throws }) => throws)]) {
      if (finding.impact !== 'runtime') continue;
      try {
        consequences.set(finding, consequenceOf(reach, library, finding));
      } catch (error) {
        // Code past a limit is a problem already.
        if (!(error instanceof RangeError || error instanceof TypeTooLargeError)) throw error;
        consequences.set(finding, USED);
      }
    }
  }
  return consequences;
}
