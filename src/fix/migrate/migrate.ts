// Moves the user's code from the legacy web libraries to package:web and dart:js_interop.
import path from 'node:path';
import type { Edit, Refusal } from '../../../rules/fix.ts';
import { isPackageJs, type Library, type SourceFile } from '../../program/library.ts';
import type { World } from '../../types/world.ts';
import type { Draft } from '../draft.ts';
import { MemberCode, membersOf } from '../member-code.ts';
import { readOwnFile } from '../own-files.ts';
import { hasSyntaxErrors } from '../try-rewrite.ts';
import { conditionEdits } from './conditions.ts';
import { Counterparts } from './counterparts.ts';
import { type Renames, readRenames } from './fix-data.ts';
import { NOTES } from './idioms.ts';
import { importsOf, withoutUnusedImports } from './imports.ts';
import { isDomUri, isLegacyImport, isLegacyUri, PACKAGE_WEB } from './legacy.ts';
import { Mender, resultTypeEdit } from './mend.ts';
import { withoutReexports } from './reexports.ts';
import {
  codeEdits,
  edited,
  helpersText,
  newPlan,
  type Rewritten,
  rewriteLibrary,
  type Setting,
  withPrefix,
} from './rewrite-library.ts';
import { Rewriter } from './rewriter.ts';
import { callersOf, importsLegacy, isOwn, obstacleTo, ownDartFiles } from './survey.ts';
import { TODO } from './todos.ts';
import { operatorSlip } from './untyped.ts';

/** Each repair gives a type to the next link of a chain. The limit ends repairs that would undo each other. */
const MAX_ROUNDS = 12;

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

function webPathOf({ project }: Draft): string[] {
  const web = project.packages.get('web');
  return web ? [path.join(web.lib, 'web.dart')] : [];
}

function settingOf(draft: Draft, world: World, renames: Renames, moving: ReadonlySet<Library> = new Set()): Setting {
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
function opened(draft: Draft, library: Library): Draft | Refusal {
  let result = draft;
  for (const { path: file } of library.files) {
    const stored = result.files.has(file) ? undefined : readOwnFile(draft.project, file, draft.unsavedText(file));
    if (stored && !('reason' in stored)) result = result.open(file, stored);
    else if (stored && file === library.path) return stored;
  }
  return result;
}

function withTexts(draft: Draft, texts: Iterable<[path: string, text: string]>): Draft {
  return [...texts].reduce(
    (result, [file, text]) => (result.files.has(file) ? result.rewrite(file, text) : result),
    draft,
  );
}

function mendLibrary(setting: Setting, library: Library, rewritten: Rewritten): [string, string][] {
  const plan = newPlan(setting, library, rewritten.quote);
  const edits = new Map(library.files.map((file): [SourceFile, Edit[]] => [file, []]));
  for (const member of membersOf(setting.types.world, library)) {
    const rewriter: Rewriter = new Rewriter(new MemberCode(member), plan, (_, node) => mender.rewrite(node));
    const mender: Mender = new Mender(rewriter, rewritten);
    const resultType = mender.hasWork ? undefined : resultTypeEdit(rewriter);
    edits.get(member.scope.file)?.push(...(mender.hasWork ? codeEdits(rewriter) : resultType ? [resultType] : []));
  }
  for (const note of plan.writer.notes) rewritten.notes.add(note);
  return [...edits].flatMap(([file, own]): [string, string][] => {
    const text = setting.textOf(file);
    const isNew = ({ source }: { source: string }): boolean => !text.includes(withPrefix(source, rewritten.web));
    const helpers = file === library.files[0] ? helpersText(plan.writer.helpers.filter(isNew)) : '';
    return own.length > 0 || helpers ? [[file.path, withPrefix(edited(text, own) + helpers, rewritten.web)]] : [];
  });
}

function markSlips(setting: Setting, library: Library, { quote }: Rewritten): [string, string][] {
  const plan = newPlan(setting, library, quote);
  const members = membersOf(setting.types.world, library);
  return library.files.map((file) => {
    const own = members.filter(({ scope }) => scope.file === file);
    const edits = own.flatMap((member) => codeEdits(new Rewriter(new MemberCode(member), plan, operatorSlip)));
    return [file.path, edited(setting.textOf(file), edits)];
  });
}

/** Runs `step` on each library, typed as it now is. */
function eachAgain(
  draft: Draft,
  all: readonly Rewritten[],
  renames: Renames,
  step: (setting: Setting, library: Library, one: Rewritten) => [string, string][],
): [Draft, Rewritten[]] {
  const world = draft.world([...all.map((one) => one.path), ...webPathOf(draft)], 'dart2js');
  const setting = settingOf(draft, world, renames);
  const results = all.map((one) => step(setting, world.names.program.libraryAt(one.path) as Library, one));
  return [withTexts(draft, results.flat()), all.filter((_, index) => results[index].length > 0)];
}

function finished(start: Draft, all: readonly Rewritten[], renames: Renames, usedDom: ReadonlySet<string>): Draft {
  let [draft, open] = [start, [...all]];
  for (let round = 0; round < MAX_ROUNDS && open.length > 0; round++)
    [draft, open] = eachAgain(draft, open, renames, mendLibrary);
  const untyped = all.filter(({ notes }) => notes.has(NOTES.untyped));
  if (untyped.length > 0) [draft] = eachAgain(draft, untyped, renames, markSlips);
  [draft] = eachAgain(draft, all, renames, ({ types, textOf }, library, { quote, web }) => {
    const isUnfinished = library.files.some((file) => textOf(file).includes(TODO));
    const keeps = isUnfinished ? [usedDom.has(library.path) ? PACKAGE_WEB : 'dart:js_interop'] : [];
    return [
      [
        library.path,
        withoutUnusedImports({ world: types.world, library }, textOf(library.files[0]), quote, web, keeps),
      ],
    ];
  });
  return draft;
}

function withModernConditions(start: Draft, files: readonly string[], moved: ReadonlySet<string>): Draft {
  const { program } = start.world(files, 'dart2js').names;
  const isClean = (file: string): boolean =>
    !start
      .world([file])
      .names.program.libraries.some((one) => isPackageJs(one) || one.links.some(({ uri }) => isLegacyUri(uri)));
  let draft = start;
  for (const library of program.libraries.filter(isOwn)) {
    const edits = conditionEdits(library, moved, isClean);
    const result = edits.length > 0 ? opened(draft, library) : undefined;
    if (result && !('reason' in result)) draft = result.edit(library.path, edits);
  }
  return draft;
}

/** The paths of the legacy imports' libraries whose findings the configuration lets through. */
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

  const owners = [project.packages.get('web'), ...[...moving].map((library) => library.package)];
  const renames = readRenames([...new Set(owners.filter((owner) => owner !== undefined))]);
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
  draft = finished(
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
