import type { WasmScanner } from '../../wasm-runtime/scan-host.ts';
import type { PlainDirective } from '../../wasm-runtime/token.ts';
import type { Files, ReadFailure } from '../project/files.ts';
import { type Package, UsageError } from '../project/model.ts';
import { isPublished } from '../project/pub-cache.ts';
import { checksum, NO_DIGEST, type Stamp } from '../project/stamps.ts';
import { Arena } from '../syntax/arena.ts';
import { Cursor, type SyntaxFault } from '../syntax/cursor.ts';
import type { Directive } from '../syntax/declaration-ast.ts';
import { parseHeader, versionOverride } from '../syntax/parse-directives.ts';
import { Positions } from '../syntax/positions.ts';
import { Tokens } from '../syntax/tokens.ts';
import { scanFaults, Unit } from '../syntax/unit.ts';
import type { Version } from '../syntax/version.ts';
import { noteProgress } from './progress.ts';
import { FileText, noteRead } from './reads.ts';

/** What is kept of every file. Its bytes and tokens are not: few files are ever needed again. */
export interface FileSummary {
  size: number;
  /** A checksum of its path and bytes. `NO_DIGEST` in a check with no cache. */
  digest: number;
  /** From a `// @dart=` comment. */
  versionOverride: Version | undefined;
  isPart: boolean;
  directives: readonly Directive[];
  /** Those of the scanner, and those among the directives. */
  faults: readonly SyntaxFault[];
  wordFilter: Uint8Array;
  declaredWords: Int32Array;
  declaresExtension: boolean;
  /** A bit for each rule whose quick search of the tokens found something to look at. */
  sniffedBy: number;
}

/** A file's content, independent of any program, so that it can serve several checks. */
export interface FileContent {
  summary: FileSummary;
  unit?: Unit;
  positions?: Positions;
  /** For the cache: a fingerprint of each declaration's API, by name. */
  manifest?: ReadonlyMap<string, number>;
}

export interface CachedSummary {
  summary: FileSummary;
  /** Absent if the file's times have changed. The summary then holds only if its digest does. */
  stamp: Stamp | undefined;
}

/** Who a file belongs to. */
export type Owner = Package | 'sdk' | undefined;

/** Summaries that serve every project. */
export interface SummaryCache {
  get(path: string, owner: Owner): CachedSummary | undefined;
  add(path: string, owner: Owner, summary: FileSummary, stamp: Stamp): void;
}

/** Where a file comes from, as far as that never changes for its path. */
export type Provenance = 'local' | 'published' | 'flutter' | 'sdk';

function provenanceOf(owner: Owner): Provenance {
  if (owner === 'sdk') return 'sdk';
  if (owner?.origin === 'sdk') return 'flutter';
  return isPublished(owner) ? 'published' : 'local';
}

function digestOf(path: string, bytes: Uint8Array): number {
  return checksum(bytes, checksum(path));
}

/**
 * Reads and scans Dart files, on the check's own thread: a worker takes over 100 ms to start, which is more than it could
 * save an ordinary app. A file that is parsed is read again, as most files never are, and need not be kept.
 */
export class Sources {
  /** The file last read, to be named if we fail. */
  current: string | undefined;
  /** Every path that was asked for, whether or not its content was known already. */
  readonly requested: Set<string> = new Set();
  userCache: SummaryCache | undefined;
  /** A file was read again, and was no longer the one that its digest stands for. */
  hasMetEdit = false;
  private readonly scanned: Map<string, [Tokens, PlainDirective[]]> = new Map();
  private readonly arena: Arena = new Arena();

  constructor(
    private readonly files: Files,
    private readonly scanner: WasmScanner,
    /** Sees every file's tokens once, while they are at hand. */
    private readonly sniff: (tokens: Tokens, provenance: Provenance) => number,
    readonly contents: Map<string, FileContent> = new Map(),
  ) {}

