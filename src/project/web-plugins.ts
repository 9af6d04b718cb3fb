import path from 'node:path';
import type { DependencyGraph } from './dependency-graph.ts';
import { asFields, asString, Documents, type Fields } from './documents.ts';
import { Files } from './files.ts';
import type { EntryPoint, Package, Project } from './model.ts';
import { Pubspecs, pubspecPath } from './pubspecs.ts';

/** A package's implementation of a plugin for the web. */
export interface WebPlugin {
  name: string;
  /** The plugin that it stands in for, if not itself. */
  implemented: string | undefined;
  entryPoint: EntryPoint;
}

/** What a pubspec's text must have to be worth parsing. Most that name the web only point to a default package. */
const SIGNS: readonly RegExp[] = [/fileName|[pP]luginClass/, /\bweb["']?\s*:/, /\bplugin["']?\s*:/];

export function pluginSectionOf(root: string, pubspecs: Pubspecs): Fields | undefined {
  return asFields(asFields(pubspecs.section(root, 'flutter'))?.plugin);
}

export function webPlatformOf(plugin: Fields | undefined): Fields | undefined {
  return asFields(asFields(plugin?.platforms)?.web);
}

export function webPluginOf({ name, root, lib, origin }: Package, pubspecs: Pubspecs): WebPlugin | undefined {
  if (origin === 'dependency') pubspecs.reportDamage(root);
  const text = pubspecs.text(root);
  if (!SIGNS.every((sign) => sign.test(text))) return undefined;
  const plugin = pluginSectionOf(root, pubspecs);
  const web = webPlatformOf(plugin);
  if (!web || 'default_package' in web) return undefined;
  const fileName = asString(web.fileName);
  if (!fileName || !asString(web.pluginClass)) {
    const cause = 'its web plugin needs both "pluginClass" and "fileName"';
    pubspecs.documents.reportMalformed(pubspecPath(root), cause, `Add them, or use another version of ${name}.`);
  }
  if (!fileName) return undefined;
  const entryPoint = { path: path.join(lib, fileName), plugin: name, pluginClass: asString(web.pluginClass) };
  return { name, implemented: asString(plugin?.implements) || undefined, entryPoint };
}

/** The other packages that Flutter registers as the web side of the plugin with this name. */
export function webImplementationsOf(name: string, { entryPoints, packages }: Project): Package[] {
  const pubspecs = new Pubspecs(new Documents(new Files()));
  const owner = packages.get(name);
  // An implementation need not say what it implements, if the plugin names it as its default.
  const endorsed = owner && webPlatformOf(pluginSectionOf(owner.root, pubspecs))?.default_package;
  return entryPoints
    .flatMap(({ plugin }) => (plugin === name ? undefined : packages.get(plugin ?? '')) ?? [])
    .filter((candidate) => candidate.name === endorsed || webPluginOf(candidate, pubspecs)?.implemented === name);
}

/** The plugins that Flutter registers in an app, by name. Where it would refuse to choose, all the candidates. */
export function registeredPlugins(app: Package, graph: DependencyGraph, pubspecs: Pubspecs): WebPlugin[] {
  const groups = new Map<string, WebPlugin[]>();
  for (const member of graph.closureOf(app)) {
    const plugin = webPluginOf(member, pubspecs);
    if (!plugin) continue;
    const group = plugin.implemented ?? plugin.name;
    groups.set(group, [...(groups.get(group) ?? []), plugin]);
  }
  const directNames = graph.dependenciesOf(app);
  const registered = [...groups].flatMap(([group, candidates]) => {
    const direct = candidates.filter(({ name }) => directNames.includes(name));
    const winner = chooseImplementation(group, candidates, direct);
    if (winner) return [winner];
    const rivals = (direct.length > 0 ? direct : candidates).map(({ name }) => name).sort();
    const cure = direct.length > 0 ? 'Keep only one of them in' : 'Add the one you want to';
    const message = `Flutter cannot choose a web implementation of ${group} among ${rivals.join(', ')}. ${cure} the dependencies of ${app.name}.`;
    pubspecs.documents.report({ kind: 'missing-package', path: pubspecPath(app.root), message });
    return candidates;
  });
  return registered.sort((left, right) => (left.name < right.name ? -1 : 1));
}

function chooseImplementation(group: string, candidates: WebPlugin[], direct: WebPlugin[]): WebPlugin | undefined {
  if (candidates.length === 1) return candidates[0];
  if (direct.length === 0) return candidates.find(({ name }) => name === group);
  if (direct.length === 1) return direct[0];
  const overrides = direct.filter(({ implemented }) => implemented);
  return direct.length === 2 && overrides.length === 1 ? overrides[0] : undefined;
}
