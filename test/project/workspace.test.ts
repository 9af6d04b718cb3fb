import { expect, test } from 'vitest';
import { config, MAIN, pubspec, sandbox } from './sandbox.ts';

const MEMBER = 'resolution: workspace\n';

function workspace(list = '[apps/shop, pkgs/kit]') {
  return sandbox({
    'pubspec.yaml': pubspec('mono', [], `workspace: ${list}`),
    'apps/shop/pubspec.yaml': pubspec('shop', ['kit'], MEMBER),
    'apps/shop/lib/main.dart': MAIN,
    'pkgs/kit/pubspec.yaml': pubspec('kit', [], MEMBER),
    'pkgs/kit/lib/kit.dart': '',
    'pkgs/docs/readme.md': '',
  });
}

const resolved = {
  '.dart_tool/package_config.json': config({ mono: '../', shop: '../apps/shop', kit: '../pkgs/kit' }),
  'apps/shop/.dart_tool/pub/workspace_ref.json': { workspaceRoot: '..\\..\\..\\..' },
};

test.each([
  '[apps/shop, ./pkgs/kit/]',
  '[apps/*, pkgs/*]',
  '[\n  apps/shop,\n  pkgs/kit,\n]',
  '["**"]',
  '["{apps,pkgs}/[a-z]??*"]',
  '["{apps/shop,pkgs/kit}"]',
  '["{apps/{shop,none},**it}"]',
])('the root of the workspace %s checks every member', (list) => {
  const box = workspace(list).write(resolved);
  const project = box.load();
  expect(box.entries(project)).toEqual(['apps/shop/lib/main.dart', 'pkgs/kit/lib/kit.dart']);
  expect(project.problems).toEqual([]);
});

test("a member uses the root's config, whatever stray one it has", () => {
  const box = workspace().write({ ...resolved, 'apps/shop/.dart_tool/package_config.json': config({ shop: '../' }) });
  const project = box.load({ cwd: 'apps/shop' });
  expect(box.entries(project)).toEqual(['apps/shop/lib/main.dart']);
  expect(project.root).toBe(box.at('apps/shop'));
  expect(project.packages.get('kit').origin).toBe('app');
  expect(project.dependencyChain('kit')).toEqual(['shop', 'kit']);
});

test('members find each other before pub has run', () => {
  const box = workspace();
  const project = box.load({ targets: ['apps/shop', 'pkgs/kit'] });
  expect([...project.packages.keys()].sort()).toEqual(['kit', 'mono', 'shop']);
  expect(project).toMatchObject({ root: box.root, problems: [] });
});

test('workspaces nest, and may list themselves', () => {
  const box = workspace().write({
    'pkgs/kit/pubspec.yaml': pubspec('kit', [], `${MEMBER}workspace: [example, ., ../..]`),
    'pkgs/kit/example/pubspec.yaml': pubspec('demo', ['shop'], MEMBER),
    'pkgs/kit/example/lib/main.dart': MAIN,
  });
  expect(box.entries(box.load())).toContain('pkgs/kit/example/lib/main.dart');
  expect(box.load({ cwd: 'pkgs/kit/example' }).packages.has('shop')).toBe(true);
});

test('pubspec_overrides.yaml takes a member out of its workspace', () => {
  const box = workspace().write({
    ...resolved,
    'apps/shop/pubspec_overrides.yaml': 'resolution:\n',
    'apps/shop/.dart_tool/package_config.json': config({ shop: '../' }),
    'pkgs/kit/pubspec_overrides.yaml': '# nothing for now\n',
  });
  expect([...box.load({ cwd: 'apps/shop' }).packages.keys()]).toEqual(['shop']);
  expect([...box.load({ cwd: 'pkgs/kit' }).packages.keys()].sort()).toEqual(['kit', 'mono', 'shop']);
});

test.each([
  ['[pkgs/kit, gone]', 'missing-file'],
  ['[pkgs/kit, "{a"]', 'missing-file'],
  ['[pkgs/kit, 3]', 'unreadable'],
])('the list %s is a problem, and the rest is checked', (list, kind) => {
  const box = workspace(list);
  const project = box.load();
  expect(project.problems).toMatchObject([{ kind, path: box.at('pubspec.yaml') }]);
  expect(box.entries(project)).toEqual(['pkgs/kit/lib/kit.dart']);
});
