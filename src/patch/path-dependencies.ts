// A dependency by a relative path no longer resolves once its package has moved.
import path from 'node:path';
import { asFields, asString } from '../project/documents.ts';
import type { Files } from '../project/files.ts';
import { relativePath } from '../project/paths.ts';
import { isInPubCache } from '../project/pub-cache.ts';
import { fieldsOf } from './override-text.ts';

function pathsIn(pubspec: string): [name: string, path: string][] {
  return Object.entries(asFields(fieldsOf(pubspec)?.dependencies) ?? {}).flatMap(
    ([name, value]): [string, string][] => {
      const written = asString(asFields(value)?.path);
      return written && !path.isAbsolute(written) ? [[name, written]] : [];
    },
  );
}

/** The pubspec for the folder `to`. `lost` names the dependencies that cannot be reached from there. */
export function withMovedPaths(
  pubspec: string,
  from: string,
  to: string,
  files: Files,
): { text: string; lost: string[] } {
  const paths = pathsIn(pubspec);
  const moved = (written: string): string => relativePath(to, path.resolve(from, written));
  const isReachable = (written: string): boolean => !isInPubCache(path.resolve(from, written) + path.sep, files);
  const text = pubspec.replace(
    /(\bpath["']?\s*:\s*)(?:"([^"]*)"|'([^']*)'|([^\s,}]+))/g,
    (whole, key, double, single, plain) => {
      const written: string = double ?? single ?? plain;
      return paths.some(([, one]) => one === written) && isReachable(written)
        ? key + JSON.stringify(moved(written))
        : whole;
    },
  );
  const now = new Map(pathsIn(text));
  return { text, lost: paths.filter(([name, written]) => now.get(name) !== moved(written)).map(([name]) => name) };
}
