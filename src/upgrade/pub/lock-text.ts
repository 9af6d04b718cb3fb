// Writes pubspec.lock as pub does, so that `pub get` has nothing to change and a diff shows only the upgrade.
import path from 'node:path';
import { asFields, asString, type Fields } from '../../project/documents.ts';
import { ANY, type Constraint, intersect, spellingOf } from '../versions/constraint.ts';
import type { Catalog } from './catalog.ts';
import { folderOfSource } from './local-sources.ts';
import { isLocked, sourceOfLocked } from './locked.ts';
import type { Release, Solution } from './release.ts';
import { sdkBoundsOf } from './sdk-bounds.ts';
import { isHosted, isOfSdk, MEMBER } from './sources.ts';
import type { Workspace } from './workspace.ts';

function scalarOf(value: unknown): string {
  const isPlain = typeof value === 'string' && /^[a-z_][\w-]*$/i.test(value) && !/^(true|false|null)$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}

function linesOf(fields: Fields, indent: string): string[] {
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
  return keys.sort().flatMap((key) => {
    const nested = asFields(fields[key]);
    const lines = nested ? linesOf(nested, `${indent}  `) : [];
    const head = `${indent}${scalarOf(key)}:`;
    return lines.length > 0 ? [head, ...lines] : [`${head} ${scalarOf(fields[key])}`];
  });
}

/** Only the root's dependencies are direct, but any member's overrides count. */
function relationOf(name: string, { members }: Workspace): string {
  const [{ dependencies: main, devDependencies: dev }] = members;
  const relations = { main, dev, overridden: members.flatMap(({ overrides }) => overrides) };
  const found = Object.entries(relations).find(([, dependencies]) => dependencies.some((one) => one.name === name));
  return found ? `direct ${found[0]}` : 'transitive';
}

function originOf(release: Release, catalog: Catalog): { source: unknown; description: unknown } {
  const { workspace } = catalog;
  const { name, source } = release;
  const old = workspace.lock.get(name);
  if (isHosted(source)) {
    // A checksum that is locked guards against a server whose archive has changed, so it is never replaced.
    const locked = isLocked(release, workspace) ? asString(old?.description.sha256) : undefined;
    return { source: 'hosted', description: { name, sha256: locked ?? catalog.sha256Of(release), url: source } };
  }
  if (isOfSdk(source)) return { source: 'sdk', description: source.slice('sdk '.length) };
  if (old && sourceOfLocked(old, workspace) === source) return { source: old.source, description: old.description };
  const relative = path.relative(workspace.root, folderOfSource(source) as string);
  return { source: 'path', description: { path: relative.replaceAll(path.sep, '/'), relative: true } };
}

/** What all the packages together need of each SDK. */
function sdksOf(solution: Solution, { members, sdks }: Workspace): Fields {
  const overridden = members.flatMap(({ overrides }) => overrides.map(({ name }) => name));
  const joined = new Map<string, Constraint>();
  for (const release of solution.values()) {
    if (overridden.includes(release.name)) continue;
    for (const [sdk, bounds] of sdkBoundsOf(release, sdks)) joined.set(sdk, intersect(joined.get(sdk) ?? ANY, bounds));
  }
  return Object.fromEntries([...joined].map(([sdk, bounds]) => [sdk, spellingOf(bounds)]));
}

/** The comments at the top and the line ends are those of `oldText`. */
export function lockTextOf(solution: Solution, catalog: Catalog, oldText: string): string {
  const { workspace } = catalog;
  const entryOf = (release: Release): Fields => ({
    dependency: relationOf(release.name, workspace),
    ...originOf(release, catalog),
    version: release.version.text,
  });
  const packages = [...solution.values()].filter(({ source }) => source !== MEMBER);
  const entries = Object.fromEntries(packages.map((release) => [release.name, entryOf(release)]));
  const lines = linesOf({ packages: entries, sdks: sdksOf(solution, workspace) }, '');
  const header = /^(?:#.*\r?\n)*/.exec(oldText)?.[0];
  return header + [...lines, ''].join(oldText.includes('\r\n') ? '\r\n' : '\n');
}
