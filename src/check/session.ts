import path from 'node:path';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { Names } from '../program/names.ts';
import { Program } from '../program/program.ts';
import { type FileContent, Sources } from '../program/sources.ts';
import { Files } from '../project/files.ts';
import { loadProject } from '../project/load-project.ts';
import { type Project, UsageError } from '../project/model.ts';
import { NEWEST_VERSION } from '../syntax/version.ts';
import { World } from '../types/world.ts';
import { Summaries } from './cache/user/summaries.ts';
import { openCacheFolder, UserCache } from './cache/user/user-cache.ts';
import { sniffAll } from './check-library.ts';
import { Kernels } from './kernels.ts';
import type { CheckOptions } from './options.ts';
import { Stopwatch } from './stopwatch.ts';

export interface AnalysisOptions extends CheckOptions {
  /** The codes of rules that are off by default and are to run. Their findings are warnings. */
  enabledCodes?: readonly number[];
  /** Whether the app has only ever run on the web, where the configuration says so. */
  webOnly?: boolean;
  /** By absolute path, text that stands in for a file, which need not exist. It turns the cache off. */
  overlay?: ReadonlyMap<string, string>;
  /** Absolute paths that are checked beside the targets' own entry points. Only for use with `overlay`. */
  extraEntryPoints?: readonly string[];
}

/** A project loaded as far as its import graph. Everything after that is computed on demand. */
export class Session {
  readonly files: Files;

  readonly sources: Sources;
  readonly project: Project;
  readonly program: Program;
  readonly world: World;
  readonly userCache: UserCache | undefined;

  constructor(
    readonly options: AnalysisOptions,
    contents?: Map<string, FileContent>,
    readonly kernels: Kernels = new Kernels(),
    readonly stopwatch: Stopwatch = new Stopwatch(),
  ) {
    this.files = new Files(options.overlay);
    this.sources = new Sources(this.files, this.kernels.scanner, sniffAll, contents);
    const cacheFolder = options.cache === false || options.exhaustive ? undefined : openCacheFolder();
    this.project = this.stopwatch.time('project', () => this.loadProject());
    const summaries = cacheFolder && new Summaries(cacheFolder, this.project);
    this.sources.userCache = summaries;
    for (const file of options.extraEntryPoints ?? []) this.project.entryPoints.push({ path: file });
    const { dartVersion, isFlutter } = this.project;
    const { enableExperimentalFfi: hasExperimentalFfi = false, defines = {} } = options;
    const environment = {
      dartVersion,
      isFlutter,
      hasExperimentalFfi,
      defines,
      isWebOnly: options.webOnly ?? this.project.isWebOnly,
    };
    this.program = this.stopwatch.time('graph', () =>
      this.blamingFile(() => new Program(this.project, environment, this.sources)),
    );
    this.userCache = cacheFolder && summaries && new UserCache(cacheFolder, summaries, this.program);
    this.program.searchMemory = this.userCache;
    this.world = new World(new Names(this.program), this.kernels.hierarchyWalker);
  }

  /** An exception is a bug of ours; this adds the file that provoked it. */
  blamingFile<Result>(run: () => Result, file?: string): Result {
    try {
      return run();
    } catch (error) {
      if (error instanceof Error && !(error instanceof UsageError) && !error.message.includes('(while reading'))
        error.message += ` (while reading ${file ?? this.sources.current})`;
      throw error;
    }
  }

  private loadProject(): Project {
    const { cwd = '.', targets = [], packages, sdk = 'auto', dartVersion } = this.options;
    const summaryOf = (file: string): FileContent['summary'] | undefined => {
      const content = this.sources.load(file, NEWEST_VERSION);
      return 'failure' in content ? undefined : content.summary;
    };
    const hasMain = (file: string): boolean => summaryOf(file)?.declaredWords.includes(wordHash('main')) ?? false;
    const isPart = (file: string): boolean => summaryOf(file)?.isPart ?? false;
    return loadProject({ cwd: path.resolve(cwd), targets, packages, sdk, dartVersion, hasMain, isPart }, this.files);
  }
}
