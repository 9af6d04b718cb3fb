// Which of the user's libraries move, which call them, and which cannot move.
import path from 'node:path';
import type { Refusal } from '../../../../rules/fix.ts';
import { isPackageJs, type Library, type Link } from '../../../program/library.ts';
import type { Program } from '../../../program/program.ts';
import { Files } from '../../../project/files.ts';
import type { Project } from '../../../project/model.ts';
import { Since } from '../../../syntax/dart-versions.ts';
import { hasSyntaxErrors } from '../../try-rewrite.ts';
import { isDomUri, isLegacyUri, PACKAGE_WEB } from '../mapping/legacy.ts';

/** Where pub's layout puts a package's Dart files. */
const SOURCE_FOLDERS = ['lib', 'web', 'bin', 'test', 'integration_test', 'test_driver', 'tool', 'example'];

/** Every Dart file of the packages that hold an entry point: a file that nothing imports must still compile. */
export function ownDartFiles(project: Project): string[] {
  const files = new Files();
  const below = (folder: string): string[] =>
    files.list(folder).flatMap((name) => {
      const child = path.join(folder, name);
      if (name.startsWith('.') || files.realPath(child) !== path.join(files.realPath(folder), name)) return [];
      if (name.endsWith('.dart')) return [child];
      return files.kindOf(child) === 'file' || files.kindOf(path.join(child, 'pubspec.yaml')) ? [] : below(child);
    });
  const packages = new Set(project.entryPoints.flatMap((entry) => project.packageOf(entry.path) ?? []));
  return [...packages].flatMap(({ origin, root }) =>
    (origin === 'app' ? SOURCE_FOLDERS : [])
      .map((name) => path.join(root, name))
      .filter((folder) => !files.kindOf(path.join(folder, 'pubspec.yaml')))
      .flatMap(below),
  );
}

export function isOwn({ package: owner, files }: Library): boolean {
  return (owner?.origin ?? 'app') === 'app' && !files[0].summary.isPart;
}

function namesLegacy({ directive }: Link): boolean {
  return [directive, ...directive.conditions].some(({ uri }) => isLegacyUri(uri));
}

export function importsLegacy(library: Library): boolean {
  return !isPackageJs(library) && library.links.some(namesLegacy);
}

/** The import through which a library sees legacy names that another passes on. */
export function reexportingImport(library: Library): Link | undefined {
  return library.links.find(({ directive, target }) => {
    const reached = new Set(
      directive.kind === 'import' && target && !target.sdkName && !isPackageJs(target) ? [target] : [],
    );
    for (const one of reached) {
      for (const link of one.links) {
        if (link.directive.kind !== 'export') continue;
        if (namesLegacy(link)) return true;
        if (link.target && !link.target.sdkName) reached.add(link.target);
      }
    }
    return false;
  });
}

export function obstacleTo(library: Library, program: Program): Refusal | undefined {
  const { sdk, packages } = program.project;
  const links = library.links.filter(namesLegacy);
  const refuse = (reason: string): Refusal => ({ reason });
  if (links.some(({ directive }) => directive.conditions.length > 0))
    return refuse(
      'A stub stands in for the legacy library, and would not fit the new code. Move the web code to a file of its own, import that conditionally, and run fix --unsafe again.',
    );
  if (links.some(({ directive }) => directive.kind === 'export'))
    return refuse('It exports a legacy library. Import that where it is used instead, and run fix --unsafe again.');
  const passing = reexportingImport(library);
  if (passing)
    return refuse(
      `It also gets legacy names from ${passing.directive.uri}. Import them directly, and run fix --unsafe again.`,
    );
  if (links.some(({ uri }) => isDomUri(uri)) && !packages.has('web'))
    return refuse(`${PACKAGE_WEB} is not resolved. Run \`dart pub add web\`, then fix --unsafe again.`);
  const unread = links.filter((link) => !program.targetOf(link) && link.uri !== 'dart:html');
  if (unread.length > 0 && sdk.libraryPath('html') === undefined)
    return refuse(
      "The move needs the old libraries' sources, and no Dart SDK was found. Run `dart pub get` or `flutter pub get` with the SDK installed, or pass --sdk with its folder.",
    );
  if (unread.length > 0)
    return refuse(`${unread[0].uri} cannot be read. Run \`dart pub get\`, then fix --unsafe again.`);
  if (library.version < Since.nullSafety)
    return refuse('The library is from before null safety. Move it to that first.');
  return hasSyntaxErrors(library) ? refuse('The library has a syntax error. Run wasmcheck --exhaustive.') : undefined;
}

/** The libraries that always get one of these. One behind a condition also compiles against a stub, and must not change. */
export function callersOf(moving: ReadonlySet<Library>): Library[] {
  const reached = new Set(moving);
  for (const library of reached)
    for (const { from, directive } of library.incoming)
      if (directive.conditions.length === 0 && isOwn(from)) reached.add(from);
  return [...reached].filter(
    (one) => !moving.has(one) && !importsLegacy(one) && !reexportingImport(one) && !hasSyntaxErrors(one),
  );
}
