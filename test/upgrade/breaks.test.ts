import { expect, test } from 'vitest';
import { appOn, importing } from './app.ts';

test('the lines that the new versions break are listed, in parts and tests too, and not those that were broken before', async () => {
  const releases = {
    'a 1.0.0': {
      code: "import 'dart:html';\nint size() => 1;\nvoid open() {}\nvoid close() {}",
      files: { 'lib/extra.dart': '' },
    },
    'a 2.0.0': { code: 'List<int> size() => [];\nvoid close() {}' },
  };
  const files = {
    'lib/main.dart': `${importing('a')}part 'part.dart';\nvoid main() {\n  int n = size();\n  close();\n  close(1);\n}\n`,
    'lib/part.dart': "part of 'main.dart';\nvoid f() => open();\n",
    'test/a_test.dart': "import 'package:a/extra.dart';\nimport 'never.dart';\n",
  };
  const { breaks } = await (await appOn(releases, { deps: { a: '^1.0.0' }, locked: ['a 1.0.0'], files })).report();
  expect(breaks).toEqual([
    { path: 'lib/main.dart', line: 4, column: 11, message: expect.stringContaining('List<int>') },
    { path: 'lib/part.dart', line: 2, column: 13, message: expect.stringContaining('open') },
    { path: 'test/a_test.dart', line: 1, column: 1, message: "'package:a/extra.dart' no longer exists" },
  ]);
});
