// An archive's links, resolved in memory: each becomes a copy of what it leads to.
import path from 'node:path';

/** As many as Linux follows. */
const MAX_HOPS = 40;

/** By their paths from the archive's top. A link's value is the path that it leads to. */
export interface Tree {
  files: ReadonlyMap<string, Buffer>;
  links: ReadonlyMap<string, string>;
}

/** The path with no link in it. Undefined if the links go round in a circle. */
function followed(start: string, { links }: Tree): string | undefined {
  let parts = start.split('/');
  for (let [length, hops] = [1, 0]; length <= parts.length; length++) {
    const target = links.get(parts.slice(0, length).join('/'));
    if (target === undefined) continue;
    if (++hops > MAX_HOPS) return undefined;
    parts = path.posix.join(target, ...parts.slice(length)).split('/');
    length = 0;
  }
  return parts.join('/');
}

function namesByFolder({ files, links }: Tree): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>();
  for (const place of [...files.keys(), ...links.keys()]) {
    const parts = place.split('/');
    for (const [index, name] of parts.entries())
      folders.getOrInsertComputed(parts.slice(0, index).join('/'), () => new Set()).add(name);
  }
  return folders;
}

/**
 * Each path that can be reached from the top, with its content if it is a file. Links can make them very many.
 * One that leads outside the archive, to nothing, or to a folder around itself gives no file.
 */
export function* reachableIn(tree: Tree, isWanted: (name: string) => boolean): Generator<[string, Buffer | undefined]> {
  const folders = namesByFolder(tree);
  const pending = [{ prefix: '', real: '', around: [''] }];
  for (const folder of pending) {
    for (const name of folders.get(folder.real) ?? []) {
      if (folder.prefix === '' && !isWanted(name)) continue;
      const place = folder.prefix + name;
      const real = followed(path.posix.join(folder.real, name), tree);
      yield [place, real === undefined ? undefined : tree.files.get(real)];
      if (real !== undefined && !tree.files.has(real) && folders.has(real) && !folder.around.includes(real))
        pending.push({ prefix: `${place}/`, real, around: [...folder.around, real] });
    }
  }
}
