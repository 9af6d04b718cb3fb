import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/pipeline/check.ts';
import { appWith, folderWith } from '../cli/harness.ts';

const SOURCE = `import 'dart:html'; import 'dart:js_interop';
// A note: NOTE
bool test(JSAny value) => 'TEXT'.isEmpty || value is String;
// ignore: js-is-dart
bool ignored(JSAny value) => value is String;
void main() {}
`;
const PLACES = ['0 at 1:1', '9 at 3:45'];

async function placesIn(cwd, options = {}) {
  const { findings, problems } = await check({ cwd, sdk: 'embedded', ...options });
  expect(problems).toEqual([]);
  return findings.map(({ code, line, column }) => `${code} at ${line}:${column}`);
}

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each(
  Object.entries({
    clean: SOURCE,
    'a byte-order mark': `\ufeff${SOURCE}`,
    CRLF: SOURCE.replaceAll('\n', '\r\n'),
    'lone CR': SOURCE.replaceAll('\n', '\r'),
    'UTF-16, little-endian': utf16(SOURCE),
    'UTF-16, big-endian': utf16(SOURCE).swap16(),
    'legacy bytes': Buffer.from(SOURCE.replace('NOTE', 'caf\xe9').replace('TEXT', 'd\xe9j\xe0'), 'latin1'),
    'legacy bytes that look like the start of a longer character': Buffer.from(
      SOURCE.replace('TEXT', '\xe9\xa0\xf0\xa9'),
      'latin1',
    ),
    tabs: SOURCE.replace('=> ', '=>\t'),
    'emoji, of two units each': SOURCE.replace('TEXT', '😀😀'),
    'accents, of one unit each': SOURCE.replace('TEXT', 'éàü世'),
  }),
)('%s', async (_, content) => {
  expect(await placesIn(appWith('', { 'lib/main.dart': content }))).toEqual(PLACES);
});

test('a #! line and a version comment after it', async () => {
  expect(await placesIn(appWith(`#!/usr/bin/env dart\n// @dart=2.9\nimport 'dart:html';`))).toEqual([
    '104 at 1:1',
    '0 at 3:1',
  ]);
});

test('an empty file', async () => {
  expect(await placesIn(appWith("import 'empty.dart';", { 'lib/empty.dart': '' }))).toEqual([]);
});

test('several language versions in one program', async () => {
  const files = {
    'lib/old.dart': '// @dart=2.12\nvoid f({int a: 1}) { switch (a) { case 1 + 2: break; } }',
    'lib/new.dart': '// @dart=3.13\nclass Point(final int x);',
  };
  expect(await placesIn(appWith("import 'old.dart'; import 'new.dart';", files), { exhaustive: true })).toEqual([]);
});

test('spaces, accents and percent signs in paths', async () => {
  const root = path.join(folderWith(), 'my app é 100%25');
  fs.cpSync(appWith("import 'd%C3%A9j%C3%A0%20vu%25.dart';", { 'lib/déjà vu%.dart': "import 'dart:js';" }), root, {
    recursive: true,
  });
  const { findings } = await check({ cwd: root, sdk: 'embedded' });
  expect(findings).toMatchObject([{ path: 'lib/déjà vu%.dart', uri: 'package:app/d%C3%A9j%C3%A0%20vu%25.dart' }]);
});

test('a file that is reached by a package URI and by a relative one is reported once', async () => {
  const files = {
    'lib/old.dart': "import 'dart:js';",
    'web/main.dart': "import '../lib/old.dart'; import 'package:app/old.dart'; void main() {}",
  };
  expect(await placesIn(appWith('', files), { targets: ['web/main.dart'] })).toEqual(['1 at 1:1']);
});

test('links are followed, and a loop of them is a problem', async () => {
  const root = appWith("import 'linked/old.dart'; import 'loop.dart';", { 'common/old.dart': "import 'dart:js';" });
  fs.symlinkSync('../common', path.join(root, 'lib', 'linked'));
  fs.symlinkSync('loop.dart', path.join(root, 'lib', 'loop.dart'));
  const { findings, problems } = await check({ cwd: root, sdk: 'embedded' });
  expect(findings).toMatchObject([{ path: 'lib/linked/old.dart' }]);
  expect(problems).toMatchObject([{ kind: 'unreadable', message: expect.stringContaining('ELOOP') }]);
});

test('imports that spiral through a link to their own folder come to an end', async () => {
  const root = appWith("import 'a/main.dart'; import 'b/main.dart';");
  for (const name of ['a', 'b']) fs.symlinkSync('.', path.join(root, 'lib', name));
  expect((await check({ cwd: root, sdk: 'embedded' })).stats.files).toBeLessThan(100);
});
