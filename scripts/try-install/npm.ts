import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { installedPath } from '../../src/project/installation.ts';
import { BIN } from '../bench/processes.ts';
import { run, runCommandLines, succeed } from './commands.ts';

const SHIPPED: readonly RegExp[] = [
  /^(package\.json|README\.md|LICENSE)$/,
  /^bin\/[\w-]+\.cjs$/,
  /^dist\/[\w-]+\.(js|cjs|wasm|cache)$/,
  /^dist\/types\/.*\.d\.ts$/,
  /^docs\/\w+\.schema\.json$/,
  /^rules\/[\w-]+\/[\w-]+\.md$/,
  /^(src\/project\/outlines|wasm-runtime\/kernels)\/[\w-]+\.dart$/,
];

const CONSUMER = `import { check, type Report } from 'wasmcheck';
const report: Report = await check({ cwd: APP, cache: false });
// @ts-expect-error
export const wrong: number = report.status;
console.log(JSON.stringify(report));
`;

function pack(scratch: string): string {
  const listing = succeed(installedPath(), 'npm', 'pack', '--json', '--silent', '--pack-destination', scratch);
  const [{ filename, files, size }]: { filename: string; files: { path: string }[]; size: number }[] =
    JSON.parse(listing);
  const strays = files.filter((file) => !SHIPPED.some((pattern) => pattern.test(file.path)));
  assert.deepEqual(strays, [], 'the package holds files that it does not need');
  console.log(`${filename}: ${files.length} files, ${Math.round(size / 1000)} kB`);
  return path.join(scratch, filename);
}

function installGlobally(source: string, folder: string): string {
  const flags = source.startsWith('git+') ? ['--install-links'] : [];
  succeed(folder, 'npm', 'install', '--loglevel=error', '--global', '--prefix', folder, ...flags, source);
  return path.join(folder, 'bin', 'wasmcheck');
}

function installInProject(source: string, folder: string, app: string): string {
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  succeed(folder, 'npm', 'install', '--loglevel=error', '--save-dev', source);
  fs.writeFileSync(path.join(folder, 'main.mts'), CONSUMER.replace('APP', JSON.stringify(app)));
  const tsc = installedPath('node_modules', 'typescript', 'bin', 'tsc');
  succeed(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', 'main.mts');
  const expected = run(app, [BIN, '--json', '--no-cache']).stdout;
  assert.deepEqual(JSON.parse(succeed(folder, process.execPath, 'main.mjs')), JSON.parse(expected));
  return path.join(folder, 'node_modules', '.bin', 'wasmcheck');
}

/** Returns the command that the tarball installed. */
export function tryNpm(app: string, commit: string, scratch: string): string {
  const sources = { 'a tarball': pack(scratch), 'a git URL': `git+${pathToFileURL(installedPath())}#${commit}` };
  const expected = runCommandLines(app, [BIN]);
  const bins: string[] = [];
  for (const [origin, source] of Object.entries(sources)) {
    for (const [place, install] of Object.entries({ globally: installGlobally, 'in a project': installInProject })) {
      const bin = install(source, fs.mkdtempSync(path.join(scratch, 'user-')), app);
      assert.deepEqual(runCommandLines(app, [bin]), expected);
      bins.push(bin);
      console.log(`From ${origin}, ${place}: the same output as the checkout's, and exit ${expected[0].status}`);
    }
  }
  const plain = run(scratch, [
    'npm',
    'install',
    '--loglevel=error',
    '--global',
    '--prefix',
    scratch,
    sources['a git URL'],
  ]);
  if (plain.status === 0) succeed(app, path.join(scratch, 'bin', 'wasmcheck'), '--version');
  else assert.match(plain.stderr, /add --install-links/);
  console.log(`From a git URL, globally, without --install-links: ${plain.status === 0 ? 'works' : 'says to add it'}`);
  return bins[0];
}
