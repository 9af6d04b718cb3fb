// Runs `dart format` on the changed files that were formatted before.
import { execFile } from 'node:child_process';
import os from 'node:os';
import { Since } from '../syntax/dart-versions.ts';
import { formatVersion } from '../syntax/version.ts';
import type { Draft } from './draft.ts';
import { trustedDart } from './trusted-dart.ts';

const TIMEOUT_MS = 30_000;

export function formattingDart(sdkOption: string | undefined, cwd: string): string | undefined {
  return sdkOption === 'embedded' ? undefined : trustedDart(sdkOption, cwd)?.program;
}

/** The file's name leads the formatter to its page width and language version. Undefined if it fails. */
function format(dart: string, file: string, source: Buffer, flags: readonly string[]): Promise<Buffer | undefined> {
  const { promise, resolve } = Promise.withResolvers<Buffer | undefined>();
  const child = execFile(
    dart,
    ['--suppress-analytics', 'format', `--stdin-name=${file}`, ...flags],
    { encoding: 'buffer', timeout: TIMEOUT_MS, maxBuffer: Number.POSITIVE_INFINITY },
    (error, stdout) => resolve(error || stdout.length === 0 ? undefined : stdout),
  );
  child.stdin?.on('error', () => resolve(undefined)).end(source);
  return promise;
}

async function formattedLikeBefore(draft: Draft, dart: string, file: string): Promise<Buffer | undefined> {
  const open = draft.files.get(file);
  if (!open || !(await format(dart, file, open.stored, []))?.equals(open.stored)) return undefined;
  // Until the next `pub get`, the package config can name a language without extension types.
  const isOld = (draft.project.packageOf(file)?.languageVersion ?? Since.extensionTypes) < Since.extensionTypes;
  const asRaised = [`--language-version=${formatVersion(Since.extensionTypes)}`];
  return (await format(dart, file, open.bytes, [])) ?? (isOld ? format(dart, file, open.bytes, asRaised) : undefined);
}

/** The same draft if nothing changes. */
export async function keepFormatted(draft: Draft, dart: string): Promise<Draft> {
  const pending = [...draft.files.keys()].filter((file) => file.endsWith('.dart') && draft.isChanged(file));
  let result = draft;
  const work = async (): Promise<void> => {
    for (let file = pending.pop(); file; file = pending.pop()) {
      const formatted = await formattedLikeBefore(draft, dart, file);
      if (formatted && !draft.files.get(file)?.bytes.equals(formatted))
        result = result.rewrite(file, formatted.toString('latin1'));
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  return result;
}
