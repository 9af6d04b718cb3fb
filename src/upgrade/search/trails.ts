// An error's trail is the chain of files from an entry point to the error. Only a package on it can take it away.
import path from 'node:path';
import type { Finding } from '../../findings/schema.ts';
import { Files } from '../../project/files.ts';
import type { Catalog } from '../pub/catalog.ts';
import type { Release } from '../pub/release.ts';

/** A release, and the errors whose trails went through it in a check. */
export interface Witness {
  release: Release;
  errors: readonly Finding[];
}

/** The libraries that Wasm lacks. These errors rest on directives alone. */
const IMPORT_CODES = [0, 1, 2, 103];
const DIRECTIVE = /^[ \t]*(?:import|export|part)\b[^;]*;/gm;

function packageOfUri(uri: string): string | undefined {
  return /^package:(\w+)\//.exec(uri)?.[1];
}

/** The package that holds the error first, then back to the entry point. */
export function packagesOnTrail({ package: holder, via, trace = [] }: Finding): string[] {
  const traced = trace.map((step) => /[\\/](\w+)-\d+\.\d+\.\d+[^\\/]*[\\/]lib[\\/]/.exec(step.path)?.[1]);
  return [...new Set([holder, ...via.toReversed().map(packageOfUri), ...traced])].filter((name) => name !== undefined);
}

export function errorsThrough(errors: readonly Finding[], name: string): Finding[] {
  return errors.filter((error) => packagesOnTrail(error).includes(name));
}

export function isImportError({ code }: Finding): boolean {
  return IMPORT_CODES.includes(code);
}

/** Tells from a release's own archive that it is no better than another, which spares its dependencies and a check. */
export class Screen {
  private readonly files: Files = new Files();

  constructor(private readonly catalog: Catalog) {}

  fetch(release: Release): Promise<string> {
    return this.catalog.folderOf(release);
  }

  /** Whether each of the witness's trails is still there, file for file. */
  async repeats(release: Release, witness: Witness): Promise<boolean> {
    const pluginOf = ({ pubspec }: Release): string | undefined => JSON.stringify(pubspec.flutter);
    if (witness.errors.length === 0 || pluginOf(release) !== pluginOf(witness.release)) return false;
    const folders = await Promise.all([release, witness.release].map((one) => this.fetch(one)));
    const isOwn = (uri: string): boolean => packageOfUri(uri) === release.name;
    const onTrails = new Set(witness.errors.flatMap(({ via }) => via).filter(isOwn));
    const withCode = new Set(witness.errors.flatMap((error) => (isImportError(error) ? [] : error.uri)));
    return (
      onTrails.size > 0 &&
      [...onTrails].every((uri) => {
        const [text, known] = folders.map((folder) => this.textOf(folder, uri, withCode.has(uri)));
        return text !== undefined && text === known;
      })
    );
  }

  private textOf(folder: string, uri: string, isWhole: boolean): string | undefined {
    const text = this.files.readText(path.join(folder, 'lib', uri.slice(uri.indexOf('/'))));
    if (typeof text !== 'string') return undefined;
    return isWhole ? text : String(text.match(DIRECTIVE));
  }
}
