import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { installedPath } from '../../src/project/installation.ts';
import { machine } from '../check/cache/machine.ts';
import { appWith, BIN, folderWith } from '../cli/harness.ts';
import { HTML, imports } from '../cli/projects.ts';
import { shopRepository } from '../pipeline/monorepos.ts';
import { listen } from '../upgrade/pub-server.ts';
import { ACTION, runAction } from './runner.ts';

const check = (workspace, inputs) => runAction(workspace, { executable: BIN, ...inputs });

test('findings fail the step, and are annotated, summed up and uploaded', async () => {
  const repository = folderWith({ '.git/HEAD': '' });
  fs.cpSync(appWith(HTML), path.join(repository, 'my app'), { recursive: true });
  const run = await check(repository, { 'working-directory': 'my app', 'upload-sarif': 'true' });
  expect(run).toMatchObject({
    status: 1,
    exitCode: '1',
    log: expect.stringMatching(/^::error title=dart-html \(0\),file=my app\/lib\/main.dart,line=1,/),
    summary: expect.stringContaining('will not build'),
    used: [{ uses: expect.stringContaining('upload-sarif'), category: 'wasmcheck' }],
  });
  expect(JSON.parse(fs.readFileSync(run.used[0].sarif_file, 'utf8')).runs[0].results).toHaveLength(1);
});

test('a later run gets what is known about the packages, and saves it again only for other packages', async () => {
  const { root, publish, app, forgetProject } = machine();
  publish('kit-1.0.0', { kit: "import 'dart:js_interop'; bool f(JSAny it) => it is String;" });
  publish('other-1.0.0', { other: '' });
  app('app', ['kit-1.0.0'], { main: "import 'package:kit/kit.dart'; void main() {}" });
  const caches = new Map();
  const membersTyped = async () => {
    forgetProject('app');
    const launcher = path.join(root, 'launcher');
    fs.writeFileSync(launcher, `#!/bin/sh\nexec '${BIN}' --json --timings --sdk=embedded`, { mode: 0o755 });
    const run = await runAction(
      root,
      { executable: launcher, 'working-directory': 'app', summary: 'false' },
      { caches },
    );
    expect(run.status).toBe(1);
    return JSON.parse(run.log).timings.counts.membersTyped;
  };
  expect([await membersTyped(), await membersTyped(), caches.size]).toEqual([1, 0, 1]);
  app('app', ['kit-1.0.0', 'other-1.0.0'], {});
  expect([await membersTyped(), caches.size]).toEqual([0, 2]);
});

test('the cache can be turned off', async () => {
  const caches = new Map();
  expect(await runAction(appWith(''), { executable: BIN, cache: 'false' }, { caches })).toMatchObject({ status: 0 });
  expect(caches.size).toBe(0);
});

test("at a Melos root, a dependency's findings are marked on the pubspec of the member that has it", async () => {
  const run = await check(shopRepository({ '.git/HEAD': '' }), { 'upload-sarif': 'true' });
  expect(run).toMatchObject({
    status: 1,
    log: expect.stringMatching(/^::error title=dep 1.0.0%3A 1 blocker,file=apps\/shop\/pubspec.yaml,line=6::/),
    summary: expect.stringContaining('checked in 2 members'),
  });
  expect(JSON.parse(fs.readFileSync(run.used[0].sarif_file, 'utf8')).runs[0].results).toHaveLength(1);
});

test('a clean app passes, and nothing is uploaded unasked', async () => {
  expect(await check(appWith(''), { summary: 'false' })).toEqual({
    status: 0,
    exitCode: '0',
    log: '',
    summary: '',
    used: [],
  });
});

test('fail-on lets findings pass, which are still shown', async () => {
  const run = await check(appWith(HTML), { 'fail-on': 'never', 'upload-sarif': 'true' });
  expect(run).toMatchObject({ status: 0, log: expect.stringContaining('::error'), used: [{}] });
});

test('an incomplete check fails, and is uploaded only if it is allowed', async () => {
  const app = appWith(imports('gone.dart'));
  const run = await check(app, { 'upload-sarif': 'true' });
  expect(run).toMatchObject({ status: 2, summary: expect.stringContaining('gone.dart'), used: [] });
  const allowed = await check(app, { 'upload-sarif': 'true', arguments: '--allow-incomplete' });
  expect(allowed).toMatchObject({ status: 0, used: [{}] });
});

