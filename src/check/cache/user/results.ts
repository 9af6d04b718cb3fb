// What was worked out about the libraries of each published package: their findings, and their answers to flow.
import path from 'node:path';
import type { Library } from '../../../program/library.ts';
import type { Package } from '../../../project/model.ts';
import type { Reader, Writer } from '../binary.ts';
import type { Requirement } from '../requirements.ts';
import type { LibraryRecord } from '../snapshot.ts';
import type { CacheFolder, CacheKey } from './cache-folder.ts';
import type { SdkFileList } from './sdk-files.ts';

/** Projects that resolve a package's imports differently each leave a record. Beyond this many, the oldest goes. */
const MAX_VARIANTS = 6;

export interface StoredRecord {
  closure: number;
  sdkFiles: SdkFileList;
  /** What it asked about the import graph, as JSON. */
  requirements: string;
  /** As JSON. */
  result: string;
}

/** One file of the cache. By part and library, the newest record first. */
type Records = Map<string, StoredRecord[]>;

function writeRecords(out: Writer, records: Records): void {
  out.list(records, ([key, variants]) => {
    out.string(key);
    out.list(variants, ({ closure, sdkFiles, requirements, result }) => {
      out.double(closure);
      for (const text of [sdkFiles, requirements, result]) out.string(text);
    });
  });
}

function readRecord(input: Reader): StoredRecord {
  return { closure: input.double(), sdkFiles: input.string(), requirements: input.string(), result: input.string() };
}

function readRecords(input: Reader): Records {
  return new Map(input.list(() => [input.string(), input.list(readRecord)]));
}

function nameOf({ root }: Package): CacheKey {
  return { label: `${path.basename(root)}.results`, key: root };
}

export class Results {
  private readonly ofPackages: Map<Package, Records> = new Map();
  private readonly grown: Set<Package> = new Set();

  constructor(private readonly folder: CacheFolder) {}

  /** The newest record of this closure for which `holds` is true. */
  find<Result>(
    library: Library,
    part: string,
    closure: number,
    holds: (sdkFiles: SdkFileList, requirements: readonly Requirement[]) => boolean,
  ): LibraryRecord<Result> | undefined {
    for (const record of this.recordsOf(library.package as Package).get(`${part} ${library.path}`) ?? []) {
      if (record.closure !== closure) continue;
      const requirements: Requirement[] = JSON.parse(record.requirements);
      if (holds(record.sdkFiles, requirements)) return { result: JSON.parse(record.result), requirements };
    }
    return undefined;
  }

  add(library: Library, part: string, record: StoredRecord): void {
    const owner = library.package as Package;
    const records = this.recordsOf(owner);
    const key = `${part} ${library.path}`;
    const others = (records.get(key) ?? []).filter(
      ({ closure, requirements }) => closure !== record.closure || requirements !== record.requirements,
    );
    records.set(key, [record, ...others].slice(0, MAX_VARIANTS));
    this.grown.add(owner);
  }

  save(): void {
    for (const owner of this.grown) this.folder.write(nameOf(owner), (out) => writeRecords(out, this.recordsOf(owner)));
    this.grown.clear();
  }

  private recordsOf(owner: Package): Records {
    return this.ofPackages.getOrInsertComputed(owner, () => this.folder.read(nameOf(owner), readRecords) ?? new Map());
  }
}
