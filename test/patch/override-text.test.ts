import { expect, test } from 'vitest';
import { withOverride } from '../../src/patch/override-text.ts';

test.each([
  ['name: a', 'name: a\n\ndependency_overrides:\n  b:\n    path: c\n'],
  ['name: a\r\n', 'name: a\r\n\r\ndependency_overrides:\r\n  b:\r\n    path: c\r\n'],
  ['dependency_overrides: {} # Why.\nname: a\n', 'dependency_overrides: # Why.\n  b:\n    path: c\nname: a\n'],
  [
    'dependency_overrides:\r\n# X.\r\n    x: any\r\n',
    'dependency_overrides:\r\n    b:\r\n        path: c\r\n# X.\r\n    x: any\r\n',
  ],
  ['dependency_overrides: {x: any}\n', 'dependency_overrides: {"b": {"path": "c"}, x: any}\n'],
  ['{"name": "a"}', '{"dependency_overrides": {"b": {"path": "c"}}, "name": "a"}'],
])('%j keeps its layout', (before, after) => {
  expect(withOverride(before, 'b', 'c')).toBe(after);
});

test('overrides that are shared through an anchor are refused', () => {
  expect(withOverride('dependencies: &all {x: any}\ndependency_overrides: *all\n', 'b', 'c')).toBeUndefined();
});
