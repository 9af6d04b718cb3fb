// Has `fix --unsafe` migrate a staged copy.
import fs from 'node:fs';
import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { isDomUri } from '../fix/migrate/mapping/legacy.ts';
import type { FileChange } from '../fix/own-files.ts';
import { type Leftover, planFixes } from '../fix/plan-fixes.ts';
import { type Package, UsageError } from '../project/model.ts';
import { relativePath } from '../project/paths.ts';
import type { CopiedFile } from './model.ts';
import { type PackageContent, readPackage } from './read-package.ts';
import type { Stage } from './stage.ts';

export interface MigratedCopy extends PackageContent {
  original: Package;
  /** The folder in the stage. */
  root: string;
  /** Paths are within the package. */
  changes: FileChange[];
  notes: string[];
  /** What the migration left for a person, in the files that it moved or should have. */
  left: Leftover[];
}

export function dartFilesOf(files: ReadonlyMap<string, CopiedFile>): [string, CopiedFile][] {
  return [...files].filter(([name]) => name.startsWith('lib/') && name.endsWith('.dart'));
}

function importsDom(files: ReadonlyMap<string, CopiedFile>): boolean {
  return dartFilesOf(files).some(([, { bytes }]) =>
    [...String(bytes).matchAll(/^\s*import\s+['"](dart:\w+)/gm)].some(([, uri]) => isDomUri(uri)),
  );
}

export async function migrateCopy(
  original: Package,
  destination: string,
  stage: Stage,
  options: CheckOptions,
): Promise<MigratedCopy> {
  const { name } = original;
  const { files, omitted } = readPackage(original, destination);
  const root = stage.rootOf(name);
  if (dartFilesOf(files).length === 0) return { original, root, files, omitted, changes: [], notes: [], left: [] };
  if (!stage.packages.has('web') && importsDom(files))
    throw new UsageError(
      `${name} has to move to package:web, which is not installed. Run \`dart pub add web\`, then patch again.`,
    );
  stage.put(original, files);
  // A configuration above the temporary folder is not the user's.
  const config = path.join(stage.folder, 'wasmcheck.yaml');
  fs.writeFileSync(config, '{}\n');
  const plan = await planFixes({
    ...options,
    cwd: root,
    targets: [],
    packages: stage.writeConfig(root),
    config,
    unsafe: true,
  });
  const changes = plan.changes.map((change) => ({ ...change, path: relativePath(root, change.path) }));
  for (const { path: file, after } of changes) files.set(file, { mode: 0o666, ...files.get(file), bytes: after });
  stage.put(original, files);
  if (changes.length === 0) stage.packages.set(name, original);
  const left = plan.left.filter((one) => plan.migrated.some((file) => file.path === one.path));
  return {
    original,
    root,
    files,
    omitted,
    changes,
    notes: [...new Set(plan.migrated.flatMap(({ notes }) => notes))],
    left,
  };
}