  /** `text` stands in for the file's own, as for an outline. */
  load(path: string, version: Version, text?: string, owner?: Owner): FileContent | ReadFailure {
    this.requested.add(path);
    const known = this.contents.get(path);
    if (known) return known;
    noteProgress('reading files', this.requested.size);
    const cache = text === undefined && !this.files.hasOverlay(path) ? this.userCache : undefined;
    const cached = cache?.get(path, owner);
    if (cached?.stamp) {
      this.files.adopt(path, cached.stamp);
      return this.keep(path, cached.summary);
    }
    const bytes = this.read(path, text);
    if ('failure' in bytes) return bytes;
    const digest = this.userCache ? digestOf(path, bytes) : NO_DIGEST;
    const isKnown = cached?.summary.digest === digest && cached.summary.size === bytes.length;
    const summary = isKnown ? cached.summary : this.summarize(path, bytes, digest, version, provenanceOf(owner));
    const stamp = this.files.observed.get(path);
    if (stamp && summary.faults.length === 0) cache?.add(path, owner, summary, stamp);
    return this.keep(path, summary);
  }

  private keep(path: string, summary: FileSummary): FileContent {
    const content: FileContent = { summary, unit: undefined, positions: undefined, manifest: undefined };
    this.contents.set(path, content);
    return content;
  }

  private summarize(
    path: string,
    bytes: Uint8Array,
    digest: number,
    version: Version,
    provenance: Provenance,
  ): FileSummary {
    const scan = this.scanner.scan(bytes);
    const tokens = new Tokens(bytes, scan);
    const override = versionOverride(tokens);
    const faults = scanFaults(scan);
    const cursor = new Cursor(tokens, override ?? version, faults, 0);
    const plain = scan.plainDirectives();
    const { isPart, directives } = parseHeader(cursor, plain);
    // Anything stray among the directives would hide those after it.
    if (scan.lastDirective >= cursor.at) cursor.fail('a directive, as more of them follow');
    const summary: FileSummary = {
      size: bytes.length,
      digest,
      versionOverride: override,
      isPart,
      directives,
      faults,
      wordFilter: this.arena.copyBytes(scan.wordFilter),
      declaredWords: this.arena.copyWords(scan.declaredWords),
      declaresExtension: scan.declaresExtension,
      sniffedBy: this.sniff(tokens, provenance),
    };
    // These are nearly sure to be parsed, so they need not be read twice.
    if (faults.length === 0 && (summary.sniffedBy !== 0 || directives.some(({ uri }) => uri === 'dart:js_interop')))
      this.scanned.set(path, [tokens.detach(this.arena), plain]);
    return summary;
  }

  parse(path: string, version: Version, text?: string): Unit {
    const read = new FileText(path);
    const onBodyRead = (): void => noteRead(read);
    const [tokens, plain] = this.scanned.get(path) ?? this.scanAgain(path, text);
    return new Unit(tokens, version, onBodyRead, plain);
  }

  private scanAgain(path: string, text: string | undefined): [Tokens, PlainDirective[]] {
    const bytes = this.readAgain(path, text);
    const scan = this.scanner.scan(bytes);
    return [new Tokens(bytes, scan).detach(this.arena), scan.plainDirectives()];
  }

  positions(path: string, unit: Unit | undefined): Positions {
    const bytes = unit?.tokens.bytes ?? Buffer.from(this.readAgain(path));
    return new Positions(bytes, this.scanner.lineStarts(bytes).slice());
  }

  realPath(path: string): string {
    return this.files.realPath(path);
  }

  private read(path: string, text: string | undefined): Uint8Array | ReadFailure {
    this.current = path;
    return text === undefined ? this.files.readBytes(path, this.allocate) : Buffer.from(text);
  }

  private readonly allocate = (size: number): Uint8Array => this.scanner.input(size);

  private readAgain(path: string, text?: string): Uint8Array {
    const bytes = this.read(path, text);
    if ('failure' in bytes) throw new UsageError(`${path} changed during the check (${bytes.detail}). Run it again.`);
    const digest = this.contents.get(path)?.summary.digest ?? NO_DIGEST;
    if (digest !== NO_DIGEST && digest !== digestOf(path, bytes)) this.hasMetEdit = true;
    return bytes;
  }
}
