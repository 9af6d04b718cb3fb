import { expect, test } from 'vitest';
import { MAX_YAML_ALIASES } from '../../src/project/documents.ts';
import { MAX_YAML_DEPTH } from '../../src/project/yaml-events.ts';
import { config, MAIN, pubspec, sandbox } from './sandbox.ts';

const CONFIG = '.dart_tool/package_config.json';
const app = { 'pubspec.yaml': pubspec('app'), 'lib/main.dart': MAIN };
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16LE', utf16],
  ['UTF-16BE', (text) => utf16(text).swap16()],
])('files saved with %s are read', (_, save) => {
  const project = sandbox({
    ...app,
    'pubspec.yaml': save('# café\nname: app\nx: &v 1.2.3\nversion: *v # pinned\n'),
    [CONFIG]: save(JSON.stringify(config({ app: '../' }, { generatorVersion: '3.6.0' }), null, 2)),
  }).load();
  expect([project.problems, project.dartVersion, project.versionOf('app')]).toEqual([[], 3006, '1.2.3']);
});

test('a pubspec with a legacy byte in a comment is read', () => {
  const project = sandbox({ ...app, 'pubspec.yaml': Buffer.from('# caf\xe9\nname: app\n', 'latin1') }).load();
  expect([project.problems, [...project.packages.keys()]]).toEqual([[], ['app']]);
});

test.each([
  [CONFIG, '', /malformed.*pub get/],
  [CONFIG, '{"packages": [', /malformed.*pub get/],
  [CONFIG, '[]', /no map/],
  [CONFIG, { configVersion: 3, packages: [] }, /configVersion is 3/],
  [CONFIG, { packages: {} }, /no list/],
  [CONFIG, { packages: [null] }, /lacks its "name"/],
  [CONFIG, config({ app: 'https://example.com/' }), /no file URI/],
  [CONFIG, config({ app: '../%zz' }), /no file URI/],
  [CONFIG, { packages: [{ name: 'app', rootUri: '../', packageUri: '../lib' }] }, /not inside/],
  [CONFIG, { packages: [{ name: 'app', rootUri: '../', languageVersion: 'new' }] }, /languageVersion/],
  [CONFIG, { packages: [1, 2].map(() => ({ name: 'app', rootUri: '../' })) }, /twice/],
  ['pubspec.yaml', '', /no "name"/],
  ['pubspec.yaml', 'just words', /no map/],
  ['pubspec.yaml', 'name: app\n---\nname: other', /more than one/],
  ['pubspec.lock', 'packages:\n<<<<<<< HEAD\n  a: 1\n=======', /malformed.*Restore/],
])('a broken %s is one problem, and the app is still checked (%#)', (file, content, message) => {
  const box = sandbox({ ...app, [file]: content });
  const project = box.load();
  expect(project.problems).toMatchObject([
    { kind: 'unreadable', path: box.at(file), message: expect.stringMatching(message) },
  ]);
  expect(box.entries(project)).toEqual(['lib/main.dart']);
});

test('a broken package graph is a problem', () => {
  const box = sandbox({ ...app, [CONFIG]: config({ app: '../' }), '.dart_tool/package_graph.json': { packages: 1 } });
  expect(box.load().problems).toMatchObject([{ kind: 'unreadable', path: box.at('.dart_tool/package_graph.json') }]);
});

test('a YAML error has its line', () => {
  const box = sandbox({ ...app, 'pubspec.yaml': 'name: app\nversion: 1.0.0\nname: again\n' });
  expect(box.load().problems).toMatchObject([{ kind: 'unreadable', line: 3 }]);
});

test('aliases are never expanded', () => {
  const levels = Array.from({ length: 60 }, (_, level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}]\n`);
  const box = sandbox({ ...app, 'pubspec.yaml': `name: app\nl0: &l0 x\n${levels.join('')}description: *l60` });
  expect(box.load().problems).toEqual([]);
});

test.each([
  ['aliases', `a: &a x\nb: [${'*a, '.repeat(MAX_YAML_ALIASES + 1)}]`],
  ['levels', `a: ${'['.repeat(MAX_YAML_DEPTH * 1000)}`],
])('too many %s are refused', (_, text) => {
  const box = sandbox({ ...app, 'pubspec.yaml': `name: app\n${text}` });
  expect(box.load().problems).toMatchObject([{ kind: 'limit', path: box.at('pubspec.yaml') }]);
});
