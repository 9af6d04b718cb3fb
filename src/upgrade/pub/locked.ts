// Which releases the lock names, and where `pub get` has put them. A release is its name, source and version together.
import path from 'node:path';
import { asString } from '../../project/documents.ts';
import { type LockedPackage, placeInPubCache } from '../../project/lock-file.ts';
import { folderNameOf } from '../client/cache-folder.ts';
import type { Candidate, PackageId } from '../solver/model.ts';
import { gitSource, pathSource, readGitPlace } from './local-sources.ts';
import { DART_SDK, FLUTTER_SDK, serverUrlOf } from './sources.ts';
import type { Workspace } from './workspace.ts';

export function sourceOfLocked(locked: LockedPackage, { root, server }: Workspace): string | undefined {
  const { description } = locked;
  switch (locked.source) {
    case 'hosted':
      return serverUrlOf(description.url ?? server);
    case 'git': {
      const place = readGitPlace(description, root);
      return place && gitSource(place);
    }
    case 'path':
      return pathSource(path.resolve(root, asString(description.path) ?? '.'));
    case 'sdk':
      return locked.comesWithDart ? DART_SDK : FLUTTER_SDK;
    default:
      return undefined;
  }
}

/** The lock's entry, if it has the package from this source. */
export function lockedAs({ name, source }: PackageId, workspace: Workspace): LockedPackage | undefined {
  const locked = workspace.lock.get(name);
  return locked && sourceOfLocked(locked, workspace) === source ? locked : undefined;
}

export function isLocked(release: Candidate, workspace: Workspace): boolean {
  return lockedAs(release, workspace)?.version === release.version.text;
}

/** Undefined if the package config is behind the lock, as it is after `--apply` or a pull. */
export function installedFolderOf(locked: LockedPackage, workspace: Workspace): string | undefined {
  const { name, source, version, description } = locked;
  const folder = workspace.project.packages.get(name)?.root;
  const place = folder && placeInPubCache(folder);
  if (source === 'git') return !place || place.includes(`-${description['resolved-ref']}`) ? folder : undefined;
  if (source !== 'hosted') return folder;
  const isFromServer = !place || place.startsWith(`hosted/${folderNameOf(sourceOfLocked(locked, workspace) ?? '')}/`);
  return isFromServer && workspace.project.versionOf(name) === version ? folder : undefined;
}
