// What a changelog says will break between two versions.
import { compareMajors, compareSemVer, isPreRelease, type SemVer } from '../versions/semver.ts';
import { entriesOf } from './entries.ts';
import { plainText } from './plain-text.ts';
import { type Section, sectionsOf } from './sections.ts';

export interface ChangelogEntry {
  version: string;
  /** Plain text, on one line. */
  text: string;
}

export interface ChangelogExcerpt {
  /**
   * `breaking`: the entries are those marked so. `unmarked`: none is, and they are those of each major's first release.
   * `silent`: it says nothing of these versions. `missing`: the archive has no changelog.
   */
  changelog: 'breaking' | 'unmarked' | 'silent' | 'missing';
  entries: ChangelogEntry[];
  /** How many more there are. */
  omitted: number;
}

const ENTRY_LIMIT = 50;

/** Newest first, so a release comes before its pre-releases, whose entries it tends to repeat. */
function sectionsBetween(changelog: string, older: SemVer, newer: SemVer): Section[] {
  return sectionsOf(changelog)
    .filter(({ version }) => compareSemVer(version, older) > 0 && compareSemVer(version, newer) <= 0)
    .sort((left, right) => compareSemVer(right.version, left.version));
}

/** Each later major's sections, up to its first stable release. */
function startsOfMajors(sections: readonly Section[], older: SemVer): Section[] {
  const startsMajor = ({ version }: Section, index: number): boolean => {
    const previous = sections.slice(index + 1).find((one) => !isPreRelease(one.version));
    return compareMajors(version, previous?.version ?? older) > 0;
  };
  return sections.filter(startsMajor);
}

function excerptOf(sections: readonly Section[], isBreaking: boolean): Omit<ChangelogExcerpt, 'changelog'> {
  const sources = new Map<string, string>();
  for (const { version, lines } of sections)
    for (const entry of entriesOf(lines))
      if (entry.isBreaking === isBreaking) sources.getOrInsert(entry.source, version.text);
  const entries = [...sources]
    .slice(0, ENTRY_LIMIT)
    .map(([source, version]) => ({ version, text: plainText(source) }))
    .filter(({ text }) => text !== '');
  return { entries, omitted: Math.max(0, sources.size - ENTRY_LIMIT) };
}

/** Those after `older`, up to and with `newer`. */
export function breakingEntries(changelog: string, older: SemVer, newer: SemVer): ChangelogExcerpt {
  if (changelog.trim() === '') return { changelog: 'missing', entries: [], omitted: 0 };
  const sections = sectionsBetween(changelog, older, newer);
  const marked = excerptOf(sections, true);
  if (marked.entries.length > 0) return { changelog: 'breaking', ...marked };
  const unmarked = excerptOf(startsOfMajors(sections, older), false);
  return { changelog: sections.length > 0 ? 'unmarked' : 'silent', ...unmarked };
}
