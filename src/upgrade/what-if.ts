// The SDKs to solve for, when the user asks about newer ones than the project has.
import { UsageError } from '../project/model.ts';
import { formatVersion, NEWEST_VERSION, version } from '../syntax/version.ts';
import type { Sdks } from './pub/sdk-bounds.ts';
import { compareSemVer, parseSemVer, type SemVer, semVer } from './versions/semver.ts';

/** The values of `--dart-version` and `--flutter-version`. */
export interface AskedSdks {
  dart?: string;
  flutter?: string;
}

export interface WhatIf {
  dart: string;
  flutter?: string;
  /** What was assumed, or cannot be known without that SDK. */
  caveats: string[];
}

/** By the minor of Dart 3, that of the Flutter 3 that brought it. Each since has been three later. */
const FLUTTER_MINORS: readonly number[] = [10, 13, 16, 19, 22, 24, 27, 29];

function flutterMinorOf(dartMinor: number): number {
  const last = FLUTTER_MINORS.length - 1;
  return FLUTTER_MINORS[dartMinor] ?? FLUTTER_MINORS[last] + 3 * (dartMinor - last);
}

function flutterWith(dart: SemVer): SemVer | undefined {
  return dart.major === 3 ? semVer(3, flutterMinorOf(dart.minor), 0) : undefined;
}

function dartOf(flutter: SemVer): SemVer | undefined {
  if (flutter.major !== 3) return undefined;
  let minor = 0;
  while (flutterMinorOf(minor + 1) <= flutter.minor) minor++;
  return semVer(3, minor, 0);
}

function later(own: SemVer, other: SemVer | undefined): SemVer {
  return other && compareSemVer(other, own) > 0 ? other : own;
}

function parseAsked(sdk: 'Dart' | 'Flutter', text: string, own: SemVer | undefined): SemVer {
  const flag = `--${sdk.toLowerCase()}-version`;
  if (!own)
    throw new UsageError(`${flag} is for a project that uses ${sdk}, and this one does not. Give --dart-version.`);
  const asked = /^\d{1,3}\.\d{1,3}(?:$|\.)/.test(text) ? (parseSemVer(text) ?? parseSemVer(`${text}.0`)) : undefined;
  if (!asked) throw new UsageError(`${flag}: "${text}" is no version. Write it like ${own.major}.${own.minor}.`);
  if (version(asked.major, asked.minor) < version(own.major, own.minor))
    throw new UsageError(`${flag}=${text} is older than this project's ${sdk} ${own.text}. Name a newer one.`);
  return later(own, asked);
}

function caveatsOf(asked: AskedSdks, own: Sdks, { dart, flutter }: Sdks): string[] {
  const caveats = [
    flutter &&
      asked.dart === undefined &&
      `Flutter ${flutter.text} is taken to come with Dart ${dart.text}. If it does not, add --dart-version.`,
    flutter &&
      asked.flutter === undefined &&
      `Dart ${dart.text} is taken to come with Flutter ${flutter.text}. If it does not, add --flutter-version.`,
    own.flutter &&
      `Which versions another Flutter pins cannot be known without it. The pins and the sources of your Flutter ${own.flutter.text} were used, so pub may choose other versions, and allow a release that a pin holds back here.`,
    'That SDK was not read, so what its own changes break in your code or your dependencies is not known.',
    version(dart.major, dart.minor) > NEWEST_VERSION &&
      `wasmcheck knows the compiler only up to Dart ${formatVersion(NEWEST_VERSION)}.`,
  ];
  return caveats.filter((caveat) => typeof caveat === 'string');
}

/** Undefined if nothing is asked. Flutter and its Dart move together, so one of them implies the other. */
export function supposing(asked: AskedSdks, own: Sdks): { sdks: Sdks; whatIf: WhatIf } | undefined {
  const askedDart = asked.dart === undefined ? undefined : parseAsked('Dart', asked.dart, own.dart);
  const askedFlutter = asked.flutter === undefined ? undefined : parseAsked('Flutter', asked.flutter, own.flutter);
  if (!askedDart && !askedFlutter) return undefined;
  const dart = askedDart ?? later(own.dart, askedFlutter && dartOf(askedFlutter));
  const flutter = askedFlutter ?? (own.flutter && later(own.flutter, flutterWith(dart)));
  const sdks = { dart, flutter };
  return { sdks, whatIf: { dart: dart.text, flutter: flutter?.text, caveats: caveatsOf(asked, own, sdks) } };
}
