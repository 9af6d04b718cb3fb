// An app with a small SDK that has the legacy libraries, and a small package:web.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { embeddedSdk } from '../../src/project/embedded-sdk.ts';
import { installedPath } from '../../src/project/installation.ts';
import { version } from '../../src/syntax/version.ts';
import { folderWith } from '../cli/harness.ts';
import { fixApp, projectWith } from './harness.ts';

const standIn = (name: string) => fs.readFileSync(path.join(import.meta.dirname, 'stand-ins', `${name}.dart`), 'utf8');

/** In an SDK's folder an outline is taken for real source, where `override` has to be a constant. */
const withConstantOverride = (text: string) =>
  text.replace('external final Object override;', 'const Object override = Object();');

export function legacySdk(): string {
  const outlines = installedPath('src', 'project', 'outlines');
  const { outlineText } = embeddedSdk(version(3, 11));
  const modern = fs
    .readdirSync(outlines)
    .map((file) => [path.basename(file, '.dart'), withConstantOverride(outlineText(path.join(outlines, file)))]);
  const legacy = ['html', 'js', 'js_util'].map((name) => [name, standIn(name)]);
  return folderWith({
    version: '3.11.0\n',
    'lib/libraries.json': '{}',
    ...Object.fromEntries([...modern, ...legacy].map(([name, text]) => [`lib/${name}/${name}.dart`, text])),
  });
}

export function legacyApp(files: Record<string, string>, webVersion = '1.1.1'): string {
  return projectWith(
    {
      'web/lib/web.dart': standIn('web'),
      'web/pubspec.yaml': `name: web\nversion: ${webVersion}\n`,
      'js/lib/js.dart': "export 'dart:_js_annotations';\nexport 'dart:js_util' show allowInterop;\n",
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [path.posix.join('app', name), text])),
    },
    '3.6',
  );
}

/** Applies `fix --unsafe`, and asserts that a second run changes nothing. */
export async function migrateApp(files: Record<string, string>, webVersion?: string) {
  const result = await fixApp(legacyApp(files, webVersion), { unsafe: true, sdk: legacySdk() });
  expect(result.problems).toEqual([]);
  return result;
}

const IMPORTS = `import 'dart:html';
import 'dart:js' as js;
import 'dart:js_util' as util;
import 'dart:typed_data';
`;
const HEAD = 'f(String s, String? maybe, Uint8List bytes, Element e, Event event, Object o, dynamic d) async {\n';

/** Migrates the statements of a function whose parameters have assorted types. */
export async function migrateStatements(statements: string) {
  const result = await migrateApp({ 'lib/main.dart': `${IMPORTS}\n${HEAD}${statements}\n}\n` });
  const [, body, helpers] = /async \{\n(.*?)\n\}\n(?:\n|$)(.*)/s.exec(result.read()) ?? [];
  return { ...result, statements: body, helpers };
}
