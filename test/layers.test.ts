// Biome enforces the order of the layers. This lints made-up files with our configuration, to see that it does.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { installedPath } from '../src/project/installation.ts';
import { folderWith } from './cli/harness.ts';

const ROWS = [
  ['scripts'],
  ['src/cli'],
  ['src/lsp'],
  ['src/fix', 'src/upgrade'],
  ['src/report'],
  ['src/pipeline', 'src/plan'],
  ['src/policy', 'src/doc-samples'],
  ['src/check'],
  ['rules/one', 'rules/other'],
  ['src/semantics'],
  ['src/types'],
  ['src/program', 'src/findings'],
  ['src/project', 'src/lowering'],
  ['src/syntax'],
  ['wasm-runtime'],
];
const FOLDERS = ROWS.flat();
const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));

function importOf(folder, target) {
  const relative = path.posix.relative(folder, target);
  return `import '${relative.startsWith('.') ? '' : './'}${relative}';`;
}

/** Takes `[folder, statement]` pairs, and returns those that Biome refuses. */
function refusedOf(cases) {
  const files = Object.fromEntries(cases.map(([folder, statement], index) => [`${folder}/case${index}.ts`, statement]));
  for (const name of ['biome.json', 'biome.layers.jsonc']) files[name] = fs.readFileSync(installedPath(name), 'utf8');
  const biome = installedPath('node_modules/@biomejs/biome/bin/biome');
  const flags = ['--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none'];
  const { stdout } = spawnSync(process.execPath, [biome, 'lint', ...flags], {
    cwd: folderWith(files),
    encoding: 'utf8',
  });
  const errors = stdout.matchAll(/^::error title=lint\/style\/noRestrictedImports,file=[^,]*case(\d+)\.ts/gm);
  const refused = new Set([...errors].map(([, index]) => Number(index)));
  return cases.filter((_, index) => refused.has(index));
}

test('every folder of src has a layer', () => {
  const folders = fs.readdirSync(installedPath('src'), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(FOLDERS).toEqual(expect.arrayContaining(folders.map(({ name }) => `src/${name}`)));
});

test('a folder imports from itself and from the rows below, and from nowhere else', () => {
  const pairs = FOLDERS.flatMap((from) => FOLDERS.map((to) => [from, to]));
  const caseOf = ([from, to]) => [from, importOf(from, `${to}/file.ts`)];
  const forbidden = pairs.filter(([from, to]) => from !== to && rowOf(to) <= rowOf(from));
  expect(refusedOf(pairs.map(caseOf))).toEqual(forbidden.map(caseOf));
});

test('every way to import counts', () => {
  const cases = [
    ['src/check', "import type { A } from '../policy/a.ts';"],
    ['src/check', "import { type A } from '../policy/a.ts';"],
    ['src/check', "export type { A } from '../policy/a.ts';"],
    ['src/check', "export * from '../policy/a.ts';"],
    ['src/check', "export const load = () => import('../policy/a.ts');"],
    ['src/check', "import { check } from '../index.ts';"],
    ['src/check/cache', "import type { A } from '../../policy/a.ts';"],
    ['rules', "import type { A } from '../src/check/a.ts';"],
  ];
  expect(refusedOf(cases)).toEqual(cases);
});

test('no type is imported as `import(...).Name`, the one form that Biome does not see', () => {
  const sources = ['src', 'rules', 'wasm-runtime'].flatMap((folder) =>
    fs.readdirSync(installedPath(folder), { recursive: true }).map((name) => installedPath(folder, name)),
  );
  const inline = /typeof import\(|import\('\.[^']*'\)\.(?!then\b|catch\b)/;
  expect(sources.filter((file) => file.endsWith('.ts') && inline.test(fs.readFileSync(file, 'utf8')))).toEqual([]);
});

test('rules share the files directly in rules/, which may list them all', () => {
  const shared = [
    ['rules/one', importOf('rules/one', 'rules/rule.ts')],
    ['rules', importOf('rules', 'rules/one/rule.ts')],
  ];
  const own = ['rules/one', "import '../../rules/other/rule.ts';"];
  expect(refusedOf([...shared, own])).toEqual([own]);
});

test('rules, reports, semantics and types cannot reach the file system', () => {
  const casesIn = (folders) =>
    folders.flatMap((folder) => ['node:fs', 'node:fs/promises', 'fs'].map((name) => [folder, `import '${name}';`]));
  const forbidden = casesIn(['rules', 'rules/one', 'src/report', 'src/semantics', 'src/types']);
  expect(refusedOf([...forbidden, ...casesIn(['src/project'])])).toEqual(forbidden);
});
