import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { extractSync } from 'tar';
import { NODE_VERSION, type Platform } from './platforms.ts';

export interface NodeBinary {
  file: string;
  /** Where its package was unpacked. */
  folder: string;
}

/** Gets the package through npm, so from the user's own registry and cache. None of its scripts is run. */
export function fetchNode({ nodePackage, integrity, os }: Platform, scratch: string): NodeBinary {
  const folder = fs.mkdtempSync(path.join(scratch, 'node-'));
  const command = `npm pack ${nodePackage}@${NODE_VERSION} --ignore-scripts --prefer-offline --loglevel=error`;
  execSync(command, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  const tarball = path.join(folder, `${nodePackage}-${NODE_VERSION}.tgz`);
  const found = `sha512-${createHash('sha512').update(fs.readFileSync(tarball)).digest('base64')}`;
  if (found !== integrity) {
    throw new Error(
      `${nodePackage}@${NODE_VERSION} has the hash ${found}, not the one in scripts/executable/platforms.ts.`,
    );
  }
  const binary = `bin/node${os === 'win32' ? '.exe' : ''}`;
  extractSync({ file: tarball, cwd: folder, strip: 1 }, [`package/${binary}`, 'package/LICENSE']);
  return { file: path.join(folder, binary), folder };
}
