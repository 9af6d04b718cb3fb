// Which files must hold an override for pub to read it.
import fs from 'node:fs';
import path from 'node:path';
import { decode, encodeLike } from '../fix/encoding.ts';
import type { FileChange } from '../fix/own-files.ts';
import { keysOf } from '../project/documents.ts';
import { UsageError } from '../project/model.ts';
import { PATCH_FOLDER } from '../project/patched-copies.ts';
import { PUBSPEC_CURE, type Pubspecs, pubspecPath } from '../project/pubspecs.ts';
import { withMembers } from '../project/workspace.ts';
import { withOverride } from './override-text.ts';

function overridesPath(folder: string): string {
  return path.join(folder, 'pubspec_overrides.yaml');
}

/** Pub allows one override of a package in a whole workspace. */
function refuseOverridden(names: readonly string[], root: string, pubspecs: Pubspecs): void {
  for (const file of withMembers(root, pubspecs).flatMap((folder) => [pubspecPath(folder), overridesPath(folder)])) {
    const overridden = keysOf(pubspecs.documents.yaml(file, PUBSPEC_CURE)?.dependency_overrides);
    const name = names.find((one) => overridden.includes(one));
    if (name)
      throw new UsageError(
        `${file} overrides ${name} already. Remove that entry, and patch again before \`pub get\`, which would install another version.`,
      );
  }
}

function changeOf(file: string, names: readonly string[]): FileChange {
  const before = fs.readFileSync(file);
  const original = decode(before).toString();
  const refuse = (cause: string): never => {
    throw new UsageError(`Cannot add an override to ${file}: ${cause}, and patch again.`);
  };
  if (!encodeLike(before, Buffer.from(original)).equals(before)) refuse('it is not valid UTF-8. Save it as that');
  const text = names.reduce(
    (edited, name) =>
      withOverride(edited, name, `${PATCH_FOLDER}/${name}`) ??
      refuse('its layout is unusual. Write `dependency_overrides:` there as a plain map without anchors'),
    original,
  );
  return { path: file, before, after: encodeLike(before, Buffer.from(text)) };
}

/**
 * The overrides of a pubspec_overrides.yaml replace those of the pubspec. But that file is seldom committed, and Melos
 * writes it anew from the pubspec, so both get the entry. `root` is the workspace's.
 */
export function overrideChanges(names: readonly string[], root: string, pubspecs: Pubspecs): FileChange[] {
  refuseOverridden(names, root, pubspecs);
  const { documents } = pubspecs;
  const file = overridesPath(root);
  const local = documents.yaml(file, PUBSPEC_CURE);
  const isBlank = /^(\s*#.*)*\s*$/.test(documents.text(file) ?? '');
  const problem = documents.problems.find((one) => one.path === pubspecPath(root) || (one.path === file && !isBlank));
  if (problem) throw new UsageError(problem.message);
  return [pubspecPath(root), ...(local && 'dependency_overrides' in local ? [file] : [])].map((one) =>
    changeOf(one, names),
  );
}
