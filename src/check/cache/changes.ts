// What the files that changed since the last check mean for the libraries.
import { mayHaveWord, wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { ExposureFacts } from '../../program/exposure.ts';
import type { Library, SourceFile } from '../../program/library.ts';
import type { Program } from '../../program/program.ts';
import { usesMember } from '../../program/readers.ts';
import type { FileContent, FileSummary } from '../../program/sources.ts';
import { manifestOf } from './manifest.ts';

/** What a file's directives and language version mean for other libraries. Their positions do not matter. */
function headOf({ directives, versionOverride, isPart }: FileSummary): string {
  return JSON.stringify([directives, versionOverride, isPart], (key, value: unknown) =>
    key === 'from' || key === 'to' ? undefined : value,
  );
}

function haveSameItems<Item>(a: ReadonlySet<Item> | undefined, b: ReadonlySet<Item> | undefined): boolean {
  return a === b || (a !== undefined && a.size === b?.size && [...a].every((item) => b.has(item)));
}

/** A file that was never parsed has no manifest to compare, so any edit to it counts. */
function hasSameApi(file: SourceFile, before: FileContent | undefined): boolean {
  if (!before?.manifest || headOf(before.summary) !== headOf(file.summary)) return false;
  const manifest = manifestOf(file);
  return (
    manifest.size === before.manifest.size &&
    [...before.manifest].every(([name, fingerprint]) => manifest.get(name) === fingerprint)
  );
}

export class Changes {
  /** The libraries whose own text changed, or whose directives lead elsewhere. */
  readonly edited: Set<Library> = new Set();
  /** The libraries whose own API changed, or that of anything they import, directly or not. */
  readonly affected: Set<Library> = new Set();
  private readonly editedFiles: [file: SourceFile, before: FileSummary][] = [];

  constructor(program: Program, before: ReadonlyMap<string, FileContent>) {
    for (const library of program.libraries) {
      for (const file of library.files) {
        const earlier = before.get(file.path);
        if (earlier === file.content) continue;
        this.edited.add(library);
        if (earlier) this.editedFiles.push([file, earlier.summary]);
        if (!hasSameApi(file, earlier)) this.affected.add(library);
      }
    }
    for (const { from, cause } of program.brokenLinks) {
      if (!from || !('path' in cause) || !before.has(cause.path)) continue;
      this.edited.add(from.file.library);
      this.affected.add(from.file.library);
    }
    for (const library of this.affected) for (const link of library.incoming) this.affected.add(link.from);
  }

  /** Whether the search for carriers (see exposure.ts) can be skipped, because none of its inputs changed. */
  keepExposure({ topLevelWords, followedWords, memberUses }: ExposureFacts): boolean {
    const words = [...topLevelWords, ...followedWords];
    const answersAsBefore = ([file, { wordFilter }]: [SourceFile, FileSummary]): boolean =>
      words.every((word) => file.mayMention(word) === mayHaveWord(wordFilter, word)) &&
      (memberUses.get(file.library.path) ?? []).every(
        ({ word, isStatic, isUsed }) => usesMember(file.library, word, isStatic) === isUsed,
      );
    return this.affected.size === 0 && this.editedFiles.every(answersAsBefore);
  }
}

/** Tells which libraries would have other members typed under one exposure than under another. */
export function exposureDifference(before: ExposureFacts, after: ExposureFacts): (library: Library) => boolean {
  if (before === after) return () => false;
  const words = new Set<number>();
  for (const [one, other] of [
    [before, after],
    [after, before],
  ]) {
    for (const key of ['commonWords', 'externalWords', 'constructorWords'] as const)
      for (const word of one[key]) if (!other[key].has(word)) words.add(word);
    for (const [path, carriers] of one.carriers) {
      for (const [name, carries] of carriers)
        if (other.carriers.get(path)?.get(name) !== carries) words.add(wordHash(name || 'extension'));
    }
  }
  return ({ path, files }) =>
    !haveSameItems(before.memberWords.get(path), after.memberWords.get(path)) ||
    !haveSameItems(before.operatorTokens.get(path), after.operatorTokens.get(path)) ||
    [...words].some((word) => files.some((file) => file.mayMention(word)));
}
