// Turns a snapshot into the cache file's bytes and back. Each `read` function mirrors the `write` above it.
import type { Carries, ExposureFacts } from '../../program/exposure.ts';
import type { FileContent } from '../../program/sources.ts';
import type { Stamp } from '../../project/stamps.ts';
import { Reader, Writer } from './binary.ts';
import type { Requirement } from './requirements.ts';
import type { Details, LibraryRecord, Snapshot } from './snapshot.ts';
import { readSummary, writeSummary } from './summary-codec.ts';

function writeMap<Value>(out: Writer, map: Iterable<[string, Value]>, write: (value: Value) => void): void {
  out.list(map, ([key, value]) => {
    out.string(key);
    write(value);
  });
}

function readMap<Value>(input: Reader, read: () => Value): Map<string, Value> {
  const map = new Map<string, Value>();
  for (let left = input.int(); left > 0; left--) map.set(input.string(), read());
  return map;
}

function writeStamp(out: Writer, { kind, changedMs, modifiedMs, size, inode, digest }: Stamp): void {
  out.int(kind);
  for (const value of [changedMs, modifiedMs, size, inode, digest]) out.double(value);
}

function readStamp(input: Reader): Stamp {
  return {
    kind: input.int(),
    changedMs: input.double(),
    modifiedMs: input.double(),
    size: input.double(),
    inode: input.double(),
    digest: input.double(),
  };
}

function writeContent(out: Writer, { summary, manifest }: FileContent): void {
  writeSummary(out, summary);
  out.int(manifest !== undefined);
  if (manifest) writeMap(out, manifest, (fingerprint) => out.double(fingerprint));
}

function readContent(input: Reader): FileContent {
  return {
    summary: readSummary(input),
    unit: undefined,
    positions: undefined,
    manifest: input.bool() ? readMap(input, () => input.double()) : undefined,
  };
}

function writeExposure(out: Writer, facts: ExposureFacts): void {
  const writeWords = (words: Set<number>): void => out.array(Int32Array.from(words));
  writeMap(out, facts.carriers, (carriers) => writeMap(out, carriers, (carries) => out.int(carries)));
  writeMap(out, facts.memberWords, writeWords);
  writeMap(out, facts.operatorTokens, writeWords);
  for (const words of [
    facts.commonWords,
    facts.externalWords,
    facts.constructorWords,
    facts.topLevelWords,
    facts.followedWords,
  ])
    writeWords(words);
  writeMap(out, facts.memberUses, (uses) =>
    out.list(uses, ({ word, isStatic, isUsed }) => {
      for (const value of [word, isStatic, isUsed]) out.int(value);
    }),
  );
}

function readExposure(input: Reader): ExposureFacts {
  const readWords = (): Set<number> => new Set(input.words());
  return {
    carriers: readMap(input, () => readMap(input, (): Carries => input.int())),
    memberWords: readMap(input, readWords),
    operatorTokens: readMap(input, readWords),
    commonWords: readWords(),
    externalWords: readWords(),
    constructorWords: readWords(),
    topLevelWords: readWords(),
    followedWords: readWords(),
    memberUses: readMap(input, () =>
      input.list(() => ({ word: input.int(), isStatic: input.bool(), isUsed: input.bool() })),
    ),
  };
}

/** Libraries share most of their requirements, which are written once and then referred to by index. */
function writeRecords(out: Writer, records: ReadonlyMap<string, LibraryRecord<unknown>>): void {
  const shared = new Set([...records.values()].flatMap((record) => record.requirements));
  const numbers = new Map([...shared].map((requirement, number) => [requirement, number]));
  out.list(shared, ({ path, kind, key, answer }) => {
    for (const text of [path, kind, key]) out.string(text);
    out.double(answer);
  });
  writeMap(out, records, ({ result, requirements }) => {
    out.string(JSON.stringify(result));

    out.list(requirements, (requirement) => out.int(numbers.get(requirement) ?? 0));
  });
}

function readRecords<Result>(input: Reader): Map<string, LibraryRecord<Result>> {
  const shared = input.list(
    (): Requirement => ({
      path: input.string(),
      kind: input.string() as Requirement['kind'],
      key: input.string(),
      answer: input.double(),
    }),
  );
  return readMap(input, () => ({
    result: JSON.parse(input.string()),

    requirements: input.list(() => shared[input.int()]),
  }));
}

function writeDetails(out: Writer, { projectKey, sdkPaths, contents, exposure, records, flowRecords }: Details): void {
  out.string(projectKey);
  out.list(sdkPaths, (path) => out.string(path));
  writeMap(out, contents, (content) => writeContent(out, content));
  out.int(exposure !== undefined);
  if (exposure) writeExposure(out, exposure);
  writeRecords(out, records);
  writeRecords(out, flowRecords);
}

function readDetails(input: Reader): Details {
  return {
    projectKey: input.string(),
    sdkPaths: input.list(() => input.string()),
    contents: readMap(input, () => readContent(input)),
    exposure: input.bool() ? readExposure(input) : undefined,
    records: readRecords(input),
    flowRecords: readRecords(input),
  };
}

export function encodeSnapshot(key: string, { observed, realPaths, unfiltered, details }: Snapshot): Buffer {
  const out = new Writer();
  out.string(key);
  writeMap(out, observed, (stamp) => writeStamp(out, stamp));
  writeMap(out, realPaths, (real) => out.string(real));
  out.string(JSON.stringify(unfiltered));
  writeDetails(out, details());
  return out.finish();
}

/** Undefined unless the bytes are a whole snapshot under this key. The details are decoded when first asked for. */
export function decodeSnapshot(key: string, bytes: Buffer): Snapshot | undefined {
  const input = Reader.open(bytes);
  if (input?.string() !== key) return undefined;
  let details: Details | undefined;
  return {
    observed: readMap(input, () => readStamp(input)),
    realPaths: readMap(input, () => input.string()),
    unfiltered: JSON.parse(input.string()),
    details: (): Details => {
      details ??= readDetails(input);
      return details;
    },
  };
}
