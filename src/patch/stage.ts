// A temporary folder in which the copies are migrated and checked, so that the project sees only the result.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { flutterAround } from '../project/machine.ts';
import { type Package, type Project, UsageError } from '../project/model.ts';
import { packageConfigPath } from '../project/package-config.ts';
import { Pubspecs } from '../project/pubspecs.ts';
import { beforeSignalEnds } from '../project/signals.ts';
import { formatVersion } from '../syntax/version.ts';
import type { CopiedFile } from './model.ts';
import { writeFiles } from './read-package.ts';

/** Tests and examples stay out: the app has not resolved what they import. */
const STAGED = /^(lib\/|pubspec\.yaml$|analysis_options\.yaml$)/;

function temporaryFolder(): string {
  try {
    return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-patch-')));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot make a folder in ${os.tmpdir()} (${code}). Set TMPDIR to a writable folder.`);
  }
}

/** A project without Flutter's packages can still take its Dart from a Flutter. */
function flutterRootOf({ packages, sdk }: Project): string | undefined {
  const flutter = packages.get('flutter');
  if (flutter?.origin === 'sdk') return path.resolve(flutter.root, '..', '..');
  const core = sdk.libraryPath('core');
  return core && flutterAround(path.resolve(core, '..', '..', '..'));
}

export class Stage {
  private readonly removal: AbortController = new AbortController();
  // Before the folder is made, so that no signal comes between.
  private readonly release: () => Promise<void> = beforeSignalEnds(() => this.discard());
  readonly folder: string;
  /** The project's packages, with the copies in place of their originals. */
  readonly packages: Map<string, Package>;

  constructor(private readonly project: Project) {
    this.packages = new Map(project.packages);
    try {
      this.folder = temporaryFolder();
    } catch (error) {
      void this.release();
      throw error;
    }
  }

  /** Stops the programs that work in the folder. */
  get signal(): AbortSignal {
    return this.removal.signal;
  }

  rootOf(name: string): string {
    return path.join(this.folder, name);
  }

  /** Writes a package's files, and resolves its name to them as `pub get` would. */
  put(original: Package, files: ReadonlyMap<string, CopiedFile>): void {
    const root = this.rootOf(original.name);
    writeFiles(
      root,
      [...files].filter(([name]) => STAGED.test(name)),
    );
    const languageVersion = new Pubspecs(new Documents(new Files())).languageVersion(root) ?? original.languageVersion;
    this.packages.set(original.name, { ...original, root, lib: path.join(root, 'lib'), languageVersion });
  }

  /** Writes a package config into a staged package, or by default beside them, and gives its path. */
  writeConfig(folder: string = this.folder): string {
    const { dartVersion } = this.project;
    const flutterRoot = flutterRootOf(this.project);
    const config = {
      configVersion: 2,
      packages: [...this.packages.values()].map(({ name, root, lib, languageVersion }) => ({
        name,
        rootUri: pathToFileURL(root).href,
        packageUri: `${path.relative(root, lib).replaceAll(path.sep, '/') || '.'}/`,
        languageVersion: languageVersion && formatVersion(languageVersion),
      })),
      generator: 'pub',
      generatorVersion: `${formatVersion(dartVersion)}.0`,
      flutterRoot: flutterRoot && pathToFileURL(flutterRoot).href,
    };
    const file = packageConfigPath(folder);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, JSON.stringify(config));
    return file;
  }

  private discard(): void {
    this.removal.abort();
    if (this.folder) fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  async remove(): Promise<void> {
    this.discard();
    await this.release();
  }
}
