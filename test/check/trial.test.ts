import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { Session } from '../../src/check/session.ts';
import { Trial } from '../../src/check/trial.ts';
import { appWith, folderWith } from '../cli/harness.ts';

const INTEROP = "import 'dart:js_interop';\n";
const CLEAN = `${INTEROP}bool one(JSAny value) => true;\n`;
const FAULTY = `${INTEROP}bool one(JSAny value) => value is String;\n`;
const source = (type: string): string => `${INTEROP}${type} get value => throw 0;\n`;

function setUp(main = "import 'one.dart';\nimport 'user.dart';\n") {
  const root = appWith(main, {
    'lib/one.dart': CLEAN,
    'lib/source.dart': source('JSAny'),
    'lib/user.dart': "import 'source.dart';\nbool get isText => value is String;\n",
    'lib/unused.dart': FAULTY,
  });
  const options = { cwd: root, sdk: 'embedded', cache: false };
  return { root, options, trial: Trial.of(new Session(options)), lib: (name: string) => path.join(root, 'lib', name) };
}

const pathsOf = ({ report }) => report.findings.map((finding) => finding.path);

test('a trial checks only what its edit can affect, and changes neither the disk nor its parent', () => {
  const { trial, lib } = setUp();
  expect(pathsOf(trial.check())).toEqual(['lib/user.dart']);
  const edited = trial.withFile(lib('one.dart'), FAULTY).check();
  expect(pathsOf(edited)).toEqual(['lib/one.dart', 'lib/user.dart']);
  expect(edited.rechecked).toEqual([lib('one.dart')]);
  expect(fs.readFileSync(lib('one.dart'), 'utf8')).toBe(CLEAN);
  expect(pathsOf(trial.check())).toEqual(['lib/user.dart']);
});

test('in any order, trials report what a fresh check of the same text does', () => {
  const { trial, options, lib } = setUp();
  const changes = [
    {},
    { 'source.dart': source('Object') },
    { 'source.dart': source('JSString'), 'one.dart': FAULTY },
    { 'one.dart': "export 'unused.dart';\n" },
    { 'one.dart': "import 'missing.dart';\n" },
    { 'one.dart': "import 'missing.dart';\n", 'missing.dart': FAULTY },
    { 'one.dart': `${INTEROP}bool one(JSAny value) => value is ;\n` },
  ];
  for (const change of changes.flatMap((first) => changes.flatMap((second) => [first, second]))) {
    const overlay = new Map(Object.entries(change).map(([name, text]) => [lib(name), text]));
    const changed = [...overlay].reduce((result, [file, text]) => result.withFile(file, text), trial);
    expect(changed.check().report).toEqual(runAnalysis({ ...options, overlay }).report);
  }
});

test('a library that nothing imports is checked on request, also if it was scanned before', () => {
  const { trial, lib } = setUp();
  trial.world([lib('unused.dart')]);
  expect(pathsOf(trial.check())).toEqual(['lib/user.dart']);
  expect(pathsOf(trial.alsoChecking([lib('unused.dart')]).check())).toEqual(['lib/unused.dart', 'lib/user.dart']);
  expect(pathsOf(trial.withTargets([lib('unused.dart')]).check())).toEqual(['lib/unused.dart']);
});

test('a trial of other packages reads those, and can stop at the directives', () => {
  const { trial, root } = setUp("import 'package:dep/dep.dart';\n");
  const withDependency = (text: string): Trial => {
    const folders = { app: root, dep: folderWith({ 'pubspec.yaml': 'name: dep\n', 'lib/dep.dart': text }) };
    const packages = Object.entries(folders).map(([name, folder]) => ({
      name,
      rootUri: pathToFileURL(folder).href,
      packageUri: 'lib/',
      languageVersion: '3.6',
    }));
    const configPath = path.join(root, '.dart_tool', 'package_config.json');
    const graph = { packages: packages.map(({ name }) => ({ name, dependencies: name === 'app' ? ['dep'] : [] })) };
    return trial.withPackages({ configPath, config: { configVersion: 2, packages }, graph });
  };
  const rulesOf = ({ report }) => report.findings.map(({ rule }) => rule);
  const old = withDependency(`import 'dart:ffi';\n${FAULTY}`);
  expect(rulesOf(old.check())).toEqual(['dart-ffi', 'js-is-dart']);
  expect(rulesOf(old.checkDirectives())).toEqual(['dart-ffi']);
  expect(withDependency(CLEAN).check().report).toMatchObject({ findings: [], problems: [] });
});
