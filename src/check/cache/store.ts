import fs from 'node:fs';
import path from 'node:path';
import { checksum, statOf } from '../../project/stamps.ts';
import { writeAtomically } from '../../project/write-atomically.ts';
import type { AnalysisOptions } from '../session.ts';
import { buildId } from './build-id.ts';
import { decodeSnapshot, encodeSnapshot } from './codec.ts';
import type { Snapshot } from './snapshot.ts';

/** The variables that say where the pub cache and the SDKs are. */
const VARIABLES = ['PUB_CACHE', 'FLUTTER_ROOT', 'DART_SDK', 'PATH', 'HOME', 'LOCALAPPDATA'];
/** Each set of options has a cache file of its own. Beyond this many, the oldest are deleted. */
const MAX_FILES = 8;

/** The `.dart_tool` that pub made for the first target. Without one there is no cache, and nothing is written. */
function findToolFolder(cwd: string, { targets = [] }: AnalysisOptions): string | undefined {
  for (let folder = path.resolve(cwd, targets[0] ?? '.'); ; folder = path.dirname(folder)) {
    if (statOf(path.join(folder, '.dart_tool', 'package_config.json'))) return path.join(folder, '.dart_tool');
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** Everything besides the project's files that a result depends on. */
function keyOf(cwd: string, options: AnalysisOptions): string {
  const {
    targets = [],
    packages,
    sdk = 'auto',
    dartVersion,
    enableExperimentalFfi = false,
    defines = {},
    enabledCodes = [],
    webOnly,
  } = options;
  const variables = VARIABLES.map((name) => process.env[name]);
  return JSON.stringify([
    cwd,
    targets,
    packages,
    sdk,
    dartVersion,
    enableExperimentalFfi,
    defines,
    enabledCodes,
    webOnly,
    variables,
    buildId(),
  ]);
}

/** The cache file of one project and set of options. Any failure to read or write it is a cache miss. */
export class Store {
  private readonly file: string;

  static find(options: AnalysisOptions): Store | undefined {
    const cwd = path.resolve(options.cwd ?? '.');
    const toolFolder = findToolFolder(cwd, options);
    return toolFolder ? new Store(path.join(toolFolder, 'wasmcheck'), keyOf(cwd, options)) : undefined;
  }

  private constructor(
    private readonly folder: string,
    private readonly key: string,
  ) {
    this.file = path.join(folder, `${checksum(key).toString(16)}.bin`);
  }

  load(): Snapshot | undefined {
    try {
      return statOf(this.file)?.isFile() ? decodeSnapshot(this.key, fs.readFileSync(this.file)) : undefined;
    } catch {
      return undefined;
    }
  }

  save(snapshot: Snapshot): void {
    const bytes = encodeSnapshot(this.key, snapshot);
    try {
      // Nothing is written through a link, or into a pipe, that stands where the cache should.
      if (fs.lstatSync(this.file, { throwIfNoEntry: false })?.isFile() === false) return;
      writeAtomically(this.file, bytes);
      this.removeOldest();
    } catch {
      // A read-only or full disk: the next check is cold.
    }
  }

  private removeOldest(): void {
    const names = fs.readdirSync(this.folder).filter((name) => /^[\da-f]{1,8}\.bin(?:\.\d+\.tmp)?$/.test(name));
    if (names.length <= MAX_FILES) return;
    const files = names.map((name) => path.join(this.folder, name));
    const ages = new Map(files.map((file) => [file, statOf(file)?.mtimeMs ?? 0]));
    files.sort((a, b) => (ages.get(b) ?? 0) - (ages.get(a) ?? 0));
    for (const file of files.slice(MAX_FILES)) fs.rmSync(file, { force: true });
  }
}
