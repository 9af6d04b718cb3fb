import path from 'node:path';
import { asString, type Documents } from './documents.ts';
import type { Files } from './files.ts';
import { flutterAround } from './machine.ts';

const FLUTTER_CURE: string = 'Run `flutter --version` to write it again.';
/** What `dart --version` prints, which the SDK's programs hold as plain text: `3.12.1 (stable) (date) on "linux_x64"`. */
const BANNER: RegExp = /(?<![\w.-])(\d+\.\d+\.\d+[\w.+-]*) \(\w+\) \([^)]*\) on "$/;
const BANNER_END: string = ') on "';
const BANNER_LENGTH = 160;

/** The release of a Dart SDK, such as `3.12.1`. Some packagings, as conda-forge's, have no `version` file. */
export function releaseOfSdk(folder: string, documents: Documents): string | undefined {
  const { files } = documents;
  return (
    releaseIn(documents.text(path.join(folder, 'version'))) ??
    releaseInFlutterStamp(folder, documents) ??
    releaseInCondaRecords(folder, files) ??
    releaseInPrograms(folder, files)
  );
}

/** Flutter writes a pre-release of Dart as `3.9.0 (build 3.9.0-100.2.beta)`. */
function releaseIn(text: string | undefined): string | undefined {
  return /(\d+\.\d+(?:\.\d[\w.+-]*)?)\)?$/.exec(text?.trim() ?? '')?.[1];
}

function releaseInFlutterStamp(folder: string, documents: Documents): string | undefined {
  if (!flutterAround(folder)) return undefined;
  const stamp = documents.json(path.join(path.dirname(folder), 'flutter.version.json'), FLUTTER_CURE);
  return releaseIn(asString(stamp?.dartSdkVersion));
}

function releaseInCondaRecords(folder: string, files: Files): string | undefined {
  const records = files.list(path.join(folder, 'conda-meta'));
  return records.map((name) => /^dart-sdk-(\d[^-]*)-[^-]+\.json$/.exec(name)?.[1]).find(Boolean);
}

/** The runtime comes first: `dart` may be a script, and in older SDKs it is many times larger. */
function releaseInPrograms(folder: string, files: Files): string | undefined {
  for (const name of ['dartaotruntime', 'dartaotruntime.exe', 'dart', 'dart.exe']) {
    const read = files.readBytes(path.join(folder, 'bin', name));
    if ('failure' in read) continue;
    const bytes = Buffer.from(read.buffer, read.byteOffset, read.length);
    for (let at = bytes.indexOf(BANNER_END); at >= 0; at = bytes.indexOf(BANNER_END, at + 1)) {
      const banner = BANNER.exec(bytes.toString('latin1', Math.max(0, at - BANNER_LENGTH), at + BANNER_END.length));
      if (banner) return banner[1];
    }
  }
  return undefined;
}
