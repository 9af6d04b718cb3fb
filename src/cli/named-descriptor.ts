import fs from 'node:fs';
import path from 'node:path';
import { realPathOf } from '../project/stamps.ts';

/** As many as Linux follows. */
const MAX_LINKS = 40;

/** The file descriptor of this process that a path stands for, as `/dev/stdout`, `/dev/fd/3` and links to them do. */
export function descriptorNamedBy(file: string): number | undefined {
  const descriptorPath = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd/(\\d+)$`);
  let current = path.resolve(file);
  // One link at a time, since the last leads past the descriptor to the file that it has open.
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = realPathOf(path.dirname(current));
    const [, descriptor] = descriptorPath.exec(path.join(folder, path.basename(current))) ?? [];
    if (descriptor) return Number(descriptor);
    if (!fs.lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    current = path.resolve(folder, fs.readlinkSync(current));
  }
  return undefined;
}
