import { describe, expect, test } from 'vitest';
import { UsageError } from '../../src/project/model.ts';
import { config, MAIN, pubspec, sandbox } from './sandbox.ts';

const app = { 'app/pubspec.yaml': pubspec('app'), 'app/lib/main.dart': MAIN, 'app/lib/other.dart': '' };

describe('entry points', () => {
  test('without a target, the nearest app is checked from lib/main.dart and its web scripts', () => {
    const box = sandbox({ ...app, 'app/web/page.dart': MAIN });
    const project = box.load({ cwd: 'app/lib' });
    expect(box.entries(project)).toEqual(['app/lib/main.dart', 'app/web/page.dart']);
    expect(project).toMatchObject({ root: box.at('app'), isFlutter: false, problems: [] });
  });

  test('a web app starts from the scripts that have a main', () => {
    const box = sandbox({ 'pubspec.yaml': pubspec('app'), 'web/a.dart': MAIN, 'web/b.dart': '', 'lib/c.dart': '' });
    expect(box.entries(box.load())).toEqual(['web/a.dart']);
  });

  test('a package starts from its public libraries', () => {
    const box = sandbox({
      'pubspec.yaml': pubspec('kit'),
      'lib/kit.dart': '',
      'lib/kit.g.dart': "part of 'kit.dart';",
      'lib/._kit.dart': '',
      'lib/notes.md': '',
      'lib/src/private.dart': '',
      'lib/extra/src/public.dart': '',
    });
    expect(box.entries(box.load())).toEqual(['lib/kit.dart', 'lib/extra/src/public.dart']);
  });

  test('a lib/main.dart without a main does not hide the other libraries', () => {
    const box = sandbox({ ...app, 'app/lib/main.dart': '' });
    expect(box.entries(box.load({ cwd: 'app' }))).toEqual(['app/lib/main.dart', 'app/lib/other.dart']);
  });

  test('a Dart file needs no pubspec', () => {
    const box = sandbox({ 'loose/a.dart': '' });
    const project = box.load({ targets: ['loose/a.dart'] });
    expect(box.entries(project)).toEqual(['loose/a.dart']);
    expect(project).toMatchObject({ root: box.at('loose'), problems: [] });
    expect(project.packages.size).toBe(0);
  });

  test('several targets give each file once', () => {
    const box = sandbox(app);
    const project = box.load({ targets: ['app', 'app/lib/other.dart', 'app/lib/../lib/main.dart'] });
    expect(box.entries(project)).toEqual(['app/lib/main.dart', 'app/lib/other.dart']);
  });
});

describe('symbolic links', () => {
  test('a project behind a link has one spelling', () => {
    const box = sandbox(app);
    box.link('alias', 'app');
    box.write({ 'app/.dart_tool/package_config.json': config({ app: box.uri('alias') }) });
    const project = box.load({ cwd: 'alias', targets: ['.', box.at('alias/lib/main.dart')] });
    expect(box.entries(project)).toEqual(['app/lib/main.dart']);
    expect(project.packageOf(project.entryPoints[0].path)).toMatchObject({ lib: box.at('app/lib'), origin: 'app' });
  });

  test('a lib that is a link stays in its package', () => {
    const box = sandbox({ 'app/pubspec.yaml': pubspec('app'), 'sources/main.dart': MAIN });
    box.link('app/lib', 'sources');
    expect(box.entries(box.load({ targets: ['app', 'app/lib/main.dart'] }))).toEqual(['app/lib/main.dart']);
  });

  test('loops and aliases under lib are listed once', () => {
    const box = sandbox({ 'kit/pubspec.yaml': pubspec('kit'), 'kit/lib/z/a.dart': '', 'shared/b.dart': '' });
    box.link('kit/lib/alias', 'kit/lib/z');
    box.link('kit/lib/z/up', 'kit');
    box.link('kit/lib/shared', 'shared');
    box.link('shared/again', 'shared');
    box.link('kit/lib/self', 'kit/lib/self');
    expect(box.entries(box.load({ cwd: 'kit' }))).toEqual(['kit/lib/shared/b.dart', 'kit/lib/z/a.dart']);
  });
});

test.each([
  [{}, /no pubspec\.yaml in .* or above/],
  [{ targets: ['absent'] }, /absent does not exist/],
  [{ targets: ['app/pubspec.yaml'] }, /is no Dart file/],
  [{ targets: ['app/lib'] }, /Name its package/],
  [{ targets: ['empty'] }, /has nothing to check/],
  [{ targets: ['app', 'empty'] }, /name them one at a time/],
  [{ cwd: 'app', dartVersion: 'three' }, /--dart-version: "three"/],
  [{ cwd: 'app', sdk: 'lib' }, /--sdk: .* is no Dart or Flutter SDK/],
  [{ cwd: 'app', packages: 'absent.json' }, /--packages: .* does not exist/],
  [{ cwd: 'app', packages: 'pubspec.yaml' }, /--packages: .* is malformed/],
  [{ cwd: 'app', packages: 'lib' }, /--packages: Cannot read/],
])('%j is bad usage', (options, message) => {
  const box = sandbox({ ...app, 'empty/pubspec.yaml': pubspec('empty') });
  expect(() => box.load(options)).toThrow(UsageError);
  expect(() => box.load(options)).toThrow(message);
});
