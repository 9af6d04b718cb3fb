// A file's API: a fingerprint for each declared name, of all its tokens but those of function bodies.
import { Token } from '../../../wasm-runtime/token.ts';
import type { SourceFile } from '../../program/library.ts';
import { isClassLike, type TopLevelDeclaration } from '../../syntax/declaration-ast.ts';
import { plainBodyOf } from '../../syntax/plain-externals.ts';
import type { Unit } from '../../syntax/unit.ts';
import { Fingerprint } from './fingerprint.ts';

/** The entry for the annotations of the `library` directive. */
export const LIBRARY_ENTRY: string = '@';

function addDeclaration(fingerprint: Fingerprint, unit: Unit, node: TopLevelDeclaration): void {
  const members = !isClassLike(node) ? [node] : plainBodyOf(unit, node) ? [] : unit.parseMembers(node);
  const bodies = members
    .flatMap((member) => ('body' in member && member.body ? [member.body] : []))
    .sort((a, b) => a.start - b.start);
  let from = node.start;
  for (const { start, end } of bodies) {
    // That there is a body matters: without one, the member is abstract.
    fingerprint.addTokens(unit.tokens, { start: from, end: start }).add(Token.OpenBrace);
    from = unit.tokens.kinds[end] === Token.Semicolon ? end + 1 : end;
  }
  fingerprint.addTokens(unit.tokens, { start: from, end: node.end });
}

export function manifestOf(file: SourceFile): ReadonlyMap<string, number> {
  if (file.content.manifest) return file.content.manifest;
  const { unit } = file;
  const manifest = new Map<string, number>();
  for (const node of unit.declarations) {
    // Declarations of one name share an entry, so that a conflict keeps its identity until one of them changes.
    const fingerprint = new Fingerprint().addFingerprint(manifest.get(node.name) ?? 0);
    addDeclaration(fingerprint, unit, node);
    manifest.set(node.name, fingerprint.value);
  }
  const ofLibrary = new Fingerprint();
  for (const annotation of unit.header.libraryMetadata) ofLibrary.addTokens(unit.tokens, annotation);
  file.content.manifest = manifest.set(LIBRARY_ENTRY, ofLibrary.value);
  return manifest;
}
