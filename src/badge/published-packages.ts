// Which packages the targets of `badge` stand for.
import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { askedTargets } from '../policy/load-policy.ts';
import { withUnignoredMembers } from '../project/melos.ts';
import { membersOf } from '../project/members.ts';
import { UsageError } from '../project/model.ts';
import { commonFolder } from '../project/paths.ts';
import type { Pubspecs } from '../project/pubspecs.ts';
import { filesOfLib } from './roots.ts';

export interface PublishedPackages {
  root: string;
  folders: string[];
  unpublished: string[];
}

/** The folders of all packages in a target. A file, or a folder inside a package, stands for that one package. */
function packagesIn(target: string, pubspecs: Pubspecs): string[] {
  const kind = pubspecs.documents.files.kindOf(target);
  if (!kind) throw new UsageError(`${target} does not exist. Name the folder of a package or of a monorepo.`);
  const found = new Set([target]);
  const folders: string[] = [];
  for (const folder of found) {
    const members = membersOf(folder, pubspecs)?.folders;
    for (const member of members ?? []) found.add(member);
    if (pubspecs.existsIn(folder) && members?.includes(folder) !== false)
      folders.push(...withUnignoredMembers(folder, pubspecs));
  }
  if (folders.length > 0) return folders;
  const owner = pubspecs.nearestRoot(kind === 'file' ? path.dirname(target) : target);
  if (owner) return [owner];
  throw new UsageError(
    `There is no pubspec.yaml in ${target} or above it. Name the folder of a package or of a monorepo.`,
  );
}

/** A package that is named is always judged. Of a monorepo's, only those that can be published, if there are any. */
export function publishedPackages(options: CheckOptions, pubspecs: Pubspecs): PublishedPackages {
  const targets = askedTargets(options, pubspecs.documents.files);
  const folders = new Set<string>();
  const unpublished = new Set<string>();
  for (const target of targets) {
    const all = packagesIn(target, pubspecs);
    // The pubspec at a workspace's root often only lists the members.
    const isShell = (folder: string): boolean =>
      folder === target && all.length > 1 && filesOfLib(path.join(folder, 'lib'), pubspecs).length === 0;
    const packages = all.filter((folder) => !isShell(folder));
    const published = packages.filter((folder) => pubspecs.whole(folder).publish_to !== 'none');
    for (const folder of published.length > 0 ? published : packages) folders.add(folder);
    for (const folder of packages) unpublished.add(folder);
  }
  return {
    root: commonFolder([...targets, ...folders]),
    folders: [...folders],
    unpublished: [...unpublished.difference(folders)],
  };
}
