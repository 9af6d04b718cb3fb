// A server's security advisories on one package, in the OSV format as far as pub reads it.
import { asFields, asList, asString, asStrings } from '../../project/documents.ts';
import { parseSemVer, type SemVer } from '../versions/semver.ts';
import { parseJson } from './listing.ts';

export interface Advisory {
  id: string;
  aliases: readonly string[];
  summary: string;
  url: string | undefined;
  /** The affected ones. Like pub, we do not read ranges. */
  versions: readonly SemVer[];
}

function affectedVersionsIn(affected: unknown, name: string): SemVer[] {
  return asList(affected).flatMap((item) => {
    const entry = asFields(item);
    const subject = asFields(entry?.package);
    const isOurs = subject?.name === name && asString(subject.ecosystem)?.toLowerCase() === 'pub';
    return isOurs ? asList(entry?.versions).flatMap((version) => parseSemVer(version) ?? []) : [];
  });
}

/** Undefined if the text is no list of advisories. */
export function parseAdvisories(name: string, text: string): Advisory[] | undefined {
  const items = parseJson(text)?.advisories;
  if (!Array.isArray(items)) return undefined;
  return items.map((item) => {
    const { id, aliases, summary, affected, database_specific: specific } = asFields(item) ?? {};
    return {
      id: asString(id) ?? 'unnamed',
      aliases: asStrings(aliases),
      summary: asString(summary) ?? '',
      url: asString(asFields(specific)?.pub_display_url),
      versions: affectedVersionsIn(affected, name),
    };
  });
}
