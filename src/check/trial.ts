// Checks a project as if some of its files, packages or entry points were different. Nothing is written.
import path from 'node:path';
import type { Compiler } from '../program/conditions.ts';
import { type FileContent, Sources } from '../program/sources.ts';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import type { Package, Project } from '../project/model.ts';
import { packageConfigPath } from '../project/package-config.ts';
import { ancestorsOf } from '../project/paths.ts';
import { variantOf } from '../semantics/variant.ts';
import { formatVersion, type Version } from '../syntax/version.ts';
import type { World } from '../types/world.ts';
import { analyze, analyzeDirectives } from './analyze.ts';
import { Reuse } from './cache/reuse.ts';
import type { Snapshot } from './cache/snapshot.ts';
import { sniffAll } from './check-library.ts';
import { type Analysis, analysisOf } from './run-analysis.ts';
import { type AnalysisOptions, Session } from './session.ts';

type Overlay = ReadonlyMap<string, string>;

/** What `pub get` would write, as JSON values. */
export interface PackageFiles {
  /** Where the package_config.json would be. */
  configPath: string;
  config: object;
  graph: object;
}

/** Shared by the trials that have the same packages: each check starts from the results of the one before. */
interface History {
  last?: { overlay: Overlay; snapshot(): Snapshot };
}

function differingPaths(one: Overlay, other: Overlay): Set<string> {
  return new Set([...one.keys(), ...other.keys()].filter((file) => one.get(file) !== other.get(file)));
}

/** The cache's snapshot keeps only the files that its own check read from disk, while a trial is handed most of them. */
function snapshotOf({ program, sources }: Session, reuse: Reuse, analysis: Analysis): Snapshot {
  const snapshot = reuse.snapshot(analysis);
  const contents = new Map<string, FileContent>();
  for (const file of [...program.files.map((one) => one.path), ...snapshot.details().sdkPaths]) {
    const content = sources.contents.get(file);
    if (content) contents.set(file, content);
  }
  const details = { ...snapshot.details(), contents };
  return { ...snapshot, details: () => details };
}

/** A project with changes that are not on disk. Each change gives a new trial, so one that fails is simply dropped. */
export class Trial {
  private constructor(
    /** The project without any change. */
    private readonly base: Session,
    private readonly options: AnalysisOptions,
    /** The files that are scanned or parsed already. They are not read again, whatever happens on disk. */
    private readonly contents: Map<string, FileContent>,
    private readonly history: History,
  ) {}

  static of(base: Session): Trial {
    return new Trial(base, base.options, base.sources.contents, {});
  }

  /** As it was before any change. */
  get project(): Project {
    return this.base.project;
  }

  /** The text that stood in for a file before any change, such as an editor's. */
  unsavedText(file: string): string | undefined {
    return this.base.options.overlay?.get(file);
  }

  withFile(file: string, text: string): Trial {
    const contents = new Map(this.contents);
    contents.delete(file);
    const overlay = new Map(this.overlay).set(file, text);
    return new Trial(this.base, { ...this.options, overlay }, contents, this.history);
  }

  /** Scans and syntax trees carry over to other packages. The rules' results do not. */
  withPackages({ configPath, config, graph }: PackageFiles): Trial {
    const overlay = new Map(this.overlay)
      .set(configPath, JSON.stringify(config))
      .set(path.join(path.dirname(configPath), 'package_graph.json'), JSON.stringify(graph));
    return new Trial(this.base, { ...this.options, packages: configPath, overlay }, this.contents, {});
  }

  /** As after a `pub get` with another lower SDK bound. Undefined if the package is in no package config. */
  withLanguageVersion(owner: Package, version: Version): Trial | undefined {
    const { cwd, packages } = this.options;
    const files = new Files(this.overlay);
    const candidates = packages ? [path.resolve(cwd ?? '', packages)] : ancestorsOf(owner.root).map(packageConfigPath);
    const configPath = candidates.find((file) => files.kindOf(file) === 'file');
    const text = configPath && new Documents(files).text(configPath);
    if (!configPath || !text) return undefined;
    const config = JSON.parse(text) as { packages: { name?: string; languageVersion?: string }[] };
    for (const entry of config.packages) if (entry.name === owner.name) entry.languageVersion = formatVersion(version);
    const overlay = new Map(this.overlay).set(configPath, JSON.stringify(config));
    // What is parsed depends on the language version.
    return new Trial(this.base, { ...this.options, overlay }, new Map(), {});
  }

  withTargets(targets: readonly string[]): Trial {
    return new Trial(this.base, { ...this.options, targets }, this.contents, {});
  }

  /** Also covers these libraries, whether or not anything imports them. */
  alsoChecking(libraries: readonly string[]): Trial {
    const extraEntryPoints = [...(this.options.extraEntryPoints ?? []), ...libraries];
    return new Trial(this.base, { ...this.options, extraEntryPoints }, this.contents, this.history);
  }

  /** Loads the changed project as far as its import graph. */
  load(): Session {
    return new Session(this.options, this.contents, this.base.kernels);
  }

  /** Runs every rule, on the libraries for which the last trial's results no longer hold. */
  check(): Analysis {
    const session = this.load();
    if (this.options.exhaustive) return analysisOf(session, analyze(session));
    const { overlay, history } = this;
    const { last } = history;
    const changed = differingPaths(overlay, last?.overlay ?? overlay);
    const reuse = session.blamingFile(() => new Reuse(session, last?.snapshot(), changed));
    const analysis = analysisOf(session, analyze(session, reuse));
    reuse.saveForUser(analysis);
    // Deferred, since a trial of other packages has no successor.
    history.last = { overlay, snapshot: snapshotOf.bind(undefined, session, reuse, analysis) };
    return { ...analysis, rechecked: last && [...reuse.rechecked].map((library) => library.path) };
  }

  /** Runs only the rules on directives. It parses no code, so it takes a fraction of the time. */
  checkDirectives(): Analysis {
    const session = this.load();
    return analysisOf(session, analyzeDirectives(session));
  }

  /** The types of these libraries and what they import, with the changed files and the original packages. */
  world(libraries: readonly string[], compiler?: Compiler): World {
    const sources = new Sources(new Files(this.overlay), this.base.kernels.scanner, sniffAll, this.contents);
    return variantOf(this.base.world, { libraries, sources, compiler });
  }

  private get overlay(): Overlay {
    return this.options.overlay ?? new Map();
  }
}