test.each([
  [{ 'fail-on': 'always' }, /one of: build/],
  [{ 'upload-sarif': 'yes' }, /true or false/],
  [{ cache: 'yes' }, /true or false/],
  [{ targets: '--fail-on=never' }, /--fail-on=never/],
])('%j is refused', async (inputs, message) => {
  expect(await check(appWith(HTML), inputs)).toMatchObject({ status: 2, log: expect.stringMatching(message) });
});

describe('an input is data', () => {
  test('as no script holds an expression', () => {
    const scripts = ACTION.runs.steps.flatMap((step) => step.run ?? []);
    expect([scripts.length, scripts.filter((script) => script.includes('${{'))]).toEqual([3, []]);
  });

  test('whatever a shell would make of it', async () => {
    const names = ['lib/$(touch made) `touch made`.dart', 'lib/a"; touch made; \'*.dart'];
    const app = appWith('', Object.fromEntries(names.map((name) => [name, HTML])));
    const run = await check(app, { targets: `${names.join('\r\n\n  ')}\n`, arguments: '-Da=$(touch made)\n--verbose' });
    expect([run.status, run.log.match(/^::error/gm).length]).toEqual([1, 2]);
    expect((await check(app, { 'fail-on': 'never; touch made' })).status).toBe(2);
    expect(fs.existsSync(path.join(app, 'made'))).toBe(false);
  });
});

describe('it gets wasmcheck', () => {
  const RELEASE = '/owner/wasmcheck/releases/download/v1.2.3';
  const EXECUTABLE = `#!/bin/sh\necho downloaded >&2\nexec '${process.execPath}' '${BIN}' "$@"\n`;
  const CHECKSUM = createHash('sha256').update(EXECUTABLE).digest('hex');

  /** With a server that has these files of the release, and an npm that only says what it was asked. */
  async function install(ref, files, env = {}) {
    const server = await listen(({ url }, response) => {
      const text = files[url.replace(`${RELEASE}/`, '')];
      response.writeHead(text ? 200 : 404).end(text);
    });
    const tools = folderWith({ npm: '#!/bin/sh\necho "npm $1 in $PWD"' });
    fs.chmodSync(path.join(tools, 'npm'), 0o755);
    const PATH = [tools, path.dirname(process.execPath), process.env.PATH].join(path.delimiter);
    const run = await runAction(appWith(HTML), {}, { ref, env: { GITHUB_SERVER_URL: server.url, PATH, ...env } });
    return { ...run, requests: server.requests.length };
  }

  test.each([
    ['Linux', 'X64', 'wasmcheck-linux-x64'],
    ['macOS', 'ARM64', 'wasmcheck-macos-arm64'],
    ['Windows', 'X64', 'wasmcheck-windows-x64.exe'],
  ])('from its release, on %s %s', async (RUNNER_OS, RUNNER_ARCH, name) => {
    const files = { [name]: EXECUTABLE, [`${name}.sha256`]: `${CHECKSUM}  ${name}\n` };
    const run = await install('v1.2.3', files, { RUNNER_OS, RUNNER_ARCH });
    expect(run).toMatchObject({ status: 1, exitCode: '1', log: expect.stringContaining('downloaded') });
  });

  test('and does not run a download with another checksum', async () => {
    const files = { 'wasmcheck-linux-x64': `${EXECUTABLE}\n`, 'wasmcheck-linux-x64.sha256': CHECKSUM };
    const run = await install('v1.2.3', files);
    expect(run).toMatchObject({ status: 2, exitCode: '', log: expect.stringMatching(/^::error.*checksum.*\n$/) });
  });

  test.each([
    ['a branch', 'main', 0],
    ['a release that cannot be downloaded', 'v1.2.3', 1],
  ])('from its source, for %s', async (_, ref, requests) => {
    const log = expect.stringContaining(`npm ci in ${installedPath()}\n`);
    expect(await install(ref, {})).toMatchObject({ exitCode: '1', log, requests });
  });
});
