import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { unpack } from '../../../src/upgrade/client/unpack.ts';
import { archiveOf, tarOf } from '../pub-server.ts';

const PUBSPEC = ['pubspec.yaml', 'name: a'];
const linkOf = (path, linkpath) => [path, { type: 'SymbolicLink', linkpath }];
const textsIn = (archive) => Object.fromEntries([...unpack(archive)].map(([path, bytes]) => [path, String(bytes)]));

test('only lib/ and the pubspec come out', () => {
  const long = 'x'.repeat(200_000);
  const entries = [
    ['./pubspec.yaml', 'name: a'],
    ['lib/', { type: 'Directory' }],
    ['lib/src/a.dart', long],
    ['lib/empty.dart', ''],
    ['example/lib/main.dart', 'x'],
    ['library.txt', 'x'],
  ];
  expect(textsIn(archiveOf(entries))).toEqual({
    'pubspec.yaml': 'name: a',
    'lib/src/a.dart': long,
    'lib/empty.dart': '',
  });
});

test('a link within the archive becomes a copy, and any other gives nothing', () => {
  const entries = [
    PUBSPEC,
    ['common/real.dart', 'real'],
    ['lib/hard.dart', { type: 'Link', linkpath: 'common/real.dart' }],
    linkOf('lib/src', '../common/'),
    linkOf('lib/chained.dart', 'src/real.dart'),
    ...Object.entries({ out: '../..', absolute: '/shared', nowhere: 'gone', circle: 'circle', around: '.' }).map(
      ([name, target]) => linkOf(`lib/${name}`, target),
    ),
  ];
  const copies = { 'lib/hard.dart': 'real', 'lib/src/real.dart': 'real', 'lib/chained.dart': 'real' };
  expect(textsIn(archiveOf(entries))).toEqual({ 'pubspec.yaml': 'name: a', ...copies });
});

test('links cannot multiply the files past the caps', () => {
  const links = [...'0123456789'].flatMap((at) => ['a', 'b'].map((name) => linkOf(`d${at}/${name}`, `../d${+at + 1}`)));
  const archive = archiveOf([PUBSPEC, linkOf('lib', 'd0'), ...links, ['d10/x.dart', 'x']]);
  expect(() => unpack(archive, { unpackedBytes: 1 << 20, entries: 100 })).toThrow('links make it too large');
});

test.each([
  ['leads outside', archiveOf([PUBSPEC, ['lib/../../x.dart', 'x']])],
  ['leads outside', archiveOf([PUBSPEC, ['lib\\..\\..\\x.dart', 'x']])],
  ['leads outside', archiveOf([PUBSPEC, ['/lib/x.dart', 'x']])],
  ['same path twice', archiveOf([PUBSPEC, PUBSPEC])],
  ['same path twice', archiveOf([PUBSPEC, ['README.md', ''], ['README.md', '']])],
  ['no pubspec.yaml', archiveOf([['lib/a.dart', 'x']])],
  ['not a whole gzip', archiveOf([PUBSPEC]).subarray(0, 40)],
  ['not a whole gzip', Buffer.from('<html>')],
  ['not a whole tar', gzipSync('x'.repeat(2000))],
  ['not a whole tar', gzipSync(tarOf([PUBSPEC, ['lib/a.dart', 'x'.repeat(5000)]]).subarray(0, 3000))],
  ['compressed twice', gzipSync(archiveOf([PUBSPEC]))],
])('an archive is refused: %s', (message, archive) => {
  expect(() => unpack(archive)).toThrow(message);
});

test('size and count are capped', () => {
  const caps = { unpackedBytes: 1 << 20, entries: 2 };
  expect(() => unpack(archiveOf([PUBSPEC, ['big', 'x'.repeat(1 << 20)]]), caps)).toThrow('more than 1 MiB');
  expect(() => unpack(archiveOf([PUBSPEC, ['a', ''], ['b', '']]), caps)).toThrow('more than 2 entries');
});
