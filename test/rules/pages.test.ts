import { describe, expect, test } from 'vitest';
import { DIAGNOSTICS } from '../../rules/index.ts';
import { readRulePage } from '../../src/project/rule-pages.ts';
import { folderWith } from '../cli/harness.ts';
import { checkWithSamples } from '../doc-samples/harness.ts';
import { checkFlutterApp, SITE_DIAGNOSTICS, siteExamplesOf } from '../site/examples.ts';

/** What a page describes in words, and its examples import. */
const FILES_NOT_SHOWN = {
  'account.dart': 'class Account { int _balance = 0; }\nint audit(Account account) => account._balance;',
};

/** For the rules that are silent on the newest Dart. */
const DART_VERSIONS = { 'newer-dart-rejects': '3.13', 'dotted-static-js-name': '3.9', 'language-too-new': '3.12' };

const NEEDS_FLUTTER = 'dependencies:\n  flutter:\n    sdk: flutter\n';

describe.each([...DIAGNOSTICS.values()])('the page of $name', ({ name, code }) => {
  const isAboutUnknowns = name === 'unresolved-type-test';

  test('has the common sections', () => {
    const headings = readRulePage(name).match(/^#+ .*/gm);
    expect(headings).toEqual([`# ${name} (${code})`, '## Why it breaks', '## Bad', '## Good', '## Source']);
  });

  if (SITE_DIAGNOSTICS.some((diagnostic) => diagnostic.code === code)) {
    test('has a bad example that fires only its rule, and a clean good one, as sites', () => {
      const examples = siteExamplesOf(name);
      expect(examples).not.toContainEqual({});
      const reports = examples.map(checkFlutterApp);
      expect(reports.map(({ findings }) => [...new Set(findings.map(({ rule }) => rule))])).toEqual([[name], []]);
      expect(reports.flatMap(({ unchecked = [] }) => unchecked)).toEqual([]);
    });
    return;
  }

  if (name === 'js-value-escapes')
    test('has a bad example and a good one, as the libraries of a package', () => {
      const [bad, good] = [...readRulePage(name).matchAll(/^```dart\n(.*?)^```/gms)].map((match) => match[1]);
      const cwd = folderWith({ 'pubspec.yaml': 'name: kit\n', 'lib/bad.dart': bad, 'lib/good.dart': good });
      expect(checkWithSamples(cwd, {}).findings.map(({ path, rule }) => [path, rule])).toEqual([
        ['lib/bad.dart', name],
      ]);
    });
  else if (name === 'stub-throws')
    test('has a bad example and a good one, as apps', () => {
      const rulesIn = (main) =>
        checkWithSamples(
          folderWith({
            'pubspec.yaml': 'name: app\n',
            'lib/main.dart': main,
            'lib/client_stub.dart': 'String connect() => throw UnsupportedError("no");',
            'lib/client_web.dart': 'String connect() => "yes";',
          }),
          {},
        ).findings.map(({ rule }) => rule);
      const examples = [...readRulePage(name).matchAll(/^```dart\n(.*?)^```/gms)].map((match) => match[1]);
      expect(examples.map(rulesIn)).toEqual([[name, 'legacy-condition'], []]);
    });
  // Samples do not report unknown types, so that rule's examples are checked as files, below.
  else if (!isAboutUnknowns)
    test('has a bad example that fires only its rule, and a clean good one', () => {
      const page = readRulePage(name);
      const cwd = folderWith({
        'pubspec.yaml': `name: app\nenvironment:\n  sdk: ^3.12.0\n${page.includes("'dart:ui'") ? NEEDS_FLUTTER : ''}`,
        'lib/main.dart': 'void main() {}',
        'account.dart': 'class Account { int _balance = 0; } int audit(Account account) => account._balance;',
        'README.md': page,
        ...FILES_NOT_SHOWN,
      });
      const { findings } = checkWithSamples(cwd, {
        enabledCodes: [code],
        webOnly: true,
        dartVersion: DART_VERSIONS[name],
      });
      const good = page.split('\n').indexOf('## Good');
      const found = findings.map(({ rule, line }) => `${line <= good ? 'bad' : 'good'}: ${rule}`);
      expect([...new Set(found)]).toEqual([`bad: ${name}`]);
    });

  // A sample that does not parse is clean too, which must not be why the good example is.
  test('has examples that are whole libraries', () => {
    const examples = [...readRulePage(name).matchAll(/^```dart\n(.*?)^```/gms)].map((match) => match[1]);
    expect(examples).toHaveLength(2);
    const cwd = folderWith({ 'bad.dart': examples[0], 'good.dart': examples[1] });
    const { findings, problems, stats } = checkWithSamples(cwd, {
      targets: ['bad.dart', 'good.dart'],
      exhaustive: true,
    });
    expect(problems.filter(({ kind }) => kind === 'syntax')).toEqual([]);
    expect(stats.typeTests.unresolved).toBe(isAboutUnknowns ? 1 : 0);
    const unknowns = findings.filter(({ rule }) => rule === 'unresolved-type-test').map(({ path }) => path);
    expect(unknowns).toEqual(isAboutUnknowns ? ['bad.dart'] : []);
  });
});
