import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runAnalysis } from '../../../src/check/run-analysis.ts';
import { reportSourcesOf } from '../../../src/pipeline/report-sources.ts';
import { html } from '../../../src/report/html/markup.ts';
import { PackageTrees } from '../../../src/report/html/package-tree.ts';
import { render } from '../../../src/report/html.ts';
import { appWith } from '../../cli/harness.ts';
import { PLAIN } from '../reports.ts';
import { appWithPackages, importing, shop } from './projects.ts';

const analyze = (cwd) => runAnalysis({ cwd, sdk: 'embedded', cache: false });
const pageOf = ({ report, root, program }) =>
  render(report, { ...PLAIN, root, program, sources: reportSourcesOf(root) });
const marksOf = (page) => [...page.matchAll(/<mark>(.*?)<\/mark>/g)].map((match) => match[1]);

function outline(cwd, extent) {
  const { report, program } = analyze(cwd);
  const spell = ({ name, own, children }) =>
    `${name}${own.length ? `:${own.length}` : ''}${children.length ? `(${children.map(spell).join(' ')})` : ''}`;
  return new PackageTrees(program(), report.findings).roots(extent).map(spell).join(' ');
}

test('a template escapes its values once', () => {
  expect(html`<p>${['<a "&\'>\u202e', html`<br>`, false, 0]}</p>`.source).toBe(
    '<p>&#60;a &#34;&#38;&#39;&#62;\\u202e<br>0</p>',
  );
});

test('the tree has the heaviest path first, and clean packages only on request', () => {
  expect(outline(shop(), 'findings')).toBe('app:2(video(player:2) store:1)');
  expect(outline(shop(), 'all')).toBe('app:2(video(player:2) store:1 maths)');
});

test('a chain that returns to a package names it once', () => {
  const libraries = { a: importing('b'), b: "import 'package:a/old.dart';" };
  const cwd = appWithPackages(libraries, importing('a'), { 'deps/0/lib/old.dart': "import 'dart:js';" });
  expect(outline(cwd, 'all')).toBe('app(a:1(b))');
});

test('a web plugin hangs from the registrant', () => {
  const cwd = appWithPackages({ flutter: '', camera: "import 'dart:html';" }, '', {
    'pubspec.yaml': 'name: app\ndependencies: { flutter: any, camera: any }',
    'deps/1/pubspec.yaml':
      'name: camera\nflutter: { plugin: { platforms: { web: { pluginClass: C, fileName: lib.dart } } } }',
  });
  expect(outline(cwd, 'all')).toBe('app (web plugins)(camera:1)');
});

test('a frame marks the span: after wide characters, over lines, and far into a long line', () => {
  expect(marksOf(pageOf(analyze(shop())))).toContain('a is String');
  const source = `import 'dart:js_interop';\r\nf(JSAny a) => [${'0, '.repeat(5000)}a\r\n    is int];`;
  const page = pageOf(analyze(appWith(source)));
  expect(marksOf(page)).toEqual(['a', 'is int']);
  expect(page).not.toContain('0, '.repeat(100));
});

test('a finding whose file is gone has no frame', () => {
  const analysis = analyze(appWith("import 'dart:html';"));
  fs.rmSync(path.join(analysis.root, 'lib/main.dart'));
  expect(pageOf(analysis)).toContain('dart:html unsupported');
  expect(pageOf(analysis)).not.toContain('<mark>');
});

test('the same project gives the same page wherever it lies', () => {
  expect(pageOf(analyze(shop()))).toBe(pageOf(analyze(shop())));
});

test('a package names the dependency that imports it', () => {
  expect(pageOf(analyze(shop()))).toMatch(/<b>player<\/b>.*imported by video/);
});

test('accepted errors are not called compatible, and entries that are no longer needed are listed', () => {
  const analysis = analyze(appWith(''));
  const suppressed = { comments: 0, configuration: 0, baseline: 2 };
  const unusedSuppressions = [{ kind: 'baseline', message: 'It matches nothing.', path: 'baseline.json' }];
  const page = pageOf({ ...analysis, report: { ...analysis.report, suppressed, unusedSuppressions } });
  expect(page).toContain('No new errors, and the code builds for WebAssembly');
  expect(page).toContain('2 suppressed');
  expect(page).toContain('baseline.json: It matches nothing.');
});
