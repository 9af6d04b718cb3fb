import { expect, test } from 'vitest';
import { reportOf } from '../rules/harness.ts';

test('a merge conflict in a body that no rule reads is a problem', () => {
  const other = 'int f() {\n<<<<<<< ours\n  return 1;\n||||||| base\n=======\n  return 2;\n>>>>>>> theirs\n}';
  expect(reportOf({ files: { 'main.dart': "import 'other.dart';", 'other.dart': other } }).problems).toMatchObject([
    { kind: 'syntax', line: 2, message: expect.stringContaining('Resolve the conflict') },
  ]);
});
