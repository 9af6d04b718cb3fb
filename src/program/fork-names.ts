// The names that can mean one thing under Wasm's file of a fork, and another or nothing under its default file.
// They are read from the scanner's summaries: the default file is no part of the program, and is not loaded into it.

import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { chosenCondition } from './conditions.ts';
import type { Link } from './library.ts';
import type { Program } from './program.ts';
import type { FileContent } from './sources.ts';
import { resolveUri } from './uris.ts';

export interface ForkNames {
  /** The hashes of the top-level names that either file offers. */
  topLevel: Set<number>;
  /** Those of the members of their extensions. */
  members: Set<number>;
  /** Any code may be affected: a file could not be read, or an extension has an operator, which is used without a name. */
  isOpen: boolean;
}

type Shown = ReadonlySet<number> | undefined;

interface OfferedFile {
  content: FileContent;
  /** Set for an outline of the SDK. */
  text: string | undefined;
  /** The hashes of the names that an export's `show` lets through. Undefined if any name may pass. */
  shown: Shown;
}

/** One side of a fork: its file, with all parts and exports. */
interface Side {
  files: Map<string, OfferedFile>;
  isWhole: boolean;
  /** An export on the way has a `show` or `hide`. */
  isFiltered: boolean;
}

function sideOf({ project, sources, environment }: Program, start: string, holder: string): Side {
  const side: Side = { files: new Map(), isWhole: true, isFiltered: false };
  const pending: [uri: string, from: string, filter: Shown][] = [[start, holder, undefined]];
  for (const [uri, from, filter] of pending) {
    const target = resolveUri(uri, from, project.packageOf(from), project.packages);
    const path =
      'path' in target ? target.path : 'sdkLibrary' in target ? project.sdk.libraryPath(target.sdkLibrary) : undefined;
    const known = path === undefined ? undefined : side.files.get(path);
    if (known && !known.shown) continue;
    // A second way to a file lifts its filter, so that no file is visited more than twice.
    const shown = known ? undefined : filter;
    const text = path && 'sdkLibrary' in target ? project.sdk.outlineText(path) : undefined;
    const owner = 'path' in target ? project.packageOf(target.path) : 'sdk';
    const content = path === undefined ? undefined : sources.load(path, project.dartVersion, text, owner);
    if (path === undefined || !content || 'failure' in content) {
      side.isWhole = false;
      continue;
    }
    side.files.set(path, { content, text, shown });
    for (const directive of content.summary.directives) {
      if (directive.kind === 'import') continue;
      side.isFiltered ||= directive.combinators.length > 0;
      // An inner fork is a fork of its own, but the other side may lack what either of its files has.
      const chosen = chosenCondition(environment, 'dart2wasm', directive);
      const listed = directive.combinators.find(({ shows }) => shows)?.names;
      const passed = listed ? new Set(listed.map(wordHash)) : shown;
      pending.push([directive.uri, path, passed]);
      if (chosen) pending.push([chosen.uri, path, passed]);
    }
  }
  return side;
}

function addNames(names: ForkNames, { project, sources }: Program, path: string, file: OfferedFile): void {
  const { content, text, shown } = file;
  const { declaredWords, declaresExtension, versionOverride } = content.summary;
  const unit = declaresExtension
    ? (content.unit ?? sources.parse(path, versionOverride ?? project.dartVersion, text))
    : undefined;
  // The scanner lists more words than there are names, such as the `on` of an extension.
  const words = unit?.declarations.map(({ name }) => wordHash(name)) ?? declaredWords;
  for (const word of words) if (!shown || shown.has(word)) names.topLevel.add(word);
  if (!unit) return;
  for (const node of unit.declarations) {
    if (node.kind !== 'extension' || node.name === '' || node.name[0] === '_') continue;
    for (const member of unit.parseMembers(node)) {
      names.isOpen ||= member.kind === 'operator' || member.name === 'call';
      names.members.add(wordHash(member.name));
    }
  }
}

export function forkNamesOf(program: Program, { from, uri, directive }: Link): ForkNames {
  const sides = [sideOf(program, uri, from.path), sideOf(program, directive.uri, from.path)];
  // Nothing is claimed about names that Wasm's side may have in a file which we cannot read.
  const names: ForkNames = { topLevel: new Set(), members: new Set(), isOpen: !sides[1].isWhole };
  const isFiltered = sides.some((side) => side.isFiltered);
  for (const side of sides) {
    for (const [path, file] of side.files) {
      const isShared = !isFiltered && sides.every(({ files }) => files.has(path));
      if (!isShared) addNames(names, program, path, file);
    }
  }
  // The scanner lists every word before a `(`, so also the `Function` of a function type.
  names.topLevel.delete(wordHash('Function'));
  return names;
}
