// What pub would warn of or trip over, and a check of the code cannot show.
import { asString } from '../project/documents.ts';
import type { Catalog } from './pub/catalog.ts';
import { isLocked } from './pub/locked.ts';
import { labelOf, type Release, type Solution } from './pub/release.ts';
import { describeBounds, laterSdksFor } from './pub/sdk-bounds.ts';

export interface Warning {
  package: string;
  kind: 'unavailable' | 'advisories-unknown' | 'discontinued' | 'checksum-changed' | 'overridden-sdk';
  message: string;
}

type Messages = Partial<Record<Warning['kind'], string | false | undefined>>;

async function aboutNew(release: Release, catalog: Catalog): Promise<Messages> {
  const { isDiscontinued, replacedBy } = catalog.listingOf(release) ?? {};
  return {
    'advisories-unknown':
      !(await catalog.advisoriesOn(release)) &&
      `The security advisories on ${release.name} could not be read. One may affect ${release.version.text}.`,
    discontinued:
      isDiscontinued && `${release.name} is discontinued${replacedBy ? `, and replaced by ${replacedBy}` : ''}.`,
  };
}

function aboutAny(release: Release, catalog: Catalog): Messages {
  const { workspace, sdks } = catalog;
  const locked = isLocked(release, workspace) && asString(workspace.lock.get(release.name)?.description.sha256);
  const later = laterSdksFor(release, sdks);
  return {
    'checksum-changed':
      !!locked &&
      (catalog.sha256Of(release) ?? locked.toLowerCase()) !== locked.toLowerCase() &&
      `The archive of ${labelOf(release)} no longer has the checksum in pubspec.lock, which stays. Ask the server's owner why.`,
    'overridden-sdk':
      later.length > 0 &&
      `${labelOf(release)} needs ${describeBounds(later)}. Only its override lets pub install it, and it may not compile.`,
  };
}

/** `changed` are the releases of the solution that are not today's. */
export async function warningsOf(
  catalog: Catalog,
  solution: Solution,
  changed: readonly Release[],
): Promise<Warning[]> {
  const ofEach = [...solution.values()].map(async (release) => {
    const messages = {
      ...(changed.includes(release) && (await aboutNew(release, catalog))),
      ...aboutAny(release, catalog),
    };
    return Object.entries(messages).flatMap(([kind, message]): Warning[] =>
      message ? [{ package: release.name, kind: kind as Warning['kind'], message }] : [],
    );
  });
  const ofGaps = catalog.gaps.map(
    (gap): Warning => ({ package: gap.package, kind: 'unavailable', message: gap.failure.message }),
  );
  const orderOf = (warning: Warning): string => `${warning.package} ${warning.message}`;
  return [...ofGaps, ...(await Promise.all(ofEach)).flat()].sort((left, right) =>
    orderOf(left) < orderOf(right) ? -1 : 1,
  );
}
