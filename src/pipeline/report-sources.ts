// The formats in src/report read no file. What they show beside the findings is read here, and only when they ask.
import path from 'node:path';
import { Files } from '../project/files.ts';
import { readInstalledText } from '../project/installed-files.ts';
import { isInPubCache } from '../project/pub-cache.ts';
import { repositoryAround } from '../project/repository.ts';
import { readRulePage } from '../project/rule-pages.ts';
import { type LinesOf, sourceLinesIn } from '../project/source-lines.ts';

export interface ReportSources {
  /** For Dart files and pubspecs alike. */
  linesOf: LinesOf;
  /** The Markdown page of the rule with this name. */
  rulePage(name: string): string;
  /** The nearest folder with a `.git`, else the project's root. */
  repositoryRoot(): string;
  /** Whether a path of the report lies in a pub cache, or in a checkout of its own, as a Flutter SDK does. */
  isFetched(file: string): boolean;
  /** The version of wasmcheck itself. */
  toolVersion(): string;
}

export function reportSourcesOf(root: string): ReportSources {
  const files = new Files();
  const checkoutOf = (folder: string): string | undefined => repositoryAround(folder, files);
  return {
    linesOf: sourceLinesIn(root),
    rulePage: readRulePage,
    repositoryRoot: () => checkoutOf(root) ?? root,
    isFetched: (file) => {
      const absolute = path.resolve(root, file);
      return isInPubCache(absolute, files) || checkoutOf(path.dirname(absolute)) !== checkoutOf(root);
    },
    toolVersion: () => JSON.parse(readInstalledText('package.json')).version,
  };
}
