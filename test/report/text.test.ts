import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { render } from '../../src/report/text.ts';
import { finding, HOSTILE, inDependency, PLAIN, report } from './reports.ts';

const WARNING = {
  code: 18,
  rule: 'legacy-condition',
  severity: 'warning',
  impact: 'runtime',
  message: 'a legacy condition',
} as const;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));

test('a clean report is empty', async () => {
  expect(await render(report([]), PLAIN)).toBe('');
});

test('lists each package with its version and chain, and each help once', async () => {
  const packages = [{ name: 'ids', version: '0.4.2', chain: ['shop', 'analytics', 'ids'] }];
  expect(
    await render(report([finding(), inDependency('ids')], { packages }), PLAIN),
  ).toBe(`== Will not build: 2 blockers ==

shop 1.0.0 (your code)
  lib/main.dart:1:1 error: dart:html unsupported (0)

ids 0.4.2 (shop > analytics > ids)
  package:ids/ids.dart:1:1 error: dart:html unsupported (0)

What to do
  html (0): Use package:web.
    In a published package: upgrade it, or else replace or fork it. \`wasmcheck patch\` migrates a copy of it.

The code will not build for WebAssembly: 2 blockers; 6 files checked.
`);
});

test('a file outside any package has a heading too', async () => {
  const text = await render(report([finding({ package: undefined, packageVersion: undefined })]), PLAIN);
  expect(text).toMatch(/\n\nOutside any package \(your code\)\n/);
});

test('folds many findings of one kind but no other kind, and --verbose unfolds them', async () => {
  const findings = [...many(300, (line) => inDependency('ids', { line })), inDependency('ids', { code: 1, line: 301 })];
  const text = await render(report(findings), PLAIN);
  expect(text.match(/:\d+:1 error/g)).toEqual([':1:1 error', ':2:1 error', ':3:1 error', ':301:1 error']);
  expect(text).toContain('... and 297 more of html (0) in 1 file\n');
  expect(text).toContain('301 blockers; 6 files checked. --verbose lists them all.');
  const verbose = await render(report(findings), { ...PLAIN, verbose: true });
  expect(verbose.match(/ error: /g)).toHaveLength(301);
  expect(verbose).toContain('via: package:shop/main.dart > package:ids/ids.dart\n');
  expect(verbose).toContain('file: /cache/ids/lib/ids.dart:301:1\n');
});

test('never folds a single finding', async () => {
  const text = await render(report(many(4, (line) => inDependency('ids', { line }))), PLAIN);
  expect(text.match(/ error: /g)).toHaveLength(4);
  expect(text).not.toContain('--verbose');
});

test("a dependency's warnings take one line", async () => {
  const findings = [
    inDependency('a', { ...WARNING, code: 114 }),
    inDependency('a', WARNING),
    inDependency('b', WARNING),
    inDependency('c', { impact: 'runtime' }),
    inDependency('c', WARNING),
  ];
  const text = await render(report(findings), PLAIN);
  expect(text).toContain('\na 0.4.2 (shop > a): 2 risks (18, 114)\nb 0.4.2 (shop > b): 1 risk (18)\n');
  expect(text).toContain('unsupported (0)\n  ... and 1 risk (18)\n');
  expect(text).not.toContain(WARNING.message);
});

test("the SDK's warnings show only with --verbose, or when they fail the gate", async () => {
  const warned = report([inDependency('flutter', { ...WARNING, origin: 'sdk' })]);
  expect(await render(warned, PLAIN)).toBe('');
  expect(await render(warned, { ...PLAIN, verbose: true })).toContain('warning: a legacy condition (18)');
  expect(await render(warned, { ...PLAIN, failOn: 'warning' })).toContain('warning: a legacy condition (18)');
});

test('warnings alone leave an app compatible', async () => {
  expect(await render(report([finding(WARNING)]), PLAIN)).toMatch(/\nThe code builds for WebAssembly: 1 risk;.*\n$/);
});

test('problems make a check incomplete, and fold by kind', async () => {
  const problems = [
    ...many(15, (line) => ({ kind: 'missing-file', message: 'Generate it.', path: 'lib/a.dart', line })),
    { kind: 'missing-package', message: 'Run pub get.' },
  ];
  const text = await render(report([], { problems }), PLAIN);
  expect(text).toMatch(/^Not checked\n {2}lib\/a.dart:1: Generate it.\n/);
  expect(text).toContain('\n  Run pub get.\n  ... and 5 more of the kind missing-file\n');
  expect(text).toContain('The check is incomplete: 16 problems');
});

test('timings are a table, even for a clean app', async () => {
  const timings = {
    totalMs: 12.34,
    phases: { graph: 10 },
    kernels: [{ name: 'scan', calls: 6, ms: 0.51 }],
    counts: { filesRead: 7 },
  };
  const rows = (await render(report([], { timings }), PLAIN)).trim().split('\n');
  expect(rows.map((row) => row.trim().split(/ +/))).toEqual([
    ['Phase', 'ms'],
    ['graph', '10.0'],
    ['total', '12.3'],
    ['Kernel', 'calls', 'ms'],
    ['scan', '6', '0.5'],
    ['Work', 'count'],
    ['files', 'read', '7'],
  ]);
});

test('colour adds nothing but colour', async () => {
  const coloured = await render(report([finding()]), { ...PLAIN, colour: true });
  expect(coloured).toContain('\u001b[31merror:');
  expect(stripVTControlCharacters(coloured)).toBe(await render(report([finding()]), PLAIN));
});

test.each([false, true])("users' text stays text (verbose: %s)", async (verbose) => {
  const reportWith = (text) => {
    const fields = { message: text, help: text, path: text, uri: `package:${text}`, packageVersion: text };
    return report([finding(fields), inDependency(text, fields)], {
      packages: [{ name: text, chain: ['shop', text] }],
      problems: [{ kind: 'syntax', message: text, path: text }],
    });
  };
  const harmless = await render(reportWith('TEXT'), { ...PLAIN, verbose });
  expect(await render(reportWith(HOSTILE), { ...PLAIN, verbose })).toBe(
    harmless.replaceAll('TEXT', String.raw`\u001b]0;x\u0007\u009b2J\u000d\u000a\u2028\u202e`),
  );
});

test.each([
  [['shop', 'share', 'share', 'win'], 'shop > share > win'],
  [['shop', 'kit', 'shop', 'share', 'win'], 'shop > share > win'],
  [['share_web', 'win'], 'shop > share > share_web > win'],
  [['win'], 'shop > device > win'],
])('a heading follows the imports through %j rather than pub', async (names, chain) => {
  const via = names.map((name, index) => `package:${name}/${index}.dart`);
  const packages = [
    { name: 'win', chain: ['shop', 'device', 'win'] },
    { name: 'share_web', chain: ['shop', 'share', 'share_web'] },
  ];
  expect(await render(report([inDependency('win', { via })], { packages }), PLAIN)).toContain(`win 0.4.2 (${chain})`);
});
