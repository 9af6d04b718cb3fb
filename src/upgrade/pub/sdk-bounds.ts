// What a pubspec's `environment` means to pub, which is not always what it says.
import { ANY, allows, type Constraint, isEmpty, rangeOf } from '../versions/constraint.ts';
import { compareNumbers, type SemVer, semVer } from '../versions/semver.ts';
import type { Release } from './release.ts';
import { MEMBER } from './sources.ts';

export interface Sdks {
  dart: SemVer;
  flutter: SemVer | undefined;
}

/** The ones that pub knows. A bound on any other is only copied into the lock. */
const KNOWN_SDKS = ['dart', 'flutter', 'fuchsia'];
const NULL_SAFETY = semVer(2, 12, 0);
/** A major of Dart still takes the packages that end just below it, from this language version on. */
const OLDEST_LANGUAGES: ReadonlyMap<number, SemVer> = new Map([
  [3, NULL_SAFETY],
  [4, semVer(3, 0, 0)],
]);
const FLUTTER_UPPER_BOUNDS = semVer(3, 9, 0);
const DEFAULT_LANGUAGE = semVer(2, 7, 0);

/** The lower bound of the Dart constraint. To pub, one that admits no version has none. */
export function languageOf({ environment }: Pick<Release, 'environment'>): SemVer {
  const written = environment.get('sdk') ?? ANY;
  return written.min && !isEmpty(written) ? written.min.version : DEFAULT_LANGUAGE;
}

export function isNullSafe(release: Release): boolean {
  return compareNumbers(languageOf(release), NULL_SAFETY) >= 0;
}

function dartBoundsOf(release: Release, sdks: Sdks): Constraint {
  const written = release.environment.get('sdk') ?? ANY;
  const { min, max } = written;
  const below = (major: number): Constraint => rangeOf(min, { version: semVer(major, 0, 0), isInclusive: false });
  if (!max) return release.source !== MEMBER && (min?.version.major ?? 0) < 2 ? below(2) : written;
  const { major, text } = max.version;
  const oldest = OLDEST_LANGUAGES.get(major);
  const endsAtMajor = !max.isInclusive && /^\d+\.0\.0(-0)?$/.test(text) && min?.version.major !== major;
  const isStillTaken = oldest && sdks.dart.major >= major && compareNumbers(languageOf(release), oldest) >= 0;
  return endsAtMajor && isStillTaken ? below(major + 1) : written;
}

/** By the SDK's name, with `dart` for the pubspec's `sdk`. */
export function sdkBoundsOf(release: Release, sdks: Sdks): Map<string, Constraint> {
  const keepsFlutterMax = release.source === MEMBER && compareNumbers(languageOf(release), FLUTTER_UPPER_BOUNDS) >= 0;
  const bounds = new Map([['dart', dartBoundsOf(release, sdks)]]);
  for (const [sdk, constraint] of release.environment) {
    if (sdk === 'sdk') continue;
    const dropsMax = sdk === 'flutter' && !keepsFlutterMax && !isEmpty(constraint);
    bounds.set(sdk, dropsMax ? rangeOf(constraint.min, undefined) : constraint);
  }
  return bounds;
}

function versionOf(sdk: string, sdks: Sdks): SemVer | undefined {
  return sdk === 'dart' || sdk === 'flutter' ? sdks[sdk] : undefined;
}

/** The bounds that these SDKs miss. Dart 4 also refuses a language from before Dart 3. */
export function unmetBoundsOf(release: Release, sdks: Sdks): [sdk: string, bounds: Constraint][] {
  return [...sdkBoundsOf(release, sdks)].filter(([sdk, bounds]) => {
    const version = versionOf(sdk, sdks);
    if (!version) return KNOWN_SDKS.includes(sdk);
    return !allows(bounds, version) || (sdk === 'dart' && version.major >= 4 && languageOf(release).major < 3);
  });
}

/** The unmet bounds that ask for a later SDK, or one that is not there. Code that is written for it may not compile. */
export function laterSdksFor(release: Release, sdks: Sdks): [sdk: string, bounds: Constraint][] {
  return unmetBoundsOf(release, sdks).filter(([sdk, { min }]) => {
    const version = versionOf(sdk, sdks);
    return !version || !allows(rangeOf(min, undefined), version);
  });
}

/** As `Flutter >=3.27.0 and Dart ^3.6.0`. */
export function describeBounds(bounds: readonly (readonly [string, Constraint])[]): string {
  const described = bounds.map(([sdk, { text }]) => `${sdk.charAt(0).toUpperCase()}${sdk.slice(1)} ${text}`);
  return described.toReversed().join(' and ');
}
