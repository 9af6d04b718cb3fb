import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { applyPolicy } from '../../src/policy/apply-policy.ts';
import { loadPolicy } from '../../src/policy/load-policy.ts';
import { appWith, wasmcheck } from '../cli/harness.ts';
import { appWithPackages, HTML, imports } from '../cli/projects.ts';

const INTEROP = imports('dart:js_interop');
const TEST = 'f(JSAny a) => a is String;\n';
const ONLY_VERDICT = /^No new errors, but the code will not build for WebAssembly: [^\n]*\n$/;
const read = (app, name = 'b.json') => fs.readFileSync(path.join(app, name), 'utf8');
const judged = (app, ...args) => JSON.parse(wasmcheck(app, '--baseline', 'b.json', '--json', ...args).stdout);

function baselineOf(app, ...args) {
  const written = wasmcheck(app, '--write-baseline', 'b.json', ...args);
  const stdout = judged(app, ...args).verdict.blockers > 0 ? expect.stringMatching(ONLY_VERDICT) : '';
  expect(written).toMatchObject({ status: 0, stdout });
  return { 'b.json': read(app) };
}

test('is small, and makes the gate pass with nothing but the verdict', () => {
  const app = appWith(HTML + INTEROP + TEST + TEST.replace('f', 'g'));
  expect(wasmcheck(app, '--write-baseline', 'b.json').stderr).toBe('wasmcheck: b.json now accepts 3 findings.\n');
  expect(read(app)).toBe(`{
  "wasmcheckBaseline": 1,
  "targets": ["."],
  "findings": [
    {"file":"package:app/main.dart","code":0,"source":"import 'dart:html'"},
    {"file":"package:app/main.dart","code":9,"source":"a is String","count":2}
  ]
}
`);
  const stdout =
    'No new errors, but the code will not build for WebAssembly: 3 suppressed (1 blocker); 1 file checked.\n';
  expect(wasmcheck(app, '--baseline', 'b.json')).toEqual({ status: 0, stdout, stderr: '' });
  expect(wasmcheck(app, '--baseline', 'b.json', '--verbose').stdout).toMatch(
    /^Checked for Dart .*\n\nSuppressed by the baseline b.json\n( {2}lib.*\n){3}\nNo new errors, but the code will not build for WebAssembly: 3 suppressed \(1 blocker\); 1 file checked.\n$/,
  );
});

test('survives moved lines, formatting, another folder, another pub cache and an upgrade', () => {
  const uses = imports('package:a/a.dart');
  const before = appWithPackages(uses + HTML + INTEROP + TEST, { packages: { a: { 'a.dart': HTML } } });
  const edited = `// A new line.\r\n${INTEROP}import "dart:html"\r\n  show window;\r\n${uses}f(JSAny a) => a\r\n    is String;`;
  const packages = { a: { 'a.dart': `\n\n${HTML}` } };
  const after = appWithPackages(edited, { packages, cache: 'elsewhere', version: '2.0.0', files: baselineOf(before) });
  const { findings, suppressed, unusedSuppressions } = judged(after);
  expect([findings, suppressed.baseline, unusedSuppressions]).toEqual([[], 3, undefined]);
});

test('a file without a package URI is named from the root', () => {
  const app = appWith('', { 'tool/a.dart': HTML });
  expect(baselineOf(app, 'tool/a.dart')['b.json']).toContain('{"file":"tool/a.dart","code":0');
});

test.each([
  ['one more of the same', INTEROP + TEST + TEST.replace('f', 'g')],
  ['another of the same rule', INTEROP + TEST.replace('String', 'bool')],
])('fails on %s', (_, source) => {
  const app = appWith(source, baselineOf(appWith(INTEROP + TEST)));
  expect([wasmcheck(app, '--baseline', 'b.json').status, judged(app).findings.length]).toEqual([1, 1]);
});

