import { expect, test } from 'vitest';
import { differenceOf, projectLines, totalLines } from '../../scripts/compare-findings/difference.ts';
import { installedPath } from '../../src/project/installation.ts';
import { appWith, folderWith, node } from '../cli/harness.ts';

const at = (line, code, rest = {}) => ({
  ...{ path: 'lib/a.dart', line, column: 1, code, rule: `rule-${code}`, severity: 'error', message: 'text' },
  ...rest,
});

test('findings are matched by code, severity and place, whatever their order and wording', () => {
  const before = [at(1, 9), at(2, 9), at(3, 110, { severity: 'warning' }), at(4, 9)];
  const after = [at(4, 9, { message: 'reworded' }), at(3, 110), at(2, 11), at(1, 9)];
  expect(differenceOf(before, after)).toEqual({ added: [after[1], after[2]], removed: [before[1], before[2]] });
});

test('of several in one place, the one with the new message is the added one', () => {
  const [old, fresh] = [at(1, 105), at(1, 105, { message: 'another' })];
  expect(differenceOf([old], [fresh, old])).toEqual({ added: [fresh], removed: [] });
  expect(differenceOf([old, old], [old])).toEqual({ added: [], removed: [old] });
});

test("a project's lines follow its files, and the total adds up all projects by code", () => {
  const shop = { added: [at(2, 110)], removed: [at(10, 9)] };
  expect(projectLines('shop', shop)).toEqual([
    'shop: 1 added, 1 removed',
    '  + lib/a.dart:2:1 error 110 text',
    '  - lib/a.dart:10:1 error 9 text',
  ]);
  expect(totalLines([shop, { added: [at(1, 110), at(1, 9)], removed: [] }])).toEqual([
    'Total: 3 added, 1 removed',
    '  9 rule-9: 1 added, 1 removed',
    '  110 rule-110: 2 added, 0 removed',
  ]);
});

const compare = (...args) => node(installedPath(), '--import', 'tsx', 'scripts/compare-findings.ts', ...args);

test('the script compares against a build in a folder, and fails for a project that gives no report', () => {
  const other = folderWith({
    'package.json': JSON.stringify({ bin: { wasmcheck: 'dist/main.js' } }),
    'dist/main.js': `console.log(JSON.stringify(${JSON.stringify({ findings: [at(1, 9)], problems: [] })}))`,
  });
  const { status, stdout } = compare(other, appWith("import 'dart:html';"), folderWith());
  expect(stdout).toMatch(
    /\+ lib\/main.dart:1:1 error 0 .*not compared\n {2}after: .*no pubspec.*Total: 1 added, 1 removed/s,
  );
  expect(status).toBe(2);
});

test('it refuses a base that is no revision', () => {
  expect(compare('no-such-revision', appWith(''))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('neither a folder nor a revision'),
  });
});
