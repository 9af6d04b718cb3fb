// From a solution to the files that make pub install it.
import { UsageError } from '../project/model.ts';
import { relativePath } from '../project/paths.ts';
import { pubspecPath } from '../project/pubspecs.ts';
import type { Edit, VersionChange } from './advice.ts';
import type { FileChange } from './apply.ts';
import type { Catalog } from './pub/catalog.ts';
import { changesFor, editPubspec } from './pub/edit-pubspec.ts';
import { describeSource } from './pub/local-sources.ts';
import { lockTextOf } from './pub/lock-text.ts';
import { lockedAs } from './pub/locked.ts';
import type { Solution } from './pub/release.ts';
import type { Resolver } from './pub/resolver.ts';
import { isOfSdk, MEMBER } from './pub/sources.ts';
import { lockPath, type Workspace } from './pub/workspace.ts';

/** From what the lock has. The SDK's packages have no versions of their own, and are left out. */
export function versionChanges(workspace: Workspace, solution: Solution): VersionChange[] {
  const { lock } = workspace;
  const locked = [...lock.values()].filter(({ source }) => source !== 'sdk');
  const chosen = [...solution.values()].filter(({ source }) => source !== MEMBER && !isOfSdk(source));
  return [...new Set([...locked, ...chosen].map(({ name }) => name))]
    .sort()
    .map((name): VersionChange => {
      const [old, release] = [lock.get(name), solution.get(name)];
      const movesAway = old && release && !lockedAs(release, workspace);
      const change = { package: name, from: old?.version ?? null, to: release?.version.text ?? null };
      return movesAway ? { ...change, source: describeSource(release.source) } : change;
    })
    .filter(({ from, to, source }) => from !== to || source);
}

function rewritten({ originals }: Workspace, file: string, rewrite?: (text: string) => string): FileChange {
  const before = originals.get(file) as Buffer;
  if (!rewrite) return { path: file, before, after: before };
  const text = before.toString();
  if (!Buffer.from(text).equals(before))
    throw new UsageError(`${file} is not UTF-8. Save it so, and run upgrade again.`);
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  return { path: file, before, after: Buffer.from(mark + rewrite(text.slice(mark.length))) };
}

export function fileChanges(
  catalog: Catalog,
  resolver: Resolver,
  solution: Solution,
): { files: FileChange[]; edits: Edit[] } {
  const { workspace } = catalog;
  const edits: Edit[] = [];
  const pubspecs = workspace.members.map((member) => {
    const file = pubspecPath(member.folder);
    const changes = changesFor(member, solution, resolver.overrides);
    if (changes.length === 0) return rewritten(workspace, file);
    return rewritten(workspace, file, (old) => {
      const { text, lines } = editPubspec(file, old, changes);
      const path = relativePath(workspace.project.root, file);
      edits.push(...changes.map(({ section: _, ...change }, index) => ({ path, line: lines[index], ...change })));
      return text;
    });
  });
  const isSame = versionChanges(workspace, solution).length === 0;
  const lock = rewritten(
    workspace,
    lockPath(workspace.root),
    isSame ? undefined : (old) => lockTextOf(solution, catalog, old),
  );
  return { files: [...pubspecs, lock], edits };
}
