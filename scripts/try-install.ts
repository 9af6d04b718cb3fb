// npm run try-install -- [APP]: installs the package in each way that a user can, and checks an app with each.
// The tarball holds the working tree, and the git URL names the last commit.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { installedPath } from '../src/project/installation.ts';
import { BIN } from './bench/processes.ts';
import { scratchFolder } from './scratch-app.ts';

const SHIPPED: readonly RegExp[] = [
  /^(package\.json|README\.md|LICENSE)$/,
  /^bin\/[\w-]+\.cjs$/,
  /^dist\/[\w-]+\.(js|cjs|wasm|cache)$/,
  /^dist\/types\/.*\.d\.ts$/,
  /^docs\/\w+\.schema\.json$/,
  /^rules\/[\w-]+\/[\w-]+\.md$/,
  /^(src\/project\/outlines|wasm-runtime\/kernels)\/\w+\.dart$/,
];

/** The commands to try. Together they load every dependency and kind of shipped file, and their output never varies. */
const COMMAND_LINES: readonly string[] = [
  '--dry-run --no-cache',
  '--no-cache --format=html',
  '--version',
  '--help',
  'explain 9',
  'why dart:html --no-cache',
  'fix',
  'kernels --kernel split --print ir',
];

const CONSUMER = `import { check, type Report } from 'wasmcheck';
const report: Report = await check({ cwd: APP, cache: false });
// @ts-expect-error
export const wrong: number = report.status;
console.log(JSON.stringify(report));
`;

interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
}

const app: string = process.argv[2]
  ? path.resolve(process.env.INIT_CWD ?? '.', process.argv[2])
  : installedPath('examples', 'shop');
const scratch: string = scratchFolder('install');

function run(cwd: string, command: string, ...args: string[]): Run {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
  if (error) throw error;
  return { status, stdout, stderr };
}

function succeed(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr } = run(cwd, command, ...args);
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

function pack(): string {
  const listing = succeed(installedPath(), 'npm', 'pack', '--json', '--silent', '--pack-destination', scratch);
  const [{ filename, files, size }]: { filename: string; files: { path: string }[]; size: number }[] =
    JSON.parse(listing);
  const strays = files.filter((file) => !SHIPPED.some((pattern) => pattern.test(file.path)));
  assert.deepEqual(strays, [], 'the package holds files that it does not need');
  console.log(`${filename}: ${files.length} files, ${Math.round(size / 1000)} kB`);
  return path.join(scratch, filename);
}

function runCommandLines(bin: string): Run[] {
  return COMMAND_LINES.map((line) => run(app, bin, ...line.split(' ')));
}

function installGlobally(source: string, folder: string): string {
  const flags = source.startsWith('git+') ? ['--install-links'] : [];
  succeed(folder, 'npm', 'install', '--loglevel=error', '--global', '--prefix', folder, ...flags, source);
  return path.join(folder, 'bin', 'wasmcheck');
}

function installInProject(source: string, folder: string): string {
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  succeed(folder, 'npm', 'install', '--loglevel=error', '--save-dev', source);
  fs.writeFileSync(path.join(folder, 'main.mts'), CONSUMER.replace('APP', JSON.stringify(app)));
  const tsc = installedPath('node_modules', 'typescript', 'bin', 'tsc');
  succeed(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', 'main.mts');
  const expected = run(app, BIN, '--json', '--no-cache').stdout;
  assert.deepEqual(JSON.parse(succeed(folder, process.execPath, 'main.mjs')), JSON.parse(expected));
  return path.join(folder, 'node_modules', '.bin', 'wasmcheck');
}

try {
  const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: installedPath(), encoding: 'utf8' }).trim();
  const sources = { 'a tarball': pack(), 'a git URL': `git+${pathToFileURL(installedPath())}#${commit}` };
  const expected = runCommandLines(BIN);
  for (const { status, stdout, stderr } of expected) assert.notEqual(status, 2, stderr || stdout);
  for (const [origin, source] of Object.entries(sources)) {
    for (const [place, install] of Object.entries({ globally: installGlobally, 'in a project': installInProject })) {
      assert.deepEqual(runCommandLines(install(source, fs.mkdtempSync(path.join(scratch, 'user-')))), expected);
      console.log(`From ${origin}, ${place}: the same output as the checkout's, and exit ${expected[0].status}`);
    }
  }
  const plain = run(
    scratch,
    'npm',
    'install',
    '--loglevel=error',
    '--global',
    '--prefix',
    scratch,
    sources['a git URL'],
  );
  if (plain.status === 0) succeed(app, path.join(scratch, 'bin', 'wasmcheck'), '--version');
  else assert.match(plain.stderr, /add --install-links/);
  console.log(`From a git URL, globally, without --install-links: ${plain.status === 0 ? 'works' : 'says to add it'}`);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
