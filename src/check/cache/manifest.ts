// A file's API: a fingerprint for each declared name, of all its tokens but those of function bodies.
import { Token } from '../../../wasm-runtime/token.ts';
import type { SourceFile } from '../../program/library.ts';
import type { Span } from '../../syntax/ast.ts';
import { isClassLike, type TopLevelDeclaration } from '../../syntax/declaration-ast.ts';
import { plainBodyOf } from '../../syntax/plain-externals.ts';
import type { Tokens } from '../../syntax/tokens.ts';
import type { Unit } from '../../syntax/unit.ts';

/** The entry for the annotations of the `library` directive. */
export const LIBRARY_ENTRY: string = '@';

/** A 53-bit hash, fed with 32-bit numbers. */
export class Fingerprint {
  private low = 0x3c6ef372;
  private high = 0x1b873593;

  get value(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }

  add(number: number): this {
    const low = Math.imul(this.low ^ number, 0x2c1b3c6d);
    const high = Math.imul(this.high + number, 0x297a2d39) ^ low;
    this.low = low ^ (low >>> 15);
    this.high = high ^ (high >>> 13);
    return this;
  }

  addFingerprint(value: number): this {
    return this.add(value | 0).add(value / 2 ** 32);
  }

  addText(text: string): this {
    for (let at = 0; at < text.length; at++) this.add(text.charCodeAt(at));
    return this.add(-1);
  }

  addTokens({ kinds, values, starts, ends, bytes }: Tokens, { start, end }: Span): this {
    for (let at = start; at < end; at++) {
      const kind = kinds[at];
      this.add(kind === Token.Identifier ? values[at] : kind);
      if (kind <= Token.StringTail) for (let offset = starts[at]; offset < ends[at]; offset++) this.add(bytes[offset]);
    }
    return this;
  }
}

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
