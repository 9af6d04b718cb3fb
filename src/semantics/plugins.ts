import type { Link } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { resolveUri } from '../program/uris.ts';

/**
 * Whether the link is an export that gives dart2js a web plugin. Flutter's registrant imports that file by itself, so
 * Wasm gets the plugin too, and never registers the native one.
 */
export function exportsWebPlugin({ project }: Program, { from, directive }: Link, uriForJs: string): boolean {
  if (directive.kind !== 'export') return false;
  const target = resolveUri(uriForJs, from.path, from.package, project.packages);
  return 'path' in target && project.entryPoints.some(({ path, plugin }) => plugin && path === target.path);
}
