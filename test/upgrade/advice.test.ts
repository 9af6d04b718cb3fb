import fs from 'node:fs';
import path from 'node:path';
import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { UNSTYLED } from '../../src/report/text/style.ts';
import { renderMarkdown, renderText } from '../../src/upgrade/index.ts';
import { appOn, importing } from './app.ts';
import { BLOCKED } from './pub-server.ts';

const onA = { deps: { a: '^1.0.0' }, locked: ['a 1.0.0'] };
const using = (name, code = '', constraint = 'any') => ({ deps: { [name]: constraint }, code: importing(name) + code });
const risky = (count) =>
  `import 'dart:js_interop';\n${Array.from({ length: count }, (_, index) => `bool f${index}(JSAny a) => a is String;\n`).join('')}`;
const textOf = async (app, options) => renderText(await app.advise(options), false, UNSTYLED);

describe('a certain failure', () => {
  const files = { 'lib/stub.dart': "int open() => throw UnsupportedError('no');", 'lib/web.dart': 'int open() => 1;' };
  const forking = (condition) =>
    `import 'stub.dart' if (dart.library.${condition}) 'web.dart';\nint connect() => open();\n`;
  const main = { 'lib/main.dart': `${importing('a')}void main() => connect();\n` };

  test('is cleared by the release that mends the condition', async () => {
    const releases = {
      'a 1.0.0': { code: forking('html'), files },
      'a 1.1.0': { code: forking('html'), files },
      'a 2.0.0': { code: forking('js_interop'), files },
    };
    const app = await appOn(releases, { ...onA, files: main });
    expect(await app.report()).toMatchObject({
      to: { a: '2.0.0' },
      errors: { before: 1, after: 0 },
      failures: { before: 1, after: 0 },
    });
    expect(await textOf(app)).toContain('Certain failures among them, which build and then throw: 1 now, 0 after.');
  });

  test('is cleared by a release of its caller, with the same imports and the same line of the call', async () => {
    const caller = (guard) => ({
      deps: { b: 'any' },
      code: `import 'package:b/b.dart' as b;\nint connect() {\n${guard}\n  final one = 1;\n  return b.connect() + one;\n}\n`,
    });
    const releases = {
      'a 1.0.0': caller(''),
      'a 1.1.0': caller("  if (const bool.fromEnvironment('dart.library.js_interop')) return 0;"),
      'a 1.2.0': caller(''),
      'b 1.0.0': { code: forking('html'), files },
    };
    // The shortest import chain passes the caller by.
    const app = await appOn(releases, {
      deps: { a: '^1.0.0', b: 'any' },
      locked: ['a 1.0.0', 'b 1.0.0'],
      files: { 'lib/main.dart': `import 'package:b/b.dart' as b;\n${main['lib/main.dart']}` },
    });
    expect(await app.report({ packages: ['a'] })).toMatchObject({
      to: { a: '1.1.0' },
      failures: { before: 1, after: 0 },
      credits: [{ package: 'a', errorsIn: 'b', change: -1 }],
    });
  });

  test('weighs more than errors in code that may never run', async () => {
    const releases = {
      'a 1.0.0': { code: forking('html'), files },
      'a 1.1.0': { code: `${risky(2)}int connect() => 1;` },
    };
    const report = await (await appOn(releases, { ...onA, files: main })).report();
    expect(report).toMatchObject({
      to: { a: '1.1.0' },
      errors: { before: 1, after: 2 },
      failures: { before: 1, after: 0 },
    });
  });
});

describe('the table', () => {
  test('credits a step with what it clears and brings in other packages, and adds up', async () => {
    const releases = {
      'a 1.0.0': using('native', risky(2)),
      'a 1.1.0': using('fresh', risky(3)),
      'b 1.0.0': using('inner'),
      'native 1.0.0': { code: "import 'dart:html';\nimport 'dart:js';\nimport 'dart:js_util';\nimport 'dart:ffi';" },
      'fresh 1.0.0': { code: risky(1) },
      'inner 1.0.0': { code: BLOCKED },
      'inner 1.1.0': {},
    };
    const locked = ['a 1.0.0', 'b 1.0.0', 'native 1.0.0', 'inner 1.0.0'];
    const text = await textOf(await appOn(releases, { deps: { a: '^1.0.0', b: '^1.0.0' }, locked }));
    expect(text.split('\n\n')[0].split('\n')).toEqual([
      'Package  From   To     Errors  Effect',
      'a        1.0.0  1.1.0      -2  clears 4 in native; brings 1 of its own, 1 in fresh',
      'inner    1.0.0  1.1.0      -1  clears 1 of its own',
      'Total                      -3  from 7 to 4',
      '2 more changes to the lock follow from these (--json lists all).',
    ]);
  });

  test('says what a step that clears nothing is for', async () => {
    const releases = {
      'a 1.0.0': using('inner', '', '^1.0.0'),
      'a 1.1.0': using('inner', '', '^2.0.0'),
      'b 1.0.0': {},
      'b 1.1.0': {},
      'inner 1.0.0': { code: BLOCKED },
      'inner 2.0.0': { deps: { b: '^1.1.0' } },
    };
    const app = await appOn(releases, {
      deps: { a: '^1.0.0', b: '^1.0.0' },
      locked: ['a 1.0.0', 'b 1.0.0', 'inner 1.0.0'],
    });
    expect(await textOf(app)).toMatch(/^a .* 0 {2}lets inner move\nb .* 0 {2}needed by inner$/m);
  });

  test('credits the importer if a package that it lets go of moves as well', async () => {
    const releases = {
      'a 1.0.0': using('native', '', '^1.0.0'),
      'a 1.1.0': { deps: { native: '^2.0.0' } },
      'native 1.0.0': { code: BLOCKED },
      'native 2.0.0': { code: BLOCKED },
    };
    const { credits } = await (await appOn(releases, { ...onA, locked: ['a 1.0.0', 'native 1.0.0'] })).report();
    expect(credits).toEqual([{ package: 'a', errorsIn: 'native', change: -1 }]);
  });
});

