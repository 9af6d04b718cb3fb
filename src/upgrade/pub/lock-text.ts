// Writes pubspec.lock as pub does, so that `pub get` has nothing to change and a diff shows only the upgrade.
import { asFields, type Fields } from '../../project/documents.ts';
import { ANY, type Constraint, intersect } from '../versions/constraint.ts';
import type { Catalog } from './catalog.ts';
import type { Release, Solution } from './release.ts';
import { sdkBoundsOf } from './sdk-bounds.ts';
import { isHosted, MEMBER, serverUrlOf } from './sources.ts';
import { lockPath, type Workspace } from './workspace.ts';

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

function relationOf(name: string, { members: [root] }: Workspace): string {
  const relations = { main: root.dependencies, dev: root.devDependencies, overridden: root.overrides };
  const found = Object.entries(relations).find(([, dependencies]) => dependencies.some((one) => one.name === name));
  return found ? `direct ${found[0]}` : 'transitive';
}

function entryOf(release: Release, old: Fields | undefined, catalog: Catalog): Fields {
  const { name, source, version } = release;
  const dependency = old?.dependency ?? relationOf(name, catalog.workspace);
  if (isHosted(source)) {
    if (old?.version === version.text && serverUrlOf(asFields(old.description)?.url) === source) return old;
    const description = { name, sha256: catalog.sha256Of(release), url: source };
    return { dependency, description, source: 'hosted', version: version.text };
  }
  const [kind, sdk] = source.split(' ');
  return kind === 'sdk'
    ? { dependency, description: sdk, source: kind, version: version.text }
    : { ...old, version: version.text };
}

/** What all the packages together need of each SDK. */
function sdksOf(solution: Solution, { members, sdks }: Workspace): Fields {
  const overridden = members.flatMap(({ overrides }) => overrides.map(({ name }) => name));
  const joined = new Map<string, Constraint>();
  for (const release of solution.values()) {
    if (overridden.includes(release.name)) continue;
    for (const [sdk, bounds] of sdkBoundsOf(release, sdks)) joined.set(sdk, intersect(joined.get(sdk) ?? ANY, bounds));
  }
  return Object.fromEntries([...joined].map(([sdk, { text }]) => [sdk, text]));
}

/** The comments at the top and the line ends are those of `oldText`. */
export function lockTextOf(solution: Solution, catalog: Catalog, oldText: string): string {
  const { workspace } = catalog;
  const old = asFields(workspace.pubspecs.documents.yaml(lockPath(workspace.root), '')?.packages) ?? {};
  const packages = [...solution.values()]
    .filter(({ source }) => source !== MEMBER)
    .map((release) => [release.name, entryOf(release, asFields(old[release.name]), catalog)]);
  const lines = linesOf({ packages: Object.fromEntries(packages), sdks: sdksOf(solution, workspace) }, '');
  const header = /^(?:#.*\r?\n)*/.exec(oldText)?.[0];
  return header + [...lines, ''].join(oldText.includes('\r\n') ? '\r\n' : '\n');
}
