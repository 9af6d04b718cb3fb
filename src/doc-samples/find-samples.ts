import path from 'node:path';
import type { Library } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { uriOf } from '../program/uris.ts';
import type { Files } from '../project/files.ts';
import type { Package, Problem } from '../project/model.ts';
import { unreadableFolderProblems } from '../project/unreadable-folders.ts';
import { type DocLine, docCommentsWith, linesOf } from './doc-lines.ts';
import { dartFences, FENCE_MARKS, type Fence } from './fences.ts';

/** A file that has samples. */
export interface Home {
  path: string;
  owner: Package | undefined;
  /** The folder that a sample's relative imports start from. */
  folder: string;
  /** The import chain to the file, which ends with its own URI. */
  via: string[];
}

export interface Sample {
  home: Home;
  lines: DocLine[];
  /** The fence's `template:` word. */
  template: string | undefined;
  /** The directives for what it sees without importing it, on one line. */
  imports: string;
}

const DOC_IMPORT = /^\s*@docImport\s+((?:'[^'\\$]*'|"[^"\\$]*")[\w\s,$]*;)/;

export function importOf(uri: string): string {
  return `import '${uri.replace(/['\\$]/g, '\\$&')}';`;
}

function sampleOf({ words, lines }: Fence, home: Home, imports: readonly string[]): Sample {
  const valuesOf = (key: string): string[] =>
    words.filter((word) => word.startsWith(key)).map((word) => word.slice(key.length));
  const named = valuesOf('import:').map((name) => importOf(/^\w+$/.test(name) ? `dart:${name}` : name));
  return { home, lines, template: valuesOf('template:')[0], imports: [...imports, ...named].join('') };
}

function docImportsOf(library: Library): string[] {
  return docCommentsWith(library.files[0], ['@docImport'])
    .flat()
    .flatMap(({ text }) => DOC_IMPORT.exec(text)?.[1] ?? [])
    .map((rest) => `import ${rest}`);
}

function samplesOfLibrary(library: Library): Sample[] {
  return library.files.flatMap((file) => {
    const fences = docCommentsWith(file, FENCE_MARKS).flatMap(dartFences);
    if (fences.length === 0) return [];
    const via = [...new Set([...library.chain, file].map(({ uri }) => uri))];
    const home: Home = { path: file.path, owner: library.package, folder: path.dirname(library.path), via };
    const imports = [importOf(library.uri), ...docImportsOf(library)];
    return fences.map((fence) => sampleOf(fence, home, imports));
  });
}

/** A README's library is the one that has the package's name. */
function samplesOfReadme(owner: Package, files: Files, problems: Problem[]): Sample[] {
  const name = files.list(owner.root).find((entry) => entry.toLowerCase() === 'readme.md');
  if (!name) {
    problems.push(...unreadableFolderProblems([owner.root], files).filter((problem) => problem.path === owner.root));
    return [];
  }
  const file = path.join(owner.root, name);
  const text = files.readText(file);
  if (typeof text !== 'string') {
    const message = `Cannot read the samples of ${name} (${text.detail}). Check that it is a file that you may read.`;
    problems.push({ kind: 'unreadable', message, path: file });
    return [];
  }
  const home: Home = { path: file, owner, folder: owner.root, via: [uriOf(file, undefined)] };
  const imports = [importOf(`package:${owner.name}/${owner.name}.dart`)];
  return dartFences(linesOf(text)).map((fence) => sampleOf(fence, home, imports));
}

/** Files that the Wasm build does not reach are left out: their samples are for other platforms. */
export function findSamples(program: Program, files: Files): { samples: Sample[]; problems: Problem[] } {
  const libraries = program.libraries.filter((library) => (library.package?.origin ?? 'app') === 'app');
  const owners = new Set(libraries.flatMap((library) => library.package ?? []));
  const problems: Problem[] = [];
  const ofReadmes = [...owners].flatMap((owner) => samplesOfReadme(owner, files, problems));
  return { samples: [...libraries.flatMap(samplesOfLibrary), ...ofReadmes], problems };
}
