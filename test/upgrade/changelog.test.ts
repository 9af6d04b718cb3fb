import { expect, test } from 'vitest';
import { breakingEntries } from '../../src/upgrade/changelog/breaking-entries.ts';
import { plainText } from '../../src/upgrade/changelog/plain-text.ts';
import { parseSemVer } from '../../src/upgrade/versions/semver.ts';

const between = (text, from = '1.0.0', to = '2.0.0') => breakingEntries(text, parseSemVer(from), parseSemVer(to));
const textsOf = (...args) => between(...args).entries.map(({ text }) => text);

test.each([
  '## V',
  '# vV (2024-01-02)',
  '## [V] - 2 May 2024',
  '### [V](https://example.com/compare/0.9.0...3.0.0) (2024-01-02)',
  '## **V**',
  '## v.V',
  '## Version V',
  '## my_package V',
  '**V / 2024-01-02**',
  '[V] - 2024-01-02',
  'V\n=====',
  'V',
  '- V:',
])('releases are told apart under a heading like %j', (heading) => {
  const text = ['3.0.0', '2.0.0', '1.0.0'].map(
    (one) => `${heading.replace(/V(?!e)/, one)}\r\n\r\n* BREAKING: in ${one}\r\n`,
  );
  expect(between(text.join('\r\n')).entries).toEqual([{ version: '2.0.0', text: 'BREAKING: in 2.0.0' }]);
});

test.each([
  ['a mark in the entry', '- **Breaking change**: one\n  and two.\n- Other.', ['Breaking change: one and two.']],
  [
    'a conventional commit',
    '* feat(web)!: one (#12) ([abc1234](https://example.com))\n* fix: other',
    ['feat(web)!: one'],
  ],
  ['a heading', '### ⚠ BREAKING CHANGES\n\n#### iOS\n* One\n\n### Fixes\n* Other', ['One']],
  [
    'a label',
    '### Android\n**Breaking Changes:**\n- One\n  - Two\n\n**Fixes:**\n- Other\n### Web\n- Other',
    ['One', 'Two'],
  ],
  ['a label, until the next heading', 'Breaking changes:\n- One\n### Web\n- Other', ['One']],
  ['an item above them', '* **BREAKING CHANGES**:\n  * One\n  * Two\n* Other', ['One', 'Two']],
  [
    'not a remark',
    '> Note: This release has breaking changes.\n\n - **FIX**: other\n - **BREAKING** one',
    ['BREAKING one'],
  ],
  [
    'not a denial',
    '- A non-breaking change.\n- No breaking changes.\n- Fix a bug breaking the build.\n- [breaking] one',
    ['[breaking] one'],
  ],
  ['not code', '- Breaking: one\n```dart\n// BREAKING: other\n```\n', ['Breaking: one']],
])('breaking entries are known by %s', (_, body, expected) => {
  expect(between(`## 2.0.0\n${body}\n`)).toMatchObject({
    changelog: 'breaking',
    entries: expected.map((text) => ({ text })),
  });
});

test('it covers every release after the old one, newest first, and says a repeated entry once', () => {
  const text =
    '## 0.1.0\n- BREAKING old\n## 0.2.0-dev.1\n- BREAKING x\n## 0.2.0\n- BREAKING x\n## 0.3.1\n- BREAKING b\n## 0.3.2\n- BREAKING c';
  expect(between(text, '0.1.0', '0.3.1').entries).toEqual([
    { version: '0.3.1', text: 'BREAKING b' },
    { version: '0.2.0', text: 'BREAKING x' },
  ]);
});

test("where nothing is marked, it gives each major's first release, and tells that from silence", () => {
  const text = '## 2.1.0\n- Later.\n## 2.0.0\n- Removed `f`.\n## 1.1.0\n- Earlier.\n';
  expect(between(text, '1.0.0', '2.1.0')).toEqual({
    changelog: 'unmarked',
    entries: [{ version: '2.0.0', text: 'Removed f.' }],
    omitted: 0,
  });
  expect(between('See our site.').changelog).toBe('silent');
  expect(between('').changelog).toBe('missing');
});

test('the number of entries and their length are bounded', () => {
  const items = Array.from(
    { length: 80 },
    (_, index) => `- BREAKING ${index} ${'[*x '.repeat(index === 0 ? 50_000 : 1)}\n`,
  );
  const { entries, omitted } = between(`## 2.0.0\n${items.join('')}`);
  expect([entries.length, omitted]).toEqual([50, 30]);
  expect(entries[0].text).toMatch(/^BREAKING 0 .{150,225} \[\.\.\.\]$/);
});

test('a code block that is never closed hides no later release', () => {
  expect(textsOf('## 2.0.0\n```\ncode\n## 1.5.0\n- BREAKING one')).toEqual(['BREAKING one']);
});

test.each([
  ['[a](https://example.com) ![b](x.png)<img src=x onerror=y><b>c</b> <!-- d -->', 'a c'],
  ['`List<int>` and Future<String> and a_b_c &amp; \\*', 'List<int> and Future<String> and a_b_c & *'],
  ['a\x1b[31mb\x1b]0;title\x07c\u202ed\x00e&#27;f\u2028g', 'abcdef g'],
])('%j is plain text', (markdown, text) => {
  expect(plainText(markdown)).toBe(text);
});
