// Dart's version constraints. The grammar has no "or", so each is one range.
import {
  compareNumbers,
  compareSemVer,
  isPreRelease,
  nextMajor,
  parseSemVer,
  SEMVER_PATTERN,
  type SemVer,
} from './semver.ts';

export interface Bound {
  version: SemVer;
  isInclusive: boolean;
}

export interface Constraint {
  /** As it was written. */
  text: string;
  min?: Bound;
  max?: Bound;
}

export const ANY: Constraint = { text: 'any' };

const TERM = new RegExp(String.raw`\s*([<>]=?)?\s*(${SEMVER_PATTERN})`, 'gy');

/** `direction` is 1 for lower bounds and -1 for upper ones. */
function tighter(direction: number, left: Bound | undefined, right: Bound | undefined): Bound | undefined {
  if (!left || !right) return left ?? right;
  const order = direction * compareSemVer(left.version, right.version);
  return order > 0 || (order === 0 && !left.isInclusive) ? left : right;
}

export function rangeOf(min: Bound | undefined, max: Bound | undefined): Constraint {
  if (min?.isInclusive && max?.isInclusive && min.version.text === max.version.text)
    return { text: min.version.text, min, max };
  const term = (sign: string, bound: Bound | undefined): string[] =>
    bound ? [`${sign}${bound.isInclusive ? '=' : ''}${bound.version.text}`] : [];
  return { text: [...term('>', min), ...term('<', max)].join(' ') || 'any', min, max };
}

export function intersect(left: Constraint, right: Constraint): Constraint {
  return rangeOf(tighter(1, left.min, right.min), tighter(-1, left.max, right.max));
}

export function parseConstraint(text: string): Constraint | undefined {
  const trimmed = text.trim();
  if (trimmed === 'any') return { text };
  if (trimmed.startsWith('^')) {
    const version = parseSemVer(trimmed.slice(1).trim());
    if (!version) return undefined;
    return { text, min: { version, isInclusive: true }, max: { version: nextMajor(version), isInclusive: false } };
  }
  let range = ANY;
  let length = 0;
  for (const [term, operator = '=', number] of trimmed.matchAll(TERM)) {
    const bound = { version: parseSemVer(number) as SemVer, isInclusive: operator.endsWith('=') };
    range = intersect(range, rangeOf(operator[0] === '<' ? undefined : bound, operator[0] === '>' ? undefined : bound));
    length += term.length;
  }
  return length > 0 && length === trimmed.length ? { ...range, text } : undefined;
}

/** `<2.0.0` also keeps out 2.0.0's pre-releases, unless the range begins with one of them. */
function excludesPreReleasesOfMax(min: Bound | undefined, { version, isInclusive }: Bound): boolean {
  if (isInclusive || isPreRelease(version) || version.build.length > 0) return false;
  return !(min && isPreRelease(min.version) && compareNumbers(min.version, version) === 0);
}

export function allows({ min, max }: Constraint, version: SemVer): boolean {
  if (min && compareSemVer(version, min.version) < (min.isInclusive ? 0 : 1)) return false;
  if (!max) return true;
  if (excludesPreReleasesOfMax(min, max)) return compareNumbers(version, max.version) < 0;
  return compareSemVer(version, max.version) <= (max.isInclusive ? 0 : -1);
}

/** The one version that a constraint names, if it is no range. */
export function exactVersionOf({ min, max }: Constraint): SemVer | undefined {
  const isExact = min?.isInclusive && max?.isInclusive && compareSemVer(min.version, max.version) === 0;
  return isExact ? min.version : undefined;
}

export function isEmpty({ min, max }: Constraint): boolean {
  if (!min || !max) return false;
  return compareSemVer(min.version, max.version) >= (min.isInclusive && max.isInclusive ? 1 : 0);
}

/** As pub prints it, to whom `<2.0.0-0` and `<2.0.0` are one bound. */
export function spellingOf(constraint: Constraint): string {
  return isEmpty(constraint) ? '<empty>' : rangeOf(constraint.min, constraint.max).text.replace(/(<[\d.]+)-0$/, '$1');
}