describe('a major step', () => {
  const changelog = (text) => ({
    files: { 'CHANGELOG.md': `## 0.2.0\n- Other.\n- BREAKING: ${text}\n## 0.1.0\n- BREAKING: old` },
  });
  const appWith = (text) =>
    appOn({ 'a 0.1.0': { code: BLOCKED }, 'a 0.2.0': changelog(text) }, { deps: { a: '^0.1.0' }, locked: ['a 0.1.0'] });

  test("warns of the mobile app and shows the archive's breaking entries, offline too", async () => {
    const app = await appWith('new **ciphers**');
    const expected =
      /mobile app too.*\n {2}a 0\.1\.0 to 0\.2\.0\. Its changelog marks as breaking:\n {4}0\.2\.0: BREAKING: new ciphers\n\n/;
    expect(await textOf(app)).toMatch(expected);
    expect(await textOf(app, { offline: true })).toMatch(expected);
    expect(app.server.downloads()).toEqual(['a-0.2.0']);
  });

  test('a release that was cached without its changelog is fetched once more', async () => {
    const app = await appWith('one');
    await app.advise();
    for (const file of fs.globSync('cache/**/CHANGELOG.md', { cwd: app.home })) fs.rmSync(path.join(app.home, file));
    for (const _ of [1, 2]) expect((await app.report()).majorSteps[0].entries).toHaveLength(1);
    expect(app.server.downloads()).toEqual(['a-0.2.0', 'a-0.2.0']);
  });

  test('a minor step is none', async () => {
    const app = await appOn({ 'a 1.0.0': { code: BLOCKED }, 'a 1.1.0': {} }, onA);
    expect(await textOf(app)).not.toContain('mobile');
  });

  test("on the page, a package's text stays text", async () => {
    const app = await appWith(
      '`<img src=x>` &lt;script&gt; \\[a\\](b) @team #1 https://example.com a|b \\`\\`\\` \x1b[2J',
    );
    const page = renderMarkdown(await app.advise(), false);
    const html = marked.parse(page);
    expect(html).toContain('<td align="right">-1</td>');
    expect(html).toContain('<code>@team</code>');
    expect(html).not.toMatch(/<(img|script|a)\b/);
    expect(page).toMatch(/^[\n -~]*$/);
  });
});

describe('a newer SDK', () => {
  const releases = (environment) => ({ 'a 1.0.0': { code: BLOCKED }, 'a 2.0.0': { environment } });
  const onFlutter = { deps: { flutter: { sdk: 'flutter' }, a: '^1.0.0' }, locked: ['a 1.0.0'], flutter: {} };

  test('a newer Dart allows more, and its syntax is read', async () => {
    const code = 'enum E { one }\nE e = .one;\n';
    const app = await appOn({ ...releases(), 'a 2.0.0': { environment: { sdk: '^3.10.0' }, code } }, onA);
    expect(await textOf(app)).toContain('Add --dart-version=X.Y');
    expect(renderMarkdown(await app.advise(), false)).toContain('| `a` | 1 | a 2.0.0 is clean, but needs Dart');
    expect((await app.report({ sdks: { dart: '3.9' } })).to).toEqual({});
    const sdks = { dart: '3.10' };
    expect(await app.report({ sdks })).toMatchObject({
      to: { a: '2.0.0' },
      errors: { after: 0 },
      problems: [],
      whatIf: { dart: '3.10.0' },
    });
    expect(await textOf(app, { sdks })).not.toContain('--apply');
  });

  test.each([{ flutter: '3.35' }, { dart: '3.9' }])(
    'in a Flutter app, %j implies the other, and the pins are not known',
    async (sdks) => {
      const app = await appOn(releases({ sdk: '^3.9.0', flutter: '>=3.35.0' }), onFlutter);
      const { to, whatIf } = await app.report({ sdks });
      expect({ to, ...whatIf }).toMatchObject({ to: { a: '2.0.0' }, dart: '3.9.0', flutter: '3.35.0' });
      expect(whatIf.caveats.join()).toMatch(/is taken to come with.*pins cannot be known.*your Flutter 3\.27\.0/);
    },
  );

  test.each([
    [{ dart: 'latest' }, '"latest" is no version. Write it like 3.6.'],
    [{ dart: '' }, 'is no version'],
    [{ dart: '3.5' }, "older than this project's Dart 3.6.0"],
    [{ flutter: '3.35' }, 'this one does not'],
    [{ dart: '5.0' }, 'would not resolve with that SDK: app 0.0.0 needs Dart >=3.6.0 <5.0.0'],
  ])('%j is refused', async (sdks, message) => {
    await expect((await appOn(releases(), onA)).advise({ sdks })).rejects.toThrow(message);
  });

  test('--apply is refused before any request', async () => {
    const app = await appOn(releases(), onA);
    const stderr = expect.stringContaining('--apply cannot be combined with --dart-version');
    expect(await app.run('upgrade', '--dart-version=3.9', '--apply')).toEqual({ status: 2, stdout: '', stderr });
    expect(app.server.requests).toEqual([]);
  });
});
