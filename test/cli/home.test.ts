import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN, folderWith, node, wasmcheck } from './harness.ts';
import { tangledApp } from './projects.ts';

/** What Node does for a user who is not in /etc/passwd, in an empty environment. */
const UNKNOWN_USER = `const os = require('node:os');
for (const name of ['HOME', 'SHELL', 'XDG_CACHE_HOME']) delete process.env[name];
os.userInfo = () => { throw new Error('ENOENT'); };
os.homedir = () => process.env.HOME ?? os.userInfo();
require('node:module').syncBuiltinESMExports();`;

test.each(['check', 'why win'])('%s works for a user without a home', (line) => {
  const app = tangledApp();
  const preload = path.join(folderWith({ 'user.cjs': UNKNOWN_USER }), 'user.cjs');
  expect(node(app, '--require', preload, BIN, ...line.split(' '))).toEqual(wasmcheck(app, ...line.split(' ')));
});
