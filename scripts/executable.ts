// Builds wasmcheck as one file that needs no Node. It takes the kernels from dist/, so `npm run executable` builds first.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { installedPath } from '../src/project/installation.ts';
import { buildBlob } from './executable/blob.ts';
import { bundleMain, bundleScripts } from './executable/bundles.ts';
import { inject, lacksSignature } from './executable/inject.ts';
import { fetchNode } from './executable/node-binary.ts';
import { thirdPartyNotices } from './executable/notices.ts';
import { executableName, hostPlatform, PLATFORMS, type Platform } from './executable/platforms.ts';
import { scratchFolder } from './scratch-app.ts';

const USAGE = `npm run executable -- [--platform all|${PLATFORMS.map(({ name }) => name).join('|')}]... [--output FILE]`;
const RELEASE_FOLDER: string = installedPath('release');

function readArguments(): { platforms: Platform[]; output: string | undefined } {
  const { values } = parseArgs({
    options: { platform: { type: 'string', multiple: true }, output: { type: 'string' } },
  });
  const { platform: names = [hostPlatform().name], output } = values;
  const unknown = names.find((name) => name !== 'all' && !PLATFORMS.some((platform) => platform.name === name));
  if (unknown !== undefined) throw new Error(`There is no platform "${unknown}".\n${USAGE}`);
  const platforms = PLATFORMS.filter(({ name }) => names.includes(name) || names.includes('all'));
  if (output === undefined) return { platforms, output };
  const file = path.resolve(process.env.INIT_CWD ?? '.', output);
  if (platforms.length > 1 || fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false)
    throw new Error(`--output names the file of one platform's executable.\n${USAGE}`);
  return { platforms, output: file };
}

/** In the form that `sha256sum --check` reads. */
function writeChecksum(file: string): void {
  const hash = createHash('sha256').update(fs.readFileSync(file)).digest('hex');
  fs.writeFileSync(`${file}.sha256`, `${hash}  ${path.basename(file)}\n`);
}

async function buildExecutables(scratch: string): Promise<void> {
  const { platforms, output } = readArguments();
  const host = hostPlatform();
  const hostNode = fetchNode(host, scratch);
  const parts = { main: await bundleMain(), scripts: await bundleScripts(), node: hostNode.file };
  for (const platform of platforms) {
    const isHost = platform === host;
    const file = output ?? path.join(RELEASE_FOLDER, executableName(platform));
    const node = isHost ? hostNode : fetchNode(platform, scratch);
    await inject(node.file, buildBlob(parts, isHost, scratch), platform, file);
    writeChecksum(file);
    const remarks = [
      `${Math.round(fs.statSync(file).size / 1e6)} MB`,
      ...(isHost ? [] : ['starts more slowly than one built on its own platform']),
      ...(lacksSignature(platform) ? ['needs `codesign --force --sign -` on a Mac'] : []),
    ];
    console.log(`${file}: ${remarks.join('; ')}`);
  }
  if (output !== undefined) return;
  const notices = thirdPartyNotices(parts.scripts.values(), hostNode.folder);
  fs.writeFileSync(path.join(RELEASE_FOLDER, 'THIRD-PARTY-NOTICES.txt'), notices);
}

const scratch: string = scratchFolder('executable');
try {
  await buildExecutables(scratch);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
