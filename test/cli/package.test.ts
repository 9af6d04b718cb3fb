import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { installedPath } from '../../src/project/installation.ts';
import { appWith, folderWith, node, wasmcheck } from './harness.ts';

const SOURCE = "import 'dart:html';\nimport 'dart:js_interop';\nbool f(JSAny a) => a is String;";

/** The files that the package ships, without the packages that it depends on. */
function bareInstallation() {
  const root = folderWith();
  const { files } = JSON.parse(fs.readFileSync(installedPath('package.json'), 'utf8'));
  for (const pattern of ['package.json', ...files]) {
    const shipped = pattern.split('/*')[0];
    const filter = (file) => !file.endsWith('.tmp');
    fs.cpSync(installedPath(shipped), path.join(root, shipped), { recursive: true, filter });
  }
  return { root, run: (cwd, ...args) => node(cwd, path.join(root, 'bin/wasmcheck.cjs'), '--no-cache', ...args) };
}

function consumerWith(files) {
  const folder = folderWith(files);
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(installedPath(), path.join(folder, 'node_modules/wasmcheck'), 'junction');
  return folder;
}

test('an ordinary check loads nothing from node_modules, and carries no library that it does not need', () => {
  const app = appWith(SOURCE);
  const { root, run } = bareInstallation();
  expect(run(app, '--verbose')).toEqual(wasmcheck(app, '--verbose'));
  const bundle = fs.readFileSync(path.join(root, 'dist/quick-start.cjs'), 'utf8');
  expect(
    bundle.match(
      /node_modules\/(zod|@oclif|vscode-[\w-]+|parse5|acorn|marked|diff|binaryen|undici|tar|p-limit)\//,
    )?.[0],
  ).toBeUndefined();
});

test('the dependencies are exactly the packages that the built code imports', () => {
  const modules = fs.readdirSync(installedPath('dist')).filter((name) => name.endsWith('.js'));
  const code = modules.map((name) => fs.readFileSync(installedPath('dist', name), 'utf8')).join('\n');
  const imports = code.matchAll(/(?:^(?:import .*|\}) from |\bimport\(|require\()"(?!node:)(@[\w-]+\/[\w-]+|[\w-]+)/gm);
  const { dependencies } = JSON.parse(fs.readFileSync(installedPath('package.json'), 'utf8'));
  expect(new Set([...imports].map(([, name]) => name))).toEqual(new Set(Object.keys(dependencies)));
});

test('only a project with a wasmcheck.yaml loads its parser', () => {
  const { root, run } = bareInstallation();
  expect(run(appWith(SOURCE, { 'wasmcheck.yaml': 'rules: { 0: off, 9: off }' })).status).toBe(0);
  fs.rmSync(path.join(root, 'dist/parse-configuration.cjs'));
  const app = appWith(SOURCE);
  expect([run(app, '--write-baseline', 'b.json').status, run(app, '--baseline', 'b.json').status]).toEqual([0, 0]);
});

test('a code cache that is cut short or missing changes nothing', () => {
  const app = appWith(SOURCE);
  const { root, run } = bareInstallation();
  const expected = wasmcheck(app);
  fs.truncateSync(path.join(root, 'dist/quick-start.cache'), 1000);
  expect(run(app)).toEqual(expected);
  fs.rmSync(path.join(root, 'dist/quick-start.cache'));
  expect(run(app)).toEqual(expected);
});

test("a build is known by its content, and another build's results are not used", () => {
  const app = appWith(SOURCE);
  const { root } = bareInstallation();
  const cachesAfter = (bin) => {
    node(app, bin);
    return fs.readdirSync(path.join(app, '.dart_tool/wasmcheck')).length;
  };
  const copy = path.join(root, 'bin/wasmcheck.cjs');
  expect([cachesAfter(installedPath('bin/wasmcheck.cjs')), cachesAfter(copy)]).toEqual([1, 1]);
  fs.writeFileSync(path.join(root, 'dist/build-id'), 'another');
  expect(cachesAfter(copy)).toBe(2);
});

test("another build's code cache is not used", () => {
  const { root, run } = bareInstallation();
  const bundle = path.join(root, 'dist/quick-start.cjs');
  const rebuilt = fs
    .readFileSync(bundle, 'utf8')
    .replace(/^\/\/ ./, '// x')
    .replace('What to do', 'WHAT TO DO');
  fs.writeFileSync(bundle, rebuilt);
  expect(run(appWith(SOURCE)).stdout).toContain('WHAT TO DO');
});

test.each(['scan.wasm', 'quick-start.cjs'])('an installation without %s is exit 2 and one line', (file) => {
  const { root, run } = bareInstallation();
  fs.rmSync(path.join(root, 'dist', file));
  expect(run(appWith(''))).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/^wasmcheck: .*\n$/) });
});

test('the library returns the report that the command prints', () => {
  const app = appWith(SOURCE);
  const consumer = consumerWith({
    'main.mjs': `import { check, UsageError } from 'wasmcheck';
      const refused = await check({ targets: ['nowhere'] }).catch((error) => error instanceof UsageError);
      console.log(JSON.stringify([refused, await check({ cwd: process.argv[2] })]));`,
  });
  expect(JSON.parse(node(consumer, 'main.mjs', app).stdout)).toEqual([
    true,
    JSON.parse(wasmcheck(app, '--json').stdout),
  ]);
});

test('the library has types', () => {
  const consumer = consumerWith({
    'main.mts': `import { check, type Finding } from 'wasmcheck';
      const findings: Finding[] = (await check({ exhaustive: true })).findings;
      // @ts-expect-error
      export const code: string = findings[0].code;`,
  });
  const tsc = installedPath('node_modules/typescript/bin/tsc');
  const run = node(consumer, tsc, '--strict', '--noEmit', '--module', 'nodenext', 'main.mts');
  expect(run).toMatchObject({ status: 0, stdout: '' });
});
