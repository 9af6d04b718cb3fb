// A Flutter app's web/ folder and the files that serve its build. Nothing in them is executed.
import path from 'node:path';
import type { Files } from '../project/files.ts';
import type { Package, Project } from '../project/model.ts';
import { repositoryAround } from '../project/repository.ts';
import { SiteFile } from './site-file.ts';

/** No page or configuration is this large, unless it is generated. */
export const MAX_SITE_FILE_BYTES: number = 2 << 20;

/** A file that was left unchecked. Unlike a problem, it does not fail the run. */
export interface Unchecked {
  path: string;
  line?: number;
  message: string;
}

export class Site {
  readonly unchecked: Unchecked[] = [];
  private readonly read: Map<string, SiteFile | undefined> = new Map();
  private readonly parts: Map<(site: Site) => unknown, unknown> = new Map();

  constructor(
    readonly app: Package,
    /** Every look at the disk goes through it, so that the cache and `--watch` see a change. */
    readonly files: Files,
  ) {}

  get webFolder(): string {
    return path.join(this.app.root, 'web');
  }

  /** The app's own folder if it lies in no repository. */
  get repository(): string {
    return repositoryAround(this.app.root, this.files) ?? this.app.root;
  }

  /** Undefined if there is no such file, or if it is left unchecked. */
  file(file: string): SiteFile | undefined {
    return this.read.getOrInsertComputed(file, () => {
      const text = this.files.kindOf(file) === 'file' ? this.files.readText(file) : undefined;
      if (typeof text === 'string' && text.length <= MAX_SITE_FILE_BYTES) return new SiteFile(file, text);
      const cause =
        typeof text === 'string'
          ? `is larger than ${MAX_SITE_FILE_BYTES >> 20} MiB`
          : `cannot be read (${text?.detail})`;
      if (text !== undefined)
        this.unchecked.push({ path: file, message: `This file ${cause}, so it was not checked.` });
      return undefined;
    });
  }

  /** For a file that its parser refuses. `cause` is a phrase, such as "a string is not closed". */
  leaveUnchecked(file: SiteFile, cause: string, offset?: number): void {
    const line = offset === undefined ? undefined : file.positionAt(offset).line;
    this.unchecked.push({
      path: file.path,
      line,
      message: `This file was not checked, as it cannot be parsed: ${cause}.`,
    });
  }

  /** What a reader makes of the site, such as its page. Each reader runs once, however many rules ask. */
  part<Part>(reader: (site: Site) => Part): Part {
    return this.parts.getOrInsertComputed(reader, () => reader(this)) as Part;
  }
}

/** The sites of the Flutter apps among the targets. */
export function sitesOf(project: Project, files: Files): Site[] {
  return project.flutterApps
    .filter(({ root }) => files.kindOf(path.join(root, 'web')) === 'directory')
    .map((app) => new Site(app, files));
}
