import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { executableName, hostPlatform } from '../../scripts/executable/platforms.ts';
import { COMMAND_LOADERS } from '../../src/cli/command-table.ts';
import { installedPath } from '../../src/project/installation.ts';
import { FORMATS } from '../../src/report/formats.ts';
import { appWith, BIN, folderWith } from '../cli/harness.ts';
import { HTML, tangledApp } from '../cli/projects.ts';
import { appOn } from '../upgrade/app.ts';
import { BLOCKED } from '../upgrade/pub-server.ts';

const NAME = executableName(hostPlatform());
const BUILT = installedPath('release', NAME);
const JS_TEST = "import 'dart:js_interop';\nbool f(JSAny? it) => it is String;\n";

// Away from the checkout, where it could lean on node_modules or dist/ unnoticed.
const alone = fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck alone '));
const EXECUTABLE = path.join(alone, NAME);
fs.copyFileSync(BUILT, EXECUTABLE);
afterAll(() => fs.rmSync(alone, { recursive: true, force: true }));

function run([command, ...args], cwd, env = { PATH: '', HOME: folderWith() }) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd, env, maxBuffer: 1 << 28 }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

async function expectSameAsPackage(args, cwd, env) {
  const expected = await run([process.execPath, BIN, ...args], cwd, env);
  expect(expected.stdout + expected.stderr).not.toMatch(/^$|internal error|cannot start/);
  expect(await run([EXECUTABLE, ...args], cwd, env)).toEqual(expected);
  return expected;
}

test('its checksum is beside it', () => {
  const hash = createHash('sha256').update(fs.readFileSync(BUILT)).digest('hex');
  expect(fs.readFileSync(`${BUILT}.sha256`, 'utf8')).toBe(`${hash}  ${NAME}\n`);
});

test.each([
  ...Object.keys(FORMATS).map((format) => `--format=${format}`),
  ...Object.keys(COMMAND_LOADERS).map((command) => `${command} --help`),
  '--verbose --exhaustive --doc-samples',
  '--help',
  '--inspect',
  'why win',
  'explain 9',
  'fix --unsafe',
  'kernels --kernel split --print wat',
])('%s gives the same bytes as the npm package', async (line) => {
  const files = { 'wasmcheck.yaml': 'fail_on: warning', 'README.md': `\`\`\`dart\n${HTML}\`\`\`\n` };
  await expectSameAsPackage(line.split(' '), tangledApp({ ...files, 'lib/a.dart': HTML + JS_TEST }));
});

test('init and fix write their files', async () => {
  const app = appWith(JS_TEST);
  expect(await run([EXECUTABLE, 'init'], app)).toMatchObject({ status: 0, stderr: '' });
  expect(await run([EXECUTABLE, '--fail-on=error'], app)).toMatchObject({ status: 1 });
  expect(await run([EXECUTABLE, 'fix', '--apply'], app)).toMatchObject({ status: 0, stderr: '' });
  expect(await run([EXECUTABLE], app)).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('upgrade downloads, unpacks and checks a release', async () => {
  const releases = { 'a 1.0.0': { code: BLOCKED }, 'a 2.0.0': {} };
  const { root, environment, server, read } = await appOn(releases, { deps: { a: '^1.0.0' }, locked: ['a 1.0.0'] });
  const applied = await run([EXECUTABLE, 'upgrade', '--apply'], root, { ...environment, PATH: '' });
  expect(applied).toMatchObject({ status: 0, stdout: expect.stringContaining('from 1 to 0'), stderr: '' });
  expect(server.requests.map(({ url }) => url)).toContain('/archives/a-2.0.0.tar.gz');
  expect(read('pubspec.yaml')).toContain('a: ^2.0.0');
});

test('lsp marks unsaved text, and explains it', async () => {
  const app = appWith('');
  const child = spawn(EXECUTABLE, ['lsp'], { env: { PATH: '', HOME: folderWith() } });
  onTestFinished(() => void child.kill());
  const exited = new Promise((resolve) => child.on('exit', resolve));
  const editor = createMessageConnection(child.stdout, child.stdin);
  const marked = new Promise((resolve) =>
    editor.onNotification('textDocument/publishDiagnostics', ({ diagnostics: [first] }) => first && resolve(first)),
  );
  editor.listen();
  await editor.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(app).href, capabilities: {} });
  await editor.sendNotification('initialized', {});
  const uri = pathToFileURL(path.join(app, 'lib/main.dart')).href;
  const textDocument = { uri, languageId: 'dart', version: 1, text: `${JS_TEST}void main() {}` };
  await editor.sendNotification('textDocument/didOpen', { textDocument });
  const { code, range } = await marked;
  const hover = await editor.sendRequest('textDocument/hover', { textDocument: { uri }, position: range.start });
  expect([code, hover.contents.value]).toEqual(['js-is-dart', expect.stringContaining('Why it breaks')]);
  await editor.sendRequest('shutdown');
  await editor.sendNotification('exit');
  expect(await exited).toBe(0);
});

test('kernels lowers and times them', async () => {
  const { status, stdout } = await run([EXECUTABLE, 'kernels', '--json', '--kernel=split'], appWith(JS_TEST));
  expect([status, JSON.parse(stdout).kernels]).toMatchObject([0, [{ name: 'split', resultsEqual: true }]]);
});

test('it unpacks nothing, so runs at once cannot disturb each other', async () => {
  const [app, home] = [appWith(JS_TEST), folderWith()];
  const env = { PATH: '', HOME: home, TMPDIR: home, TEMP: home, LOCALAPPDATA: home };
  const runs = await Promise.all([1, 2, 3, 4].map(() => run([EXECUTABLE, 'why', 'dart:io', '--no-cache'], app, env)));
  expect(runs).toEqual(Array(4).fill({ status: 0, stdout: expect.stringContaining('dart:io'), stderr: '' }));
  expect([fs.readdirSync(home), fs.readdirSync(alone)]).toEqual([[], [NAME]]);
});

test('it needs no home that it can write to', async () => {
  const app = tangledApp();
  await expectSameAsPackage([], app, { PATH: '', HOME: path.join(app, 'pubspec.yaml') });
});

test('it shares its cache with the npm package of the same build', async () => {
  const app = appWith(JS_TEST);
  const env = { PATH: '', HOME: folderWith() };
  const cachesAfter = async (executable) => {
    await run([executable], app, env);
    return fs.readdirSync(path.join(app, '.dart_tool/wasmcheck')).length;
  };
  expect([await cachesAfter(EXECUTABLE), await cachesAfter(EXECUTABLE), await cachesAfter(BUILT)]).toEqual([1, 1, 1]);
});
