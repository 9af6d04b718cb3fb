// Moves the user's code from the legacy web libraries to package:web and dart:js_interop.

import path from 'node:path';
import type { Refusal } from '../../../rules/fix.ts';
import type { Library } from '../../program/library.ts';
import type { World } from '../../types/world.ts';
import type { Draft } from '../draft.ts';
import { hasSyntaxErrors } from '../try-rewrite.ts';
import { withModernConditions } from './finish/conditions.ts';
import { readRenames } from './mapping/fix-data.ts';
import { isDomUri, isLegacyImport, isLegacyUri } from './mapping/legacy.ts';
import { repaired } from './repair/rounds.ts';
import { rewriteLibrary } from './rewrite/rewrite-library.ts';
import { opened, settingOf, webPathOf, withTexts } from './setting.ts';
import { callersOf, importsLegacy, isOwn, obstacleTo, ownDartFiles } from './survey/libraries.ts';
import { withoutReexports } from './survey/reexports.ts';
import { importsOf } from './text/imports.ts';

export interface Extent {
  /** Files that no entry point reaches move too. */
  isWholePackage: boolean;
  /** The absolute path of the one file that is asked for. */
  only: string | undefined;
}

export interface Migration {
  draft: Draft;
  /** The libraries that changed, with where their behaviour does. */
  moved: Map<string, ReadonlySet<string>>;
  /** How many legacy imports are gone. */
  importCount: number;
  /** By library: why it stays, and where its first legacy import is. */
  refused: Map<string, Refusal & { line: number; column: number }>;
}

/** The paths of the libraries with a legacy import that the configuration does not ignore. */
function wantedOf(draft: Draft, libraries: readonly Library[]): Set<string> {
  const { report } = draft.alsoChecking(libraries.map((library) => library.path)).check();
  const legacy = report.findings.filter(isLegacyImport);
  return new Set(legacy.map((finding) => path.resolve(draft.project.root, finding.path)));
}

function migrateImporters(start: Draft, world: World, files: readonly string[], only: string | undefined): Migration {
  const { project } = start;
  const { program } = world.names;
  const legacy = program.libraries.filter((library) => isOwn(library) && importsLegacy(library));
  const result: Migration = { draft: start, moved: new Map(), importCount: 0, refused: new Map() };
  if (legacy.length === 0) return result;

  const refuse = (library: Library, refusal: Refusal): void => {
    const [main] = library.files;
    const directive = main.summary.directives.find((one) =>
      [one, ...one.conditions].some(({ uri }) => isLegacyUri(uri)),
    );
    result.refused.set(library.path, { ...refusal, ...main.positions.at(directive?.from ?? 0) });
  };
  const wanted = wantedOf(start, legacy);
  const moving = new Set<Library>();
  let draft = start;
  for (const library of legacy) {
    const isConditional = library.links.some(({ condition }) => condition && isLegacyUri(condition.uri));
    if (!wanted.has(library.path) && !isConditional) continue;
    if (only && !library.files.some((file) => file.path === only)) continue;
    const next = obstacleTo(library, program) ?? opened(draft, library);
    if ('reason' in next) refuse(library, next);
    else [draft] = [next, moving.add(library)];
  }
  if (moving.size === 0) return result;

  const packages = [project.packages.get('web'), ...[...moving].map((library) => library.package)];
  const renames = readRenames([...new Set(packages.filter((owner) => owner !== undefined))]);
  const callers = callersOf(moving);
  const probe = settingOf(draft, world, renames, moving);
  const touched = callers.filter((library) => rewriteLibrary(probe, library));
  for (const library of touched) {
    const next = opened(draft, library);
    if (!('reason' in next)) draft = next;
  }
  const setting = settingOf(draft, world, renames, moving);
  const all = [...moving, ...touched].flatMap((library) => {
    const rewritten = draft.files.has(library.path) ? rewriteLibrary(setting, library) : undefined;
    const fixed = library.files.find(
      (file) => !draft.files.has(file.path) && rewritten?.texts.get(file.path) !== setting.textOf(file),
    );
    if (fixed && moving.has(library))
      refuse(library, {
        reason: `Its part ${path.basename(fixed.path)} uses the legacy libraries, and is generated or not yours to change.`,
      });
    return rewritten && !fixed ? rewritten : [];
  });
  const usedDom = new Set(
    [...moving].flatMap((library) => (importsOf(library).some(({ uri }) => isDomUri(uri)) ? library.path : [])),
  );
  draft = repaired(
    withTexts(
      draft,
      all.flatMap(({ texts }) => [...texts]),
    ),
    all,
    renames,
    usedDom,
  );

  const after = draft.world(
    all.map((one) => one.path),
    'dart2js',
  ).names.program;
  for (const { path: file, notes, texts } of all) {
    const library = program.libraryAt(file) as Library;
    if (hasSyntaxErrors(after.libraryAt(file) as Library)) {
      refuse(library, {
        reason:
          'The rewritten code would not parse, so it is left as it was. Move it by hand. If you have a fix_data.yaml, check its new names first.',
      });
      draft = withTexts(
        draft,
        library.files.map((one) => [one.path, setting.textOf(one)]),
      );
    } else if ([...texts.keys()].some((one) => draft.isChanged(one))) {
      result.moved.set(file, notes);
      result.importCount += importsOf(library).filter(({ uri }) => isLegacyUri(uri)).length;
    }
  }
  const moved = new Set(result.moved.keys());
  return { ...result, draft: withModernConditions(draft, files, moved).alsoChecking([...moved]) };
}

export function migrate(start: Draft, { isWholePackage, only }: Extent): Migration {
  const { project } = start;
  const entryPoints = project.entryPoints.map((entry) => entry.path);
  const files = [...entryPoints, ...(isWholePackage ? ownDartFiles(project) : [])];
  const worldOf = (draft: Draft): World => draft.world([...files, ...webPathOf(start)], 'dart2js');
  const world = worldOf(start);
  const { textOf } = settingOf(start, world, new Map());
  const direct =
    isWholePackage && !only ? withoutReexports(world, entryPoints, ({ files: [main] }) => textOf(main)) : [];
  let prepared: Draft | Refusal = start;
  for (const [library, text] of direct) {
    if (!('reason' in prepared)) prepared = opened(prepared, library);
    if (!('reason' in prepared)) prepared = prepared.rewrite(library.path, text);
  }
  if (prepared !== start && !('reason' in prepared)) {
    const result = migrateImporters(prepared, worldOf(prepared), files, only);
    const changed = [...direct].map(([library]) => library.path);
    for (const file of changed) if (!result.moved.has(file)) result.moved.set(file, new Set());
    // The exports go only if all that used them can move.
    if (!changed.some((file) => result.refused.has(file))) return result;
  }
  return migrateImporters(start, world, files, only);
}
