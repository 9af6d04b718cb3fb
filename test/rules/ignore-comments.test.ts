import { test } from 'vitest';
import { expectFindings } from './harness.ts';

const IMPORT = "import 'dart:js_interop';";

test('a comment covers its own line, or the next if it stands alone', () => {
  expectFindings(`${IMPORT}
    void f(JSAny a) {
      a is int; // ignore: invalid_runtime_check_with_js_interop_types
      a is int; // finds: 9
      // ignore: unused_element, js-is-dart since it is known
      a is int;
      a is int; // finds: 9
      // ignore: js_is_js
      a is int; // finds: 9
      '// ignore: js-is-dart'; a is int; // finds: 9
    }`);
});

test.each([
  'invalid_runtime_check_with_js_interop_types',
  'invalid_runtime_check_with_js_interop_types_js_is_dart',
  'type=lint',
  'js_is_dart',
])('ignore_for_file: %s', (name) => {
  expectFindings(`${IMPORT}\nbool f(JSAny a) => a is int;\n// ignore_for_file: ${name}`);
});

test("a file's comments do not reach its parts", () => {
  expectFindings({
    files: {
      'main.dart': `// ignore_for_file: type=lint\n${IMPORT} part 'piece.dart';`,
      'piece.dart': "part of 'main.dart';\nbool f(JSAny a) => a is int; // finds: 9",
    },
  });
});

test("the analyzer's names do not silence the compiler", () => {
  expectFindings(`// ignore_for_file: type=lint, deprecated_member_use
    import 'dart:html'; // finds: 0
    ${IMPORT}
    @JS() external Object f(); // finds: 2`);
});

test('only `ignore` may follow more than two slashes', () => {
  expectFindings(`/// ignore_for_file: js_is_dart
    //// ignore_for_file: type=lint
    ${IMPORT}
    /// ignore: js_is_dart
    bool f(JSAny a) => a is int;
    bool g(JSAny a) => a is int; // finds: 9`);
});
