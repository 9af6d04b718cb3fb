// A package may offer a library for native platforms only, such as lib/ffi.dart, which no web app has to import.
import path from 'node:path';
import { inCategory } from '../findings/categories.ts';
import type { Finding } from '../findings/schema.ts';
import type { Library } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { findingsByLibrary } from './cuts.ts';

export function isNativeImport(finding: Finding): boolean {
  return finding.severity === 'error' && inCategory(finding, 'native-import');
}

/** The libraries themselves, and all that lead to one of them. */
function withImporters(libraries: Iterable<Library>, program: Program): Set<Library> {
  const importers = new Map<Library, Library[]>(program.libraries.map((library) => [library, []]));
  for (const library of program.libraries)
    for (const { target } of library.links) if (target) importers.get(target)?.push(library);
  const found = new Set(libraries);
  for (const library of found) for (const importer of importers.get(library) ?? []) found.add(importer);
  return found;
}

/** What every user of its package gets: the library that has the package's name, an app's main, or a web plugin. */
function isEssential({ path: file, package: owner }: Library, { project }: Program): boolean {
  if (!owner || project.entryPoints.some((entry) => entry.plugin && entry.path === file)) return true;
  return [owner.name, 'main'].some((name) => file === path.join(owner.lib, `${name}.dart`));
}

/** The entry points that lead to native code, of each package that has others and whose essential ones do not. */
export function optInLibraries(program: Program, findings: readonly Finding[]): Library[] {
  const holders = [...findingsByLibrary(program, findings.filter(isNativeImport)).keys()];
  const native = withImporters(
    holders.flatMap((holder) => holder ?? []),
    program,
  );
  const entries = program.project.entryPoints
    .flatMap((entry) => program.libraryAt(entry.path) ?? [])
    .filter((library) => library.package?.origin === 'app');
  return [...new Set(entries.map((library) => library.package))].flatMap((owner) => {
    const offered = entries.filter((library) => library.package === owner);
    const optIn = offered.filter((library) => native.has(library));
    return optIn.length === offered.length || optIn.some((library) => isEssential(library, program)) ? [] : optIn;
  });
}