test('says when an entry is no longer needed, and still passes', () => {
  const app = appWith('', baselineOf(appWith(HTML)));
  const stdout = expect.stringContaining(
    "  b.json: No longer reported in package:app/main.dart: import 'dart:html' (0)\n",
  );
  expect(wasmcheck(app, '--baseline', 'b.json')).toMatchObject({ status: 0, stdout });
  expect(judged(app).unusedSuppressions).toMatchObject([{ kind: 'baseline', path: 'b.json' }]);
  expect(JSON.parse(baselineOf(app)['b.json']).findings).toEqual([]);
});

test('does not say so of what the check could not have met', () => {
  const baseline = baselineOf(appWith(HTML));
  expect(judged(appWith('', { ...baseline, 'lib/a.dart': '' }), 'lib/a.dart').unusedSuppressions).toBeUndefined();
  expect(judged(appWith(imports('package:gone/a.dart'), baseline)).unusedSuppressions).toBeUndefined();
});

test('holds nothing that the configuration ignores, and can be written before the file that it names exists', () => {
  const app = appWith(imports('dart:html', 'dart:js'), {
    'wasmcheck.yaml': 'baseline: b.json\nrules: { dart-js: off }',
  });
  expect(JSON.parse(baselineOf(app)['b.json']).findings).toMatchObject([{ code: 0 }]);
  expect(wasmcheck(app).status).toBe(0);
});

test('is not written from an incomplete check, unless that is allowed', () => {
  const baseline = baselineOf(appWith(HTML));
  const app = appWith(imports('gone.dart'), baseline);
  expect(wasmcheck(app, '--write-baseline', 'b.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not written'),
  });
  expect(read(app)).toBe(baseline['b.json']);
  expect(wasmcheck(app, '--write-baseline', 'b.json', '--allow-incomplete').status).toBe(0);
});

test('never replaces another kind of file, but does replace a baseline with a conflict', () => {
  const app = appWith(HTML, { 'b.json': '{"wasmcheckBaseline": 1,\n<<<<<<< ours\n' });
  expect(wasmcheck(app, '--write-baseline', 'lib/main.dart')).toMatchObject({ status: 2, stdout: '' });
  expect(read(app, 'lib/main.dart')).toContain(HTML);
  expect(wasmcheck(app, '--baseline', 'b.json').stderr).toContain('merge conflict');
  expect(baselineOf(app)['b.json']).toContain('dart:html');
});

test('is not written to the file of the report', () => {
  const app = appWith(HTML);
  expect(wasmcheck(app, '--write-baseline', 'b.json', '--output', './b.json').status).toBe(2);
  const baseline = baselineOf(app);
  expect(wasmcheck(app, '--baseline', 'b.json', '--output', 'b.json').status).toBe(2);
  expect(read(app)).toBe(baseline['b.json']);
});

test.each([
  ['{"wasmcheckBaseline": 2}', 'Upgrade wasmcheck.'],
  ['{"schemaVersion": 1}', 'is no baseline'],
  ['null', 'is no baseline'],
  ['{"wasmcheckBaseline": 1', 'is malformed'],
  ['{"wasmcheckBaseline": 1}', 'lacks "targets" or "findings"'],
  [
    '{"wasmcheckBaseline": 1, "targets": [], "findings": [{"file": "a", "code": 0, "source": "", "count": -1}]}',
    'finding 1 needs',
  ],
])('refuses %s', async (text, cause) => {
  await expect(loadPolicy({ cwd: appWith('', { 'b.json': text }), baseline: 'b.json' })).rejects.toThrow(cause);
});

test('a policy can be applied again and again, and counts what comments ignore', async () => {
  const cwd = appWith(`${HTML}// ignore: dart-js\n${imports('dart:js')}`, baselineOf(appWith(HTML)));
  const policy = await loadPolicy({ cwd, baseline: 'b.json', cache: false });
  const analysis = runAnalysis(policy.analysisOptions);
  const { report } = applyPolicy(analysis, policy);
  expect(report.suppressed).toEqual({ comments: 1, configuration: 0, baseline: 1 });
  expect([applyPolicy(analysis, policy).report, analysis.report.findings.length]).toEqual([report, 1]);
});
