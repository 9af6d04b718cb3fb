// Reads a pubspec's dependencies, and refuses what pub refuses.
import path from 'node:path';
import { asFields, asString, type Fields } from '../../project/documents.ts';
import type { Dependency } from '../solver/model.ts';
import { ANY, type Constraint, parseConstraint } from '../versions/constraint.ts';
import { compareNumbers, type SemVer, semVer } from '../versions/semver.ts';
import { type GitPlace, gitSource, pathSource, readGitPlace } from './local-sources.ts';
import { serverUrlOf, UNKNOWN } from './sources.ts';

/** A name goes into URLs and paths, so nothing else may pass for one. */
export const PACKAGE_NAME: RegExp = /^[a-zA-Z_]\w*(\.[a-zA-Z_]\w*)*$/;

/** The language versions from which pub takes `hosted: URL`, refuses keys that it does not know, and takes `tag_pattern`. */
const SHORT_HOSTED = semVer(2, 15, 0);
const STRICT_KEYS = semVer(3, 7, 0);
const TAG_PATTERNS = semVer(3, 9, 0);

export class PubspecFault extends Error {}

/** Where a pubspec lies, which decides what its dependencies refer to. */
export interface Origin {
  /** The default one. */
  server: string;
  /** Of a member or a path package. */
  folder?: string;
  /** Of a git package, with the commit as `ref`. */
  git?: GitPlace;
}

export interface Owner extends Origin {
  name: string;
  language: SemVer;
}

export function constraintOf(value: unknown, subject: string): Constraint {
  if (value === undefined || value === null) return ANY;
  const constraint = typeof value === 'string' ? parseConstraint(value) : undefined;
  if (!constraint) throw new PubspecFault(`the constraint on ${subject} is not valid`);
  return constraint;
}

function isFrom(version: SemVer, { language }: Owner): boolean {
  return compareNumbers(language, version) >= 0;
}

function hasUnknownKey(description: Fields, known: readonly string[], owner: Owner): boolean {
  return isFrom(STRICT_KEYS, owner) && Object.keys(description).some((key) => !known.includes(key));
}

function serverOf(description: unknown, owner: Owner): string | undefined {
  if (description === null) return owner.server;
  const isShort = isFrom(SHORT_HOSTED, owner);
  // Before the short form, a text was the package's name on the default server.
  if (typeof description === 'string')
    return isShort ? serverUrlOf(description) : PACKAGE_NAME.test(description) ? owner.server : undefined;
  const fields = asFields(description);
  if (!fields || hasUnknownKey(fields, ['name', 'url'], owner) || !(isShort || asString(fields.name))) return undefined;
  return serverUrlOf(fields.url ?? owner.server);
}

function gitSourceOf(description: unknown, owner: Owner): string | undefined {
  const fields = asFields(description) ?? { url: description };
  if (hasUnknownKey(fields, ['url', 'ref', 'path', 'tag_pattern'], owner)) return undefined;
  if (fields.tag_pattern && (fields.ref || !isFrom(TAG_PATTERNS, owner))) return undefined;
  const place = readGitPlace(fields, owner.folder);
  return place && gitSource(place);
}

/** A path in a git package stays in its repository, at the same commit. A hosted package can have none. */
function pathSourceOf(description: unknown, { folder, git }: Owner): string | undefined {
  if (typeof description !== 'string') return undefined;
  if (git) return gitSource({ ...git, path: path.posix.join(git.path, description) });
  return folder && pathSource(path.resolve(folder, description));
}

function sourceOf({ version: _, ...sources }: Fields, owner: Owner): string | undefined {
  const [[kind, description] = ['hosted', null], ...others] = Object.entries(sources);
  if (others.length > 0) return undefined;
  switch (kind) {
    case 'hosted':
      return serverOf(description, owner);
    case 'git':
      return gitSourceOf(description, owner);
    case 'path':
      return pathSourceOf(description, owner);
    case 'sdk':
      return asString(description) && `sdk ${description}`;
    default:
      return UNKNOWN;
  }
}

/** Reads `dependencies` or one of its kin. Throws `PubspecFault`. */
export function readDependencies(section: unknown, owner: Owner): Dependency[] {
  if (section !== undefined && section !== null && !asFields(section))
    throw new PubspecFault('its dependencies are not a map');
  return Object.entries(asFields(section) ?? {}).map(([name, value]) => {
    if (!PACKAGE_NAME.test(name)) throw new PubspecFault(`"${name}" is not the name of a package`);
    if (name === owner.name) throw new PubspecFault('it depends on itself');
    const fields = asFields(value) ?? { version: value };
    const source = sourceOf(fields, owner);
    if (!source) throw new PubspecFault(`the source of ${name} is not one that pub takes there`);
    return { name, source, constraint: constraintOf(fields.version, name) };
  });
}
