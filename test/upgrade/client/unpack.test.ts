import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { unpack } from '../../../src/upgrade/client/unpack.ts';
import { archiveOf, tarOf } from '../pub-server.ts';

const PUBSPEC = ['pubspec.yaml', 'name: a'];
const textsIn = (archive) => Object.fromEntries([...unpack(archive)].map(([path, bytes]) => [path, String(bytes)]));

test('only lib/ and the pubspec come out, and no link', () => {
  const long = 'x'.repeat(200_000);
  const entries = [
    ['./pubspec.yaml', 'name: a'],
    ['lib/', { type: 'Directory' }],
    ['lib/link', { type: 'SymbolicLink', linkpath: '../..' }],
    ['lib/hard.dart', { type: 'Link', linkpath: 'README.md' }],
    ['lib/link/a.dart', long],
    ['lib/empty.dart', ''],
    ['example/lib/main.dart', 'x'],
    ['library.txt', 'x'],
  ];
  expect(textsIn(archiveOf(entries))).toEqual({
    'pubspec.yaml': 'name: a',
    'lib/link/a.dart': long,
    'lib/empty.dart': '',
  });
});

test.each([
  ['leads outside', archiveOf([PUBSPEC, ['lib/../../x.dart', 'x']])],
  ['leads outside', archiveOf([PUBSPEC, ['lib\\..\\..\\x.dart', 'x']])],
  ['leads outside', archiveOf([PUBSPEC, ['/lib/x.dart', 'x']])],
  ['same path twice', archiveOf([PUBSPEC, PUBSPEC])],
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
