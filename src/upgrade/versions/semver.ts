// Dart's versions. Unlike npm's, a build suffix counts: 1.0.0 < 1.0.0+2 < 1.0.0+10.

export interface SemVer {
  text: string;
  major: number;
  minor: number;
  patch: number;
  /** The dotted parts after `-`, and those after `+`. */
  preRelease: readonly string[];
  build: readonly string[];
}

const SUFFIX = String.raw`[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*`;

export const SEMVER_PATTERN: string = String.raw`(\d+)\.(\d+)\.(\d+)(?:-(${SUFFIX}))?(?:\+(${SUFFIX}))?`;

const WHOLE_SEMVER = new RegExp(`^${SEMVER_PATTERN}$`);
const NUMERIC = /^\d+$/;

export function parseSemVer(text: unknown): SemVer | undefined {
  const match = typeof text === 'string' && WHOLE_SEMVER.exec(text);
  if (!match) return undefined;
  const [major, minor, patch] = match.slice(1, 4).map(Number);
  const [preRelease, build] = match.slice(4).map((suffix) => suffix?.split('.') ?? []);
  return { text: match[0], major, minor, patch, preRelease, build };
}

export function semVer(major: number, minor: number, patch: number): SemVer {
  return { text: `${major}.${minor}.${patch}`, major, minor, patch, preRelease: [], build: [] };
}

export function isPreRelease(version: SemVer): boolean {
  return version.preRelease.length > 0;
}

/** Numbers come before words. */
function compareParts(left: string, right: string): number {
  const [isLeftNumeric, isRightNumeric] = [NUMERIC.test(left), NUMERIC.test(right)];
  if (isLeftNumeric && isRightNumeric) return Number(left) - Number(right);
  if (isLeftNumeric || isRightNumeric) return isLeftNumeric ? -1 : 1;
  return left < right ? -1 : Number(left > right);
}

function compareSuffixes(left: readonly string[], right: readonly string[]): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const order = compareParts(left[index], right[index]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

/** By the three numbers alone. */
export function compareNumbers(left: SemVer, right: SemVer): number {
  return left.major - right.major || left.minor - right.minor || left.patch - right.patch;
}

export function compareSemVer(left: SemVer, right: SemVer): number {
  return (
    compareNumbers(left, right) ||
    Number(isPreRelease(right)) - Number(isPreRelease(left)) ||
    compareSuffixes(left.preRelease, right.preRelease) ||
    compareSuffixes(left.build, right.build)
  );
}

/** The first version of the next major. Below 1.0.0, each minor counts as a major. */
export function nextMajor({ major, minor }: SemVer): SemVer {
  return major > 0 ? semVer(major + 1, 0, 0) : semVer(0, minor + 1, 0);
}

/** Zero if the two belong to one major. */
export function compareMajors(left: SemVer, right: SemVer): number {
  return left.major - right.major || (left.major === 0 ? left.minor - right.minor : 0);
}

/** How many majors lie between two versions, in either direction. From 0.x, reaching 1.0.0 is one step. */
export function majorSteps(from: SemVer, to: SemVer): number {
  return Math.abs(compareMajors(from, to));
}
