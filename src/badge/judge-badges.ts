// Whether pub.dev would tag each package is:wasm-ready.
import path from 'node:path';
import { Kernels } from '../check/kernels.ts';
import type { CheckOptions } from '../check/options.ts';
import { Sources } from '../program/sources.ts';
import { uriOf } from '../program/uris.ts';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { loadPackage } from '../project/load-project.ts';
import { reportPath } from '../project/paths.ts';
import { Pubspecs } from '../project/pubspecs.ts';
import { unreadableFolderProblems } from '../project/unreadable-folders.ts';
import { beyondTheTag } from './beyond-the-tag.ts';
import { causesIn } from './causes.ts';
import { type Badges, DEFAULT_RULE, NEWEST_RULE, type PackageBadge, type PanaRule } from './model.ts';
import { publishedPackages } from './published-packages.ts';
import { rootsOf } from './roots.ts';
import { TagGraph } from './tag-graph.ts';

interface Run {
  options: CheckOptions;
  pana: PanaRule;
  root: string;
  sources: Sources;
}

function judge(folder: string, { options, pana, root, sources }: Run): PackageBadge {
  const files = new Files();
  const pubspecs = new Pubspecs(new Documents(files));
  const { cwd = '.', packages, sdk = 'auto', dartVersion } = options;
  const { project, owner } = loadPackage(folder, { cwd: path.resolve(cwd), packages, sdk, dartVersion }, files);
  const roots = rootsOf(owner, pubspecs);
  const graph = new TagGraph(roots.judged, pana, project, sources);
  const causes = causesIn(graph, owner, root);
  const problems = [...project.problems, ...unreadableFolderProblems([owner.lib], files), ...graph.problems];

  const isLibrary = (file: string): boolean => {
    const content = sources.load(file, owner.languageVersion ?? project.dartVersion);
    return 'summary' in content && !content.summary.isPart;
  };
  const libraries = { judged: roots.judged.filter(isLibrary), others: roots.others.filter(isLibrary) };
  const beyond =
    causes.length + problems.length === 0
      ? beyondTheTag({ owner, project, pubspecs }, libraries, options, root)
      : undefined;
  problems.push(...(beyond?.ownErrors ?? []));
  const verdict = causes.length > 0 ? 'not-ready' : problems.length > 0 ? 'unknown' : 'ready';
  const hasLaterRule = verdict === 'ready' && pana !== NEWEST_RULE;
  return {
    package: owner.name,
    path: reportPath(root, folder) || '.',
    verdict,
    roots: roots.judged.map((file) => uriOf(file, owner)),
    causes,
    problems: problems.map((problem) => ({ ...problem, path: problem.path && reportPath(root, problem.path) })),
    laterCauses: hasLaterRule ? causesIn(new TagGraph(roots.judged, NEWEST_RULE, project, sources), owner, root) : [],
    failures: (verdict === 'ready' && beyond?.failures) || [],
    failingLibraries: (verdict === 'ready' && beyond?.failingLibraries) || [],
  };
}

/** It reads no wasmcheck.yaml and no baseline, as pub.dev does not. */
export function judgeBadges(options: CheckOptions, pana: PanaRule = DEFAULT_RULE): Badges {
  const files = new Files();
  const { root, folders, unpublished } = publishedPackages(options, new Pubspecs(new Documents(files)));
  const run = { options, pana, root, sources: new Sources(files, new Kernels().scanner, () => 0) };
  return {
    root,
    pana,
    packages: folders.map((folder) => judge(folder, run)),
    unpublished: unpublished.map((folder) => reportPath(root, folder) || '.'),
  };
}
