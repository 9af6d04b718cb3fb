// npm run try-install -- [APP...]: installs wasmcheck in each way that a user can, and checks an app with each.
// The tarball and the executable hold the working tree; the git URL and the hooks name the last commit.
import fs from 'node:fs';
import path from 'node:path';
import { installedPath } from '../src/project/installation.ts';
import { scratchFolder } from './scratch-app.ts';
import { succeed } from './try-install/commands.ts';
import { tryExecutable } from './try-install/executable.ts';
import { assertPreCommit, tryHook } from './try-install/hooks.ts';
import { tryNpm } from './try-install/npm.ts';

const named: string[] = process.argv.slice(2).map((app) => path.resolve(process.env.INIT_CWD ?? '.', app));
const apps: string[] = named.length > 0 ? named : [installedPath('examples', 'shop')];
const scratch: string = scratchFolder('install');
try {
  const commit = succeed(installedPath(), 'git', 'rev-parse', 'HEAD').trim();
  const bin = tryNpm(apps[0], commit, scratch);
  const executableFolder = tryExecutable(apps, bin, scratch);
  assertPreCommit();
  tryHook('wasmcheck', commit, scratch);
  tryHook('wasmcheck-system', commit, scratch, [executableFolder]);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
