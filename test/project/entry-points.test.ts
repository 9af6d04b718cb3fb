import { describe, expect, test } from 'vitest';
import { config, MAIN, pubspec, sandbox } from './sandbox.ts';

const PLUGIN = 'flutter: {plugin: {platforms: {web: {pluginClass: Maps, fileName: maps_web.dart}}}}\n';
const PLUGIN_FILES = ['maps/lib/maps_web.dart', 'registrar/lib/flutter_web_plugins.dart'];

function entriesOf(files, targets = []) {
  const roots = { shop: '../', flutter: '../flutter', maps: '../maps', flutter_web_plugins: '../registrar' };
  const box = sandbox({
    'pubspec.yaml': pubspec('shop', ['flutter', 'maps']),
    '.dart_tool/package_config.json': config(roots),
    'flutter/pubspec.yaml': pubspec('flutter'),
    'registrar/pubspec.yaml': pubspec('flutter_web_plugins'),
    'maps/pubspec.yaml': pubspec('maps', [], PLUGIN),
    ...files,
  });
  return box.entries(box.load({ targets }));
}

describe('a Flutter app', () => {
  const flavours = { 'lib/staging.dart': MAIN, 'lib/src/entry/live.dart': MAIN, 'lib/native_only.dart': '' };
  const mains = ['lib/staging.dart', 'lib/src/entry/live.dart'];

  test('without lib/main.dart starts from each library with a main, and not from a worker', () => {
    expect(entriesOf({ ...flavours, 'web/worker.dart': MAIN })).toEqual([...mains, ...PLUGIN_FILES]);
  });

  test('with lib/main.dart starts from that alone', () => {
    const files = { ...flavours, 'lib/main.dart': MAIN, 'web/worker.dart': MAIN };
    expect(entriesOf(files)).toEqual(['lib/main.dart', ...PLUGIN_FILES]);
  });

  test('with flavours adds its plugins to any file that is named', () => {
    expect(entriesOf(flavours, ['lib/native_only.dart'])).toEqual(['lib/native_only.dart', ...PLUGIN_FILES]);
  });

  test('that only exports its main is known by its page', () => {
    expect(entriesOf({ 'lib/live.dart': '', 'web/index.html': '' })).toEqual(['lib/live.dart', ...PLUGIN_FILES]);
  });

  test('with a page is no package, even if a library has its name', () => {
    expect(entriesOf({ ...flavours, 'lib/shop.dart': '', 'web/index.html': '' })).toEqual([...mains, ...PLUGIN_FILES]);
  });
});

describe('a Flutter package keeps its libraries', () => {
  test('beside a worker', () => {
    expect(entriesOf({ 'lib/shop.dart': '', 'web/worker.dart': MAIN })).toEqual(['lib/shop.dart', 'web/worker.dart']);
  });

  test('beside a tool', () => {
    expect(entriesOf({ 'lib/shop.dart': '', 'lib/src/tool.dart': MAIN })).toContain('lib/shop.dart');
  });
});
