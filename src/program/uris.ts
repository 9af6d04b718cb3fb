import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Package } from '../project/model.ts';
import { isWithin } from '../project/paths.ts';

export type Resolution = { path: string } | { sdkLibrary: string } | { missingPackage: string } | { invalid: string };

const PLAIN_PATH = /^[\w-]+(?:\/[\w-]+)*(?:\.\w+)+$/;
const SCHEME = /^([a-zA-Z][a-zA-Z\d+.-]*):/;

function native(uriPath: string): string {
  return path.sep === '/' ? uriPath : uriPath.replaceAll('/', path.sep);
}

function decode(uriPath: string): string {
  const bare = uriPath.replace(/[?#].*/s, '').replaceAll('\\', '/');
  try {
    return decodeURIComponent(bare);
  } catch {
    return bare;
  }
}

/** As in a `package:` URI, `..` stops at the package's `lib`, and so does a leading `/`. */
function insideLib(lib: string, uriPath: string): string {
  return lib + native(PLAIN_PATH.test(uriPath) ? `/${uriPath}` : path.posix.normalize(`/${decode(uriPath)}`));
}

/** Resolves a directive's URI as Dart does. `owner` is the package of the file that holds it. */
export function resolveUri(
  uri: string,
  from: string,
  owner: Package | undefined,
  packages: ReadonlyMap<string, Package>,
): Resolution {
  if (uri.startsWith('dart:')) return { sdkLibrary: uri.slice('dart:'.length) };
  if (uri.startsWith('package:')) {
    const slash = uri.indexOf('/');
    const name = uri.slice('package:'.length, slash);
    if (slash < 0 || name === '') return { invalid: 'a package URI has the form package:name/file.dart' };
    const target = packages.get(name);
    return target ? { path: insideLib(target.lib, uri.slice(slash + 1)) } : { missingPackage: name };
  }
  const folder = from.slice(0, from.lastIndexOf(path.sep) + 1);
  if (PLAIN_PATH.test(uri)) return { path: folder + native(uri) };
  if (uri === '') return { path: from };
  const scheme = SCHEME.exec(uri)?.[1];
  if (scheme) return resolveAbsolute(uri, scheme, from, owner, packages);
  if (!owner || !isWithin(owner.lib, from)) return { path: path.resolve(folder, decode(uri)) };
  const base = uri.startsWith('/') ? '' : folder.slice(owner.lib.length).replaceAll(path.sep, '/');
  return { path: owner.lib + native(path.posix.normalize(`/${base}${decode(uri)}`)) };
}

function resolveAbsolute(
  uri: string,
  scheme: string,
  from: string,
  owner: Package | undefined,
  packages: ReadonlyMap<string, Package>,
): Resolution {
  const lowered = scheme.toLowerCase();
  if (lowered === 'dart' || lowered === 'package')
    return resolveUri(lowered + uri.slice(scheme.length), from, owner, packages);
  if (lowered !== 'file') return { invalid: `Dart cannot load ${scheme}: URIs` };
  try {
    return { path: path.normalize(fileURLToPath(uri)) };
  } catch {
    return { invalid: 'it is not a file URI of this system' };
  }
}

/** The file's `package:` URI if it has one, else its `file:` URI. */
export function uriOf(file: string, owner: Package | undefined): string {
  if (!owner || !isWithin(owner.lib, file)) return pathToFileURL(file).href;
  return `package:${owner.name}${encodeURI(file.slice(owner.lib.length).replaceAll(path.sep, '/').toWellFormed())}`;
}
