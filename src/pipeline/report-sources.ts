// The formats in src/report read no file. What they show beside the findings is read here, and only when they ask.
import path from 'node:path';
import { Files } from '../project/files.ts';
import { readInstalledText } from '../project/installed-files.ts';
import { ancestorsOf, childOf } from '../project/paths.ts';
import { isInPubCache } from '../project/pub-cache.ts';
import { readRulePage } from '../project/rule-pages.ts';
import { type LinesOf, sourceLinesIn } from '../project/source-lines.ts';

export interface ReportSources {
  /** For Dart files and pubspecs alike. */
  linesOf: LinesOf;
  /** The Markdown page of the rule with this name. */
  rulePage(name: string): string;
  /** The nearest folder with a `.git`, else the project's root. */
  repositoryRoot(): string;
  /** Takes a path of the report. */
  isInPubCache(file: string): boolean;
  /** The version of wasmcheck itself. */
  toolVersion(): string;
}

export function reportSourcesOf(root: string): ReportSources {
  const files = new Files();
  return {
    linesOf: sourceLinesIn(root),
    rulePage: readRulePage,
    repositoryRoot: () => ancestorsOf(root).find((folder) => files.kindOf(childOf(folder, '.git'))) ?? root,
    isInPubCache: (file) => isInPubCache(path.resolve(root, file), files),
    toolVersion: () => JSON.parse(readInstalledText('package.json')).version,
  };
}
