// What a host sends for the files of the build, whatever the format of its configuration.
import vm from 'node:vm';
import type { Place, SiteFile } from '../site-file.ts';

export type Asset = 'index.html' | 'main.dart.js' | 'main.dart.mjs' | 'main.dart.wasm';

export interface Header {
  /** In lower case. */
  name: string;
  /** Undefined if the server computes it. */
  value: string | undefined;
  place: Place;
}

export interface ServedType {
  /** Undefined if the server knows no type for the file. */
  value: string | undefined;
  /** Nothing outside the files that were read can change it. */
  isCertain: boolean;
  place: Place;
  /** Replaces the host's own advice. */
  help?: string;
}

export interface Response {
  /** Undefined where it is not established. */
  type?: ServedType;
  headers: Header[];
}

/** A kind of host. Its advice is a phrase that follows "Add". */
export interface Server {
  name: string;
  /** For how many seconds a browser keeps a file that no rule names. Left out where that is not established. */
  defaultLifetime?: number | 'guessed';
  typeLines(extension: string, type: string): string;
  /** Makes browsers ask again for all three compiled files. */
  noCacheLines: string;
}

export interface Host {
  server: Server;
  /** Undefined where the configuration does not tell. */
  responses: Record<Asset, Response | undefined>;
}

/** Leaves a file unchecked. The message is a phrase. */
export class Unparsable extends Error {
  constructor(
    cause: string,
    readonly file: SiteFile,
    readonly offset?: number,
  ) {
    super(cause);
  }
}

export const COMPILED_FILES: readonly Asset[] = ['main.dart.js', 'main.dart.mjs', 'main.dart.wasm'];

/** Sound patterns take well under a millisecond. */
const MAX_MATCHING_MS = 1000;

let timedContext: vm.Context | undefined;

/** For pure work with a user's patterns. Only `vm` can interrupt a regular expression that backtracks. */
export function withinTime<Result>(
  file: SiteFile,
  work: () => Result,
  cause: string = 'a pattern takes too long to match',
): Result {
  timedContext ??= vm.createContext();
  timedContext.work = work;
  try {
    return vm.runInContext('work()', timedContext, { timeout: MAX_MATCHING_MS }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw new Unparsable(cause, file);
    if (error instanceof SyntaxError) throw new Unparsable('a pattern is not understood', file);
    throw error;
  } finally {
    timedContext.work = undefined;
  }
}

export function hostOf(server: Server, file: SiteFile, respond: (asset: Asset) => Response | undefined): Host {
  const responses = withinTime(file, () => ({
    'index.html': respond('index.html'),
    'main.dart.js': respond('main.dart.js'),
    'main.dart.mjs': respond('main.dart.mjs'),
    'main.dart.wasm': respond('main.dart.wasm'),
  }));
  return { server, responses };
}

export function headersNamed(response: Response | undefined, name: string): Header[] {
  return response?.headers.filter((header) => header.name === name) ?? [];
}

/** A `Content-Type` among the headers replaces the server's own. */
export function responseWith(headers: Header[], type?: ServedType): Response {
  const stated = headers.findLast(({ name }) => name === 'content-type');
  if (!stated) return { type, headers };
  const { value, place } = stated;
  return { type: value === undefined ? undefined : statedType(value, place), headers };
}

export function statedType(value: string, place: Place): ServedType {
  return { value, place, isCertain: true };
}

export function extensionOf(asset: Asset): string {
  return asset.slice(asset.lastIndexOf('.') + 1);
}
