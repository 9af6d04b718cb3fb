import path from 'node:path';
import { expect, test } from 'vitest';
import { planFor, projectWith } from './harness.ts';

const JS = "import 'dart:js_interop';\n";
const TESTS = `${JS}bool a(JSAny? it) => it is JSString;\nbool b(JSAny? it) => it is JSNumber;\n`;

function setUp(files: Record<string, string> = {}) {
  const app = projectWith({
    'app/lib/main.dart': "import 'one.dart';\nimport 'two.dart';\nvoid main() {}\n",
    'app/lib/one.dart': TESTS,
    'app/lib/two.dart': TESTS,
    ...files,
  });
  const textsAfter = async (options) =>
    (await planFor(app, options)).changes.map((change) => [path.basename(change.path), String(change.after)]);
  return { one: path.join(app, 'lib/one.dart'), textsAfter };
}

test('a fix can be limited to one file', async () => {
  const { one, textsAfter } = setUp();
  expect(await textsAfter({ only: { path: one } })).toEqual([
    ['one.dart', TESTS.replace(/it is (\w+)/g, 'it.isA<$1>()')],
  ]);
});

test('a fix of one finding leaves the one that its new import moves to the same place', async () => {
  const tests = 'bool a(Value it) => it is Text;\nbool b(Value it) => it is Text;\nbool c(Value it) => it is Text;\n';
  const { one, textsAfter } = setUp({
    'app/lib/one.dart': `import 'two.dart';\n${tests}`,
    'app/lib/two.dart': `${JS}typedef Value = JSAny?;\ntypedef Text = JSString;\n`,
  });
  const [[, text]] = await textsAfter({ only: { path: one, finding: { code: 11, line: 4, column: 21 } } });
  expect(text).toContain(JS);
  expect(text).toContain(tests.replace(/it is Text;\n$/, 'it.isA<Text>();\n'));
});

test('unsaved text is what gets fixed', async () => {
  const { one, textsAfter } = setUp();
  const overlay = new Map([[one, `${JS}bool c(JSAny? it) => it is JSBoolean;\n`]]);
  expect(await textsAfter({ overlay, only: { path: one } })).toEqual([
    ['one.dart', `${JS}bool c(JSAny? it) => it.isA<JSBoolean>();\n`],
  ]);
});
