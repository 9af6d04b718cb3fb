// What the steps need from a draft, and how they write to it.
import path from 'node:path';
import type { Refusal } from '../../../rules/fix.ts';
import type { Library, SourceFile } from '../../program/library.ts';
import type { World } from '../../types/world.ts';
import type { Draft } from '../draft.ts';
import { readOwnFile } from '../own-files.ts';
import { Counterparts } from './mapping/counterparts.ts';
import type { Renames } from './mapping/fix-data.ts';
import type { Setting } from './rewrite/rewrite-library.ts';

export function webPathOf({ project }: Draft): string[] {
  const web = project.packages.get('web');
  return web ? [path.join(web.lib, 'web.dart')] : [];
}

export function settingOf(
  draft: Draft,
  world: World,
  renames: Renames,
  moving: ReadonlySet<Library> = new Set(),
): Setting {
  const { project } = draft;
  const web = world.names.program.libraryAt(webPathOf(draft)[0]);
  const types = new Counterparts(world, web, renames, moving);
  const texts = new Map<SourceFile, string>();
  const textOf = (file: SourceFile): string => {
    if (!texts.has(file))
      texts.set(file, (draft.files.get(file.path)?.bytes ?? file.unit.tokens.bytes).toString('latin1'));
    return texts.get(file) as string;
  };
  return { types, webVersion: project.versionOf('web') ?? '1.1.0', textOf };
}

/** Opens what may be changed of a library. */
export function opened(draft: Draft, library: Library): Draft | Refusal {
  let result = draft;
  for (const { path: file } of library.files) {
    const stored = result.files.has(file) ? undefined : readOwnFile(draft.project, file, draft.unsavedText(file));
    if (stored && !('reason' in stored)) result = result.open(file, stored);
    else if (stored && file === library.path) return stored;
  }
  return result;
}

export function withTexts(draft: Draft, texts: Iterable<[path: string, text: string]>): Draft {
  return [...texts].reduce(
    (result, [file, text]) => (result.files.has(file) ? result.rewrite(file, text) : result),
    draft,
  );
}
