// What a pubspec's `environment` means to pub, which is not always what it says.
import { ANY, allows, type Constraint, rangeOf } from '../versions/constraint.ts';
import { compareNumbers, type SemVer, semVer } from '../versions/semver.ts';
import type { Release } from './release.ts';
import { MEMBER } from './sources.ts';

export interface Sdks {
  dart: SemVer;
  flutter: SemVer | undefined;
}

const NULL_SAFETY = semVer(2, 12, 0);
const FLUTTER_UPPER_BOUNDS = semVer(3, 9, 0);
const DEFAULT_LANGUAGE = semVer(2, 7, 0);

/** The lower bound of the Dart constraint. */
export function languageOf({ environment }: Release): SemVer {
  return environment.get('sdk')?.min?.version ?? DEFAULT_LANGUAGE;
}

function dartBoundsOf(release: Release, sdks: Sdks): Constraint {
  const written = release.environment.get('sdk') ?? ANY;
  const { min, max } = written;
  const below = (major: number): Constraint => rangeOf(min, { version: semVer(major, 0, 0), isInclusive: false });
  if (!max) return release.source !== MEMBER && (min?.version.major ?? 0) < 2 ? below(2) : written;
  const endsAtThree = !max.isInclusive && /^3\.0\.0(-0)?$/.test(max.version.text);
  return endsAtThree && sdks.dart.major >= 3 && isNullSafe(release) ? below(4) : written;
}

function isNullSafe(release: Release): boolean {
  return compareNumbers(languageOf(release), NULL_SAFETY) >= 0;
}

/** By the SDK's name, with `dart` for the pubspec's `sdk`. */
export function sdkBoundsOf(release: Release, sdks: Sdks): Map<string, Constraint> {
  const keepsFlutterMax = release.source === MEMBER && compareNumbers(languageOf(release), FLUTTER_UPPER_BOUNDS) >= 0;
  const bounds = new Map([['dart', dartBoundsOf(release, sdks)]]);
  for (const [sdk, constraint] of release.environment) {
    if (sdk === 'sdk') continue;
    bounds.set(sdk, sdk === 'flutter' && !keepsFlutterMax ? rangeOf(constraint.min, undefined) : constraint);
  }
  return bounds;
}

/** The bounds that these SDKs miss. Dart 3 also refuses a dependency from before null safety. */
export function unmetBoundsOf(release: Release, sdks: Sdks): [sdk: string, bounds: Constraint][] {
  return [...sdkBoundsOf(release, sdks)].filter(([sdk, bounds]) => {
    const version = sdk === 'dart' || sdk === 'flutter' ? sdks[sdk] : undefined;
    if (!version || !allows(bounds, version)) return true;
    return sdk === 'dart' && version.major >= 3 && release.source !== MEMBER && !isNullSafe(release);
  });
}

/** As `Flutter >=3.27.0 and Dart ^3.6.0`. */
export function describeBounds(bounds: readonly (readonly [string, Constraint])[]): string {
  const described = bounds.map(([sdk, { text }]) => `${sdk.charAt(0).toUpperCase()}${sdk.slice(1)} ${text}`);
  return described.toReversed().join(' and ');
}
