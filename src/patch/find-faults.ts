// Decides whether a patch is whole. Whatever cannot be checked counts against it.
import path from 'node:path';
import { inCategory, isStubOrError } from '../findings/categories.ts';
import { addedItems } from '../findings/difference.ts';
import type { Finding } from '../findings/schema.ts';
import type { CheckedDraft, Draft } from '../fix/draft.ts';
import { isLegacyUri } from '../fix/migrate/mapping/legacy.ts';
import { ownDartFiles } from '../fix/migrate/survey/libraries.ts';
import { TODO } from '../fix/migrate/text/todos.ts';
import { hasSyntaxErrors } from '../fix/try-rewrite.ts';
import type { Library } from '../program/library.ts';
import { isWithin } from '../project/paths.ts';
import { compileErrorsOfFile } from '../semantics/compile-errors/find-errors.ts';
import { missedWebCondition } from '../semantics/legacy-conditions.ts';
import { variantOf } from '../semantics/variant.ts';
import type { World } from '../types/world.ts';
import { dartFilesOf, type MigratedCopy } from './migrate-copy.ts';
import type { Fault } from './model.ts';

function compileErrors(world: World, libraries: readonly Library[]): Fault[] {
  return libraries
    .flatMap(({ files }) => files)
    .flatMap((file) =>
      compileErrorsOfFile(world, file).map(({ place, message }) => ({
        path: file.path,
        line: file.positions.lineOf(file.unit.tokens.starts[place.start]),
        reason: `This does not compile: ${message}.`,
      })),
    );
}

function librariesIn(world: World, root: string): Library[] {
  return world.names.program.libraries.filter((one) => isWithin(root, one.path) && !one.files[0].summary.isPart);
}

/** The same libraries as `dart analyze` sees them: every condition takes its default. */
function withDefaults(world: World): World {
  const defaulted = world.names.program.libraries.flatMap(({ links }) => links.map(({ directive }) => directive));
  return variantOf(world, { defaulted });
}

function directiveFaults({ names: { program } }: World, libraries: readonly Library[]): Fault[] {
  const ofLinks = libraries.flatMap(({ links, files: [main] }) =>
    links.flatMap((link): Fault[] => {
      const missed = missedWebCondition(program.environment, link);
      if (!missed && !isLegacyUri(link.uri)) return [];
      const reason = missed
        ? `Wasm still gets '${link.uri}' in place of '${missed.uri}'.`
        : `It still uses ${link.uri}.`;
      return [{ path: main.path, line: main.positions.lineOf(link.directive.from), reason }];
    }),
  );
  const unread = program.brokenLinks.map(({ from, uri }) => ({
    path: from?.file.path ?? uri,
    line: from?.file.positions.lineOf(from.directive.from),
    reason: `'${uri}' cannot be read, so the code that uses it was not checked.`,
  }));
  const unparsed = libraries
    .filter(hasSyntaxErrors)
    .map((one) => ({ path: one.path, reason: 'It has a syntax error.' }));
  return [...ofLinks, ...unread, ...unparsed];
}

function todosIn({ root, files }: MigratedCopy): Fault[] {
  return dartFilesOf(files).flatMap(([name, { bytes }]) =>
    String(bytes)
      .split('\n')
      .flatMap((text, index) =>
        text.includes(TODO) ? [{ path: path.join(root, name), line: index + 1, reason: 'A TODO is left.' }] : [],
      ),
  );
}

function faultOf({ path: file, line, message }: Finding, { draft }: CheckedDraft): Fault {
  return { path: path.resolve(draft.project.root, file), line, reason: `${message}.` };
}

/** Every library must compile by default, and those of a web build also under both compilers' conditions. */
function faultsOfCopy(copy: MigratedCopy, after: CheckedDraft): Fault[] {
  const { root, files, changes, original, left } = copy;
  const { draft, program, report } = after;
  const paths = dartFilesOf(files).map(([name]) => path.join(root, name));
  const libraries = librariesIn(draft.world(paths), root).map((one) => one.path);
  const all = draft.world(libraries);
  const isForWeb = (file: string): boolean =>
    program.libraryAt(file) !== undefined ||
    file === path.join(root, 'lib', `${original.name}.dart`) ||
    changes.some((change) => path.join(root, change.path) === file);
  const forWeb = libraries.filter(isForWeb);
  const worlds = [withDefaults(all), draft.world(forWeb), draft.world(forWeb, 'dart2js')];
  const findings = report.findings.filter((one) => one.package === original.name && isStubOrError(one));
  const todos = todosIn(copy).filter((todo) => !left.some((one) => one.path === todo.path));
  return [
    ...left,
    ...todos,
    ...worlds.flatMap((world) => compileErrors(world, librariesIn(world, root))),
    ...findings.map((finding) => faultOf(finding, after)),
    ...directiveFaults(all, librariesIn(all, root)),
  ];
}

/** The compile errors in the app, its tests and the other packages, wherever they import this one. */
function errorsOfUsers(draft: Draft, name: string, copied: readonly string[]): Fault[] {
  const { project } = draft;
  const starts = [...project.entryPoints.map((entry) => entry.path), ...ownDartFiles(project)];
  const wasm = draft.world(starts);
  return [wasm, withDefaults(wasm), draft.world(starts, 'dart2js')].flatMap((world) => {
    const reached = new Set(world.names.program.libraries.filter((one) => one.package?.name === name));
    for (const library of reached) for (const { from } of library.incoming) reached.add(from);
    const users = [...reached].filter((one) => one.package?.name !== name);
    return compileErrors(
      world,
      users.filter((one) => !copied.includes(one.package?.name ?? '')),
    );
  });
}

function faultsOfApp(name: string, copied: readonly string[], before: CheckedDraft, after: CheckedDraft): Fault[] {
  const errors = errorsOfUsers(after.draft, name, copied);
  const known = errors.length > 0 ? errorsOfUsers(before.draft, name, copied) : [];
  const elsewhere = ({ report }: CheckedDraft): Finding[] =>
    report.findings.filter((one) => one.severity === 'error' && !copied.includes(one.package ?? ''));
  const added = addedItems(elsewhere(before), elsewhere(after), ({ code, uri, line }) => `${code} ${uri} ${line}`);
  // The app is no better off while the package imports another that blocks it.
  const below = elsewhere(after).filter(
    (one) => inCategory(one, 'forbidden-import') && one.via.some((uri) => uri.startsWith(`package:${name}/`)),
  );
  const { root } = after.draft.project;
  return [
    ...addedItems(known, errors, ({ path: file, line, reason }) => `${file} ${line} ${reason}`),
    ...[...added, ...below].map((finding) => faultOf(finding, after)),
    ...after.report.problems.map(({ path: file = '.', line, message }) => ({
      path: path.resolve(root, file),
      line,
      reason: message,
    })),
  ];
}

/** Paths are absolute. `before` and `after` are checks of the app, and `copied` names every package that is patched. */
export function findFaults(
  copy: MigratedCopy,
  copied: readonly string[],
  before: CheckedDraft,
  after: CheckedDraft,
): Fault[] {
  const { root, omitted, original } = copy;
  const hasSdk = after.draft.project.sdk.libraryPath('html') !== undefined;
  return [
    ...faultsOfCopy(copy, after),
    ...faultsOfApp(original.name, copied, before, after),
    ...omitted.map((name) => ({
      path: path.join(root, name),
      reason: 'It is no plain file or folder of the package, and was not copied.',
    })),
    ...(hasSdk
      ? []
      : [{ path: root, reason: 'No Dart SDK was found, so not all of it was checked. Pass --sdk with its folder.' }]),
  ];
}
