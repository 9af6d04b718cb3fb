// What a server does not give ends an upgrade only if that may be why there is no upgrade to advise.
import { ServerFailure } from './client/failures.ts';
import type { Catalog } from './pub/catalog.ts';
import { withDependencies } from './pub/release.ts';
import type { Best } from './search/best-versions.ts';
import type { Blocked } from './search/blocked.ts';

/** A server that refuses this many archives is taken to refuse them all. */
const MAX_RESTARTS = 20;

/** Starts `work` again whenever it fails at an archive, whose release the catalog then withholds. */
export async function passingOverGaps<Result>(catalog: Catalog, work: () => Promise<Result>): Promise<Result> {
  for (let restarts = 0; ; restarts++) {
    try {
      return await work();
    } catch (error) {
      const isGap = error instanceof ServerFailure && catalog.gaps.some(({ failure }) => failure === error);
      if (!isGap || restarts >= MAX_RESTARTS) throw error;
    }
  }
}

/** The reasons for the errors that remain, of which none may say that no release is clean if some were not seen. */
export function blockedDespiteGaps(catalog: Catalog, { checked, blocked }: Best, hasMoved: boolean): Blocked[] {
  return blocked.map((one) => {
    const gap = catalog.gaps.find(({ package: name }) => withDependencies([name], checked.solution).has(one.package));
    if (!gap || one.reason !== 'no-release') return one;
    if (!hasMoved) throw gap.failure;
    return { ...one, reason: 'held-back', message: `Not every release could be tried. ${gap.failure.message}` };
  });
}
