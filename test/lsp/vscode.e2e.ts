// The extension as it is packed. A stand-in takes the place of VS Code, as far as the start of the server.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { installedPath } from '../../src/project/installation.ts';
import { folderWith } from '../cli/harness.ts';
import { eventually } from './client.ts';

const EXTENSION = installedPath('editors', 'vscode');
const require = createRequire(path.join(EXTENSION, 'package.json'));
const packed = new Map();

beforeAll(async () => {
  execSync('npm run --silent package', { cwd: EXTENSION });
  const { readZip } = require('@vscode/vsce/out/zip');
  for (const [name, bytes] of await readZip(path.join(EXTENSION, 'wasmcheck.vsix'), () => true))
    packed.set(name, String(bytes));
}, 120_000);

/** An object with these members, and for any other name one that can be called, constructed or extended to no effect. */
function lenient(known = {}) {
  // biome-ignore lint/complexity/useArrowFunction: it has to be a constructor
  return new Proxy(function () {}, {
    get: (target, name) => (name in known ? known[name] : name === 'then' ? undefined : (target[name] ?? lenient())),
    apply: () => lenient(),
    construct: () => lenient(),
  });
}

function activate(program, isTrusted) {
  const errors = [];
  const settings = { path: program, arguments: ['-Da=b c'] };
  const workspace = {
    isTrusted,
    workspaceFolders: undefined,
    getConfiguration: () => ({ get: (key, fallback) => settings[key] ?? fallback }),
    onDidGrantWorkspaceTrust: (listener) => Object.assign(workspace, { onTrust: listener }),
  };
  const window = {
    createOutputChannel: () => lenient({ error: (error) => errors.push(String(error)) }),
    showErrorMessage: async () => {},
  };
  const vscode = lenient({
    __esModule: true,
    version: '1.91.0',
    workspace: lenient(workspace),
    window: lenient(window),
  });
  const module = { exports: {} };
  const load = (name) => (name === 'vscode' ? vscode : require(name));
  new Function('module', 'exports', 'require', packed.get('extension/dist/extension.js'))(module, module.exports, load);
  return { workspace, errors, activated: module.exports.activate({ subscriptions: [] }) };
}

test('the .vsix is one script, whose manifest keeps it out of untrusted workspaces', () => {
  const own = [...packed.keys()].filter((name) => name.startsWith('extension/'));
  expect(own.sort()).toEqual(['extension/dist/extension.js', 'extension/package.json', 'extension/readme.md']);
  const manifest = JSON.parse(packed.get('extension/package.json'));
  expect(manifest).toMatchObject({
    main: './dist/extension.js',
    capabilities: { untrustedWorkspaces: { supported: false } },
  });
});

test('even if it is activated there, it starts the server only once the workspace is trusted', async () => {
  const program = path.join(folderWith(), 'my wasmcheck');
  fs.writeFileSync(program, '#!/bin/sh\nprintf "%s\\n" "$@" >> "$0.started"\nhead -c 1 >/dev/null', { mode: 0o755 });
  const { workspace, activated } = activate(program, false);
  await activated;
  expect(fs.existsSync(`${program}.started`)).toBe(false);
  workspace.isTrusted = true;
  workspace.onTrust();
  await eventually(() => expect(fs.readFileSync(`${program}.started`, 'utf8')).toMatch(/^lsp\n-Da=b c\n/));
});

test('without the program, it says what to do', async () => {
  const { errors, activated } = activate(path.join(folderWith(), 'absent'), true);
  await activated;
  expect(errors.join()).toContain('Install wasmcheck, or set wasmcheck.path');
});
