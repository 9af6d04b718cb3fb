import { expect, test } from 'vitest';
import { editPubspec } from '../../../src/upgrade/pub/edit-pubspec.ts';

const edit = (text) =>
  editPubspec('pubspec.yaml', text, [{ section: 'dependencies', package: 'a', from: '', to: '^2.0.0' }]);

test.each([
  [
    'comments',
    '# é ^1.0.0\ndependencies:\n  aa: ^1.0.0\n  a:   @ # ^1.0.0 stays\n\ndependency_overrides:\n  a: ^1.0.0\n',
    4,
  ],
  ['quotes', 'dependencies:\n  "a": \'@\'\n', 2],
  ['Windows line ends', 'name: x\r\ndependencies:\r\n  a: "@"\r\n', 3],
  ['a hosted entry', 'dependencies:\n  a:\n    hosted: http://localhost\n    version: @\n', 4],
  [
    'flow style, and a bracket under its key',
    'topics: [\n  x\n]\nflutter:\n  b: [\n    1\n  ]\ndependencies: {b: any, a: @}\n',
    8,
  ],
  ['a value on the next line', 'dependencies:\n  a:\n    @\n', 3],
  ['a folded value', 'dependencies:\n  a: >-\n    @\n  b: any\n', 3],
])('an edit keeps %s', (_, template, line) => {
  expect(edit(template.replace('@', '^1.0.0'))).toEqual({ text: template.replace('@', '^2.0.0'), lines: [line] });
});

test('an alias is replaced, and an anchor that others use is not touched', () => {
  expect(edit('dependencies:\n  b: &v ^1.0.0\n  a: *v\n').text).toBe('dependencies:\n  b: &v ^1.0.0\n  a: ^2.0.0\n');
  expect(() => edit('dependencies:\n  a: &v ^1.0.0\n  b: *v\n')).toThrow('shared through a YAML anchor');
});
