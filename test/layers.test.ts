// Enforces the table of layers on the repository, and tries the check on made-up files to see that it can fail.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { LAYERS } from '../scripts/layers/table.ts';
import { violationsIn } from '../scripts/layers/violations.ts';
import { installedPath } from '../src/project/installation.ts';

const read = (file: string): string => fs.readFileSync(installedPath(file), 'utf8');

function importOf(file: string, target: string): string {
  return `import './${path.posix.relative(path.posix.dirname(file), target)}';`;
}

/** Takes `[file, statement]` pairs, and returns those that are refused. */
function refusedOf(cases: string[][]): string[][] {
  return cases.filter(([file, statement]) => violationsIn(file, statement).length > 0);
}

test('every import in the repository follows the layers', () => {
  const files = fs
    .globSync('{scripts,src,rules,wasm-runtime}/**/*.{ts,mts,cts,js,mjs,cjs}', { cwd: installedPath('.') })
    .map((file) => file.replaceAll(path.sep, '/'));
  expect(files).toEqual(expect.arrayContaining(['src/index.ts', 'rules/type-test/rule.ts', 'scripts/build.ts']));
  expect(files.flatMap((file) => violationsIn(file, read(file)))).toEqual([]);
});

test('docs/architecture.md has the same rows, for the folders that exist', () => {
  const section = read('docs/architecture.md').split('## The layers')[1].split('\n## ')[0];
  const documented = [...section.matchAll(/^\| (`[^|]*)\|/gm)].map(([, cell]) =>
    [...cell.matchAll(/`([^`]+)`/g)].map(([, name]) => name.replace('/<name>', '')),
  );
  const existing = LAYERS.map((row) => row.filter((part) => fs.existsSync(installedPath(part))));
  expect(documented).toEqual(existing.filter((row) => row.length > 0));
});

test('a part imports from itself and from the rows below, and from nowhere else', () => {
  const parts = LAYERS.flatMap((names, row) =>
    names.map((name) => ({ row, file: name.endsWith('.ts') ? name : `${name}/file.ts` })),
  );
  const pairs = parts.flatMap((from) => parts.map((to) => [from, to]));
  const caseOf = ([from, to]) => [from.file, importOf(from.file, to.file)];
  const forbidden = pairs.filter(
    ([from, to]) => from !== to && (to.row <= from.row || `${from.file} ${to.file}` === 'src/index.ts src/lsp/file.ts'),
  );
  expect(refusedOf(pairs.map(caseOf))).toEqual(forbidden.map(caseOf));
});

test('a violation names its line and its cause, and a new folder needs a layer', () => {
  expect(violationsIn('src/types/a.ts', "\nimport { b } from '../check/b.ts';")).toEqual([
    'src/types/a.ts:2 imports src/check/b.ts: src/check is not below src/types.',
  ]);
  expect(violationsIn('src/checker/a.ts', '')).toEqual([expect.stringContaining('It is in no layer')]);
});

test('every way to import counts', () => {
  const cases = [
    ['src/check/a.ts', "import type { A } from '../policy/a.ts';"],
    ['src/check/a.ts', "import {\n  type A,\n} from '../policy/a.ts';"],
    ['src/check/a.ts', "export type { A } from '../policy/a.ts';"],
    ['src/check/a.ts', "export * from '../policy/a.ts';"],
    ['src/check/a.ts', "export const load = () => import(\n  '../policy/a.ts'\n);"],
    ['src/check/a.ts', "type A = import('../policy/a.ts').A;"],
    ['src/check/a.ts', "import { check } from '../index.ts';"],
    ['src/check/cache/a.ts', "import type { A } from '../../policy/a.ts';"],
    ['rules/a.ts', "import type { A } from '../src/check/a.ts';"],
  ];
  expect(refusedOf(cases)).toEqual(cases);
});

test('rules share the files directly in rules/, which may list them all', () => {
  const caseOf = (file: string, target: string) => [file, importOf(file, target)];
  const shared = [caseOf('rules/one/rule.ts', 'rules/rule.ts'), caseOf('rules/index.ts', 'rules/one/rule.ts')];
  const other = caseOf('rules/one/rule.ts', 'rules/other/rule.ts');
  expect(refusedOf([...shared, other])).toEqual([other]);
});

test('rules, reports, semantics and types cannot reach the file system', () => {
  const casesIn = (folders: string[]) =>
    folders.flatMap((folder) => {
      const file = `${folder}/a.ts`;
      const builtIn = ['node:fs', 'node:fs/promises', 'fs'].map((name) => `import '${name}';`);
      return [...builtIn, importOf(file, 'src/project/files.ts')].map((statement) => [file, statement]);
    });
  const forbidden = casesIn(['rules', 'rules/one', 'src/report', 'src/semantics', 'src/types']);
  expect(refusedOf([...forbidden, ...casesIn(['src/project'])])).toEqual(forbidden);
});

test("only upgrade's client can reach the network", () => {
  const casesIn = (file: string) => ['undici', 'node:https'].map((name) => [file, `import '${name}';`]);
  const forbidden = casesIn('src/upgrade/advise.ts');
  expect(refusedOf([...forbidden, ...casesIn('src/upgrade/client/http.ts')])).toEqual(forbidden);
});
