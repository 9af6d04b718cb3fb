// A code host can mark only files of the repository, by their paths from its root.
import path from 'node:path';
import type { Finding, Report } from '../findings/schema.ts';
import { isWithin, relativePath } from '../project/paths.ts';
import { pubspecPath } from '../project/pubspecs.ts';
import type { RenderContext } from './formats.ts';
import { chainBehind, packagesAlong, pubChainOf } from './package-chain.ts';

export interface Place {
  /** From the repository's root. */
  file: string;
  line: number;
}

/** The line of each package that a pubspec depends on. */
export function dependencyLines(pubspec: readonly string[]): Map<string, number> {
  const lines = new Map<string, number>();
  let isInSection = false;
  let depth: string | undefined;
  for (const [index, line] of pubspec.entries()) {
    const [, indent, key] = /^( *)["']?(\w+)["']?\s*:/.exec(line) ?? [];
    if (indent === '') {
      isInSection = key === 'dependencies' || key === 'dev_dependencies';
      depth = undefined;
    } else if (indent !== undefined && isInSection) {
      depth ??= indent;
      if (indent === depth && !lines.has(key)) lines.set(key, index + 1);
    }
  }
  return lines;
}

export class Repository {
  private readonly folder: string;

  constructor(
    private readonly report: Report,
    private readonly context: RenderContext,
  ) {
    this.folder = context.sources.repositoryRoot();
  }

  /** Takes a path of the report. Undefined for a file outside the repository. */
  pathOf(file: string): string | undefined {
    const absolute = path.resolve(this.context.root, file);
    return isWithin(this.folder, absolute) ? relativePath(this.folder, absolute) : undefined;
  }

  /** A pub cache or an SDK can lie inside a checkout, and is no part of it all the same. */
  committedPathOf(file: string): string | undefined {
    return this.context.sources.isFetched(file) ? undefined : this.pathOf(file);
  }

  /** For a finding in the app, or in a path package that is kept beside it. */
  ownPathOf({ origin, path: file }: Finding): string | undefined {
    return origin === 'app' ? this.pathOf(file) : this.committedPathOf(file);
  }

  /** The line of the app's pubspec that brings in the finding's package; its first, if none is known to. */
  dependencyOf(finding: Finding): Place {
    const [app, direct] = pubChainOf(this.report, finding.package, finding.packageVersion);
    const appRoot = app === undefined ? undefined : this.context.program(finding).project.packages.get(app)?.root;
    const pubspec = pubspecPath(appRoot && isWithin(this.folder, appRoot) ? appRoot : this.context.root);
    const declared = dependencyLines(this.context.sources.linesOf(pubspec));
    // The dependency that the imports pass through is the one to change, though another may be nearer for pub.
    const names = [...packagesAlong(finding), direct];
    const line = names.map((name) => declared.get(name ?? '')).find(Boolean) ?? 1;
    return { file: relativePath(this.folder, pubspec), line };
  }

  chainOf(finding: Finding): readonly string[] {
    return chainBehind(this.report, finding);
  }
}
