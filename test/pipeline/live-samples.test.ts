import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { LiveCheck } from '../../src/pipeline/live-check.ts';
import { appWith } from '../cli/harness.ts';

const fenced = (code) => `\`\`\`dart\n${code}\n\`\`\`\n`;

function liveApp(files) {
  const cwd = appWith('', { 'lib/app.dart': '', ...files });
  const check = new LiveCheck({ cwd, sdk: 'embedded', cache: false, docSamples: true });
  return {
    check,
    write: (name, text) => fs.writeFileSync(path.join(cwd, name), text),
    found: async () => (await check.run()).report.findings.map(({ path: file, code }) => `${file} ${code}`),
  };
}

test('a README that is created, and then edited, is checked again', async () => {
  const { check, write, found } = liveApp({});
  expect(await found()).toEqual([]);
  write('README.md', fenced("import 'dart:html';"));
  expect(await found()).toEqual(['README.md 0']);
  expect(check.observed.map(([file]) => path.basename(file))).toContain('README.md');
  write('README.md', fenced('void main() {}'));
  expect(await found()).toEqual([]);
});

test('so is a sample after an edit of a library that only it imports', async () => {
  const { write, found } = liveApp({
    'README.md': fenced('final isText = value is String;'),
    'lib/app.dart': 'Object? value;',
  });
  expect(await found()).toEqual([]);
  write('lib/app.dart', "import 'dart:js_interop'; JSAny? value;");
  expect(await found()).toEqual(['README.md 9']);
});

test('a report that is written beside the README gives no new result', async () => {
  const { check, write } = liveApp({ 'README.md': fenced("import 'dart:html';") });
  const first = await check.run();
  write('report.json', '{}');
  expect(await check.run()).toBe(first);
});
