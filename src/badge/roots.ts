// The libraries that pana starts from.
import path from 'node:path';
import { asString } from '../project/documents.ts';
import { foldersBelow } from '../project/folder-glob.ts';
import type { Package } from '../project/model.ts';
import { isWithin } from '../project/paths.ts';
import type { Pubspecs } from '../project/pubspecs.ts';
import { dartFilesIn } from '../project/targets.ts';
import { pluginSectionOf, webPlatformOf } from '../project/web-plugins.ts';

export interface Roots {
  /** Absolute, as are the others. */
  judged: string[];
  /** The public files that are no roots. */
  others: string[];
}

/** Hidden files are left out, as `pub publish` leaves them out. */
export function filesOfLib(lib: string, { documents: { files } }: Pubspecs): string[] {
  return foldersBelow(lib, files)
    .flatMap((folder) => dartFilesIn(folder, files))
    .sort();
}

/** Only the package's own: pana follows no `default_package`. */
function webPluginFile({ name, root, lib }: Package, pubspecs: Pubspecs): string[] {
  const web = webPlatformOf(pluginSectionOf(root, pubspecs));
  const file = web && path.join(lib, asString(web.fileName) ?? `${name}_web.dart`);
  return file && pubspecs.documents.files.kindOf(file) === 'file' ? [file] : [];
}

export function rootsOf(owner: Package, pubspecs: Pubspecs): Roots {
  const all = filesOfLib(owner.lib, pubspecs);
  const offered = all.filter((file) => !isWithin(path.join(owner.lib, 'src'), file));
  const primary = all.filter((file) => file === path.join(owner.lib, `${owner.name}.dart`));
  const top = [primary, offered].find((files) => files.length > 0) ?? all;
  const judged = [...new Set([...top, ...webPluginFile(owner, pubspecs)])];
  return { judged, others: offered.filter((file) => !judged.includes(file)) };
}
