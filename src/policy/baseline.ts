// The baseline file. It is checked by hand, so that a project with only a baseline never loads zod.

import { type Identity, keyOf } from '../findings/identity.ts';
import { asFields } from '../project/documents.ts';
import type { Files } from '../project/files.ts';
import { UsageError } from '../project/model.ts';
import { readPolicyText } from './policy-text.ts';

/** The key that holds the version, and tells a baseline from any other file. */
const MARK = 'wasmcheckBaseline';
const VERSION = 1;

export interface Accepted extends Identity {
  /** Where `file` names different files in a monorepo's members: the folders of those meant, from the baseline's. */
  members?: string[];
}

export interface BaselineEntry extends Accepted {
  /** How many findings with this identity are accepted. */
  count: number;
}

export interface Baseline {
  file: string;
  /** What was checked, from the project's root. A check of anything else cannot tell that an entry is unneeded. */
  targets: string[];
  entries: BaselineEntry[];
  isUtf8: boolean;
}

function entryOf(value: unknown): BaselineEntry | undefined {
  const { file, code, source, count = 1, members } = asFields(value) ?? {};
  if (typeof file !== 'string' || typeof source !== 'string') return undefined;
  if (typeof code !== 'number' || typeof count !== 'number') return undefined;
  if (!Number.isInteger(code) || !Number.isInteger(count) || count <= 0) return undefined;
  return { file, code, source, ...(Array.isArray(members) && { members: members.map(String) }), count };
}

export function parseBaseline(text: string, file: string, isUtf8 = true): Baseline {
  const malformed = (cause: string): UsageError =>
    new UsageError(`The baseline ${file} is malformed: ${cause}. Restore it, or write it again with --write-baseline.`);
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    if (!isUtf8) throw malformed('it is not UTF-8');
    throw malformed(/^<{7} /m.test(text) ? 'it has a merge conflict' : (error as Error).message.replace(/\s+/g, ' '));
  }
  const { [MARK]: version, targets, findings } = asFields(document) ?? {};
  if (typeof version === 'number' && version > VERSION) {
    throw new UsageError(
      `The baseline ${file} has version ${version}, which is for a later wasmcheck. Upgrade wasmcheck.`,
    );
  }
  if (version !== VERSION) throw new UsageError(`${file} is no baseline. Name a file that --write-baseline wrote.`);
  if (!Array.isArray(targets) || !Array.isArray(findings)) throw malformed('it lacks "targets" or "findings"');
  const entries = findings.map((value, index) => {
    const entry = entryOf(value);
    if (!entry) throw malformed(`finding ${index + 1} needs a "file", a "code", a "source", and any "count" above 0`);
    return entry;
  });
  return { file, targets: targets.map(String), entries, isUtf8 };
}

export function readBaseline(file: string, files: Files): Baseline {
  const read = readPolicyText(file, files);
  if ('text' in read) return parseBaseline(read.text, file, read.isUtf8);
  throw new UsageError(`Cannot read the baseline ${file} (${read.detail}). Create it with --write-baseline.`);
}

/** `--write-baseline lib/main.dart` must not cost anyone their file. */
export function assertReplaceable(file: string, files: Files): void {
  const text = files.readText(file);
  if (typeof text !== 'string' || text.trim() === '' || text.includes(`"${MARK}"`)) return;
  throw new UsageError(`${file} is no baseline, so it is left as it is. Give --write-baseline another file.`);
}

/** One entry for each key and list of members, with the counts added up. */
export function mergeEntries(entries: readonly BaselineEntry[]): Map<string, BaselineEntry> {
  const merged = new Map<string, BaselineEntry>();
  for (const entry of entries) {
    const key = `${keyOf(entry)}\n${entry.members ?? ''}`;
    const known = merged.get(key);
    if (known) known.count += entry.count;
    else merged.set(key, { ...entry });
  }
  return merged;
}

/** An entry a line, in an order that no move of code changes, so that diffs and merges stay small. */
export function baselineText(identities: readonly Accepted[], targets: readonly string[]): string {
  const lines = [...mergeEntries(identities.map((identity) => ({ ...identity, count: 1 }))).values()]
    .map(({ count, ...identity }) => `\n    ${JSON.stringify(count > 1 ? { ...identity, count } : identity)}`)
    .sort();
  const findings = lines.length > 0 ? `[${lines.join(',')}\n  ]` : '[]';
  return `{\n  "${MARK}": ${VERSION},\n  "targets": ${JSON.stringify(targets)},\n  "findings": ${findings}\n}\n`;
}
