import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { sourceLinesIn } from '../../src/project/source-lines.ts';
import { CodeFrames } from '../../src/report/text/code-frames.ts';
import { loadStyle } from '../../src/report/text/style.ts';
import { finding } from './reports.ts';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-frames-'));
const style = await loadStyle(false);
afterAll(() => fs.rmSync(root, { recursive: true }));

/** The frame of the text `a is B` in a source. */
function frameOf(source, fields = {}) {
  fs.writeFileSync(path.join(root, 'a.dart'), source);
  const before = source
    .replace('\ufeff', '')
    .split('a is B')[0]
    .split(/\r\n?|\n/);
  const [line, column] = [before.length, before.at(-1).length + 1];
  const place = { path: 'a.dart', line, column, endLine: line, endColumn: column + 6 };
  return new CodeFrames(sourceLinesIn(root), style).frameOf(finding({ ...place, ...fields }));
}

test.each([
  ['plain text', 'f(a is B);', '1 | f(a is B);', '  |   ^^^^^^'],
  ['a byte-order mark', '\ufeffa is B', '1 | a is B', '  | ^^^^^^'],
  ['CRLF', '\r\n\r\na is B\r\n', '3 | a is B', '  | ^^^^^^'],
  ['lone CR', '\ra is B\rx', '2 | a is B', '  | ^^^^^^'],
  ['tabs', '\t\ta is B', '1 |     a is B', '  |     ^^^^^^'],
  ['wide characters', '👩‍💻漢 a is B', '1 | 👩‍💻漢 a is B', '  |      ^^^^^^'],
  ['an escape sequence', '\u001b[1m a is B', '1 | \\u001b[1m a is B', '  |           ^^^^^^'],
])('marks the span after %s', (_, source, ...frame) => {
  expect(frameOf(source)).toEqual(frame);
});

test('cuts a long line around the finding, between characters', () => {
  const [source, marks] = frameOf(`${'😀'.repeat(500_000)} a is B ${'😀'.repeat(500_000)}`);
  expect(source).toMatch(/^1 \| \.\.\.😀{20} a is B 😀{36}\.\.\.$/u);
  expect(marks).toBe(`  | ${' '.repeat(44)}^^^^^^`);
});

test('marks a span of several lines to the end of its first', () => {
  expect(frameOf('f(a is B<\nC>);', { endLine: 2, endColumn: 3 })[1]).toBe('  |   ^^^^^^^');
});

test('has no frame for a file or a line that is gone', () => {
  expect(frameOf('a is B', { path: 'gone.dart' })).toEqual([]);
  expect(frameOf('a is B', { line: 9 })).toEqual([]);
});
