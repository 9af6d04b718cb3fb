// Apps that are as large as we promise to check, and apps just past each limit.

import { MAX_YAML_ALIASES } from '../../src/project/documents.ts';
import { MAX_SOURCE_BYTES } from '../../src/project/files.ts';
import { MAX_YAML_DEPTH } from '../../src/project/yaml-events.ts';
import { MAX_MEMBER_TOKENS } from '../../src/semantics/code.ts';
import { MAX_NESTING } from '../../src/syntax/cursor.ts';
import { MAX_TYPE_SIZE } from '../../src/types/type-size.ts';
import type { AppFiles } from '../scratch-app.ts';
import { LARGE_PROGRAMS, LONG_FLOWS, lines } from './large-programs.ts';

export interface LargeCase {
  name: string;
  /** The size that we promise. */
  size: number;
  files(size: number): AppFiles;
  /** The findings that the check must report; by default, one `js-is-dart`. */
  rule?: string;
  findings?(size: number): number;
}

export interface RefusedCase {
  name: string;
  files(): AppFiles;
  /** What the `limit` problem has to say. */
  message: RegExp;
}

const INTEROP = "import 'dart:js_interop';\n";
const MEGABYTE = 1_000_000;

function main(source: string): AppFiles {
  return { 'lib/main.dart': `${INTEROP}${source}\nvoid main() {}\n` };
}

function libraries(count: number, source: (index: number) => string): AppFiles {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`lib/l${index + 1}.dart`, source(index + 1)]));
}

function messageClass(n: number): string {
  return `/// Message number ${n} of the protocol.
class Message${n} {
  Message${n}({required this.id, this.name, this.tags = const []});
  factory Message${n}.fromJson(Map<String, dynamic> json) => Message${n}(
        id: json['id'] as int,
        name: json['name'] as String?,
        tags: [for (final tag in json['tags'] as List<dynamic>) tag as String],
      );
  final int id;
  final String? name;
  final List<String> tags;
  Map<String, dynamic> toJson() => {'id': id, if (name != null) 'name': name, 'tags': tags};
}`;
}

function binding(n: number): string {
  return `/// Interface number ${n} of the platform.
extension type Binding${n}._(JSObject _) implements JSObject {
  external factory Binding${n}({String name, int size});
  external String get name;
  external set name(String value);
  external JSPromise<JSArray<JSString>> load(JSAny? source, [JSObject options]);
  external void addListener(String type, JSFunction? callback, [bool capture]);
}`;
}

function filled(bytes: number, declaration: (index: number) => string): string {
  return lines(Math.ceil(bytes / declaration(1).length), declaration);
}

const TYPE_TEST = 'bool f(JSAny js) => js is String;';

/** Large in bytes, files or findings. */
export const LARGE_APPS: readonly LargeCase[] = [
  {
    name: 'bytes of generated classes',
    size: 50 * MEGABYTE,
    files: (size) => main(`${filled(size, messageClass)}\n${TYPE_TEST}`),
  },
  {
    name: 'bytes of generated bindings',
    size: 50 * MEGABYTE,
    files: (size) => main(`${filled(size, binding)}\n${TYPE_TEST}`),
  },
  {
    name: 'bytes in one line',
    size: 10 * MEGABYTE,
    files: (size) =>
      main(`final text = 'é${'x'.repeat(size / 2)}', list = [${'123456789,'.repeat(size / 20)}]; ${TYPE_TEST}`),
  },
  {
    name: 'findings in one line',
    size: 10_000,
    files: (size) => main(`f(JSAny js) => ['é', ${`js is String, '${'x'.repeat(100)}', `.repeat(size)}];`),
    findings: (size) => size,
  },
  {
    name: 'findings in one block',
    size: 10_000,
    files: (size) =>
      main(`f(JSAny js) {\nfinal map = js.dartify() as Map;\n${lines(size, (n) => `print(map['k${n}'] as int);`)}\n}`),
    rule: 'js-number-as-int',
    findings: (size) => size,
  },
  {
    name: 'findings in one chain of else',
    size: 10_000,
    files: (size) =>
      main(
        `f(JSAny js, int n) {\nObject o = js;\n${lines(size, (n) => `if (n == ${n}) { return o as String; } else`)} return 0;\n}`,
      ),
    rule: 'widened-js-value',
    findings: (size) => size,
  },
  {
    name: 'imports in a chain',
    size: 50_000,
    files: (size) => ({
      ...main("import 'l1.dart';"),
      ...libraries(size, (n) => (n < size ? `import 'l${n + 1}.dart';\nclass C${n} {}` : INTEROP + TYPE_TEST)),
    }),
  },
  {
    name: 'exports in a cycle',
    size: 10_000,
    files: (size) => ({
      ...main(`import 'l1.dart';\nbool f() => v${size} is String;`),
      ...libraries(size, (n) => {
        const exported = `export 'l${(n % size) + 1}.dart';\n`;
        return n < size ? `${exported}int v${n} = 0;` : `${INTEROP}${exported}JSAny get v${n} => throw 0;`;
      }),
    }),
  },
  {
    name: 'files that import the barrel that exports them',
    size: 10_000,
    files: (size) => ({
      ...main("import 'all.dart';\nbool f(C1 c) => c.js is String;"),
      'lib/all.dart': `export 'dart:js_interop';\n${lines(size, (n) => `export 'l${n}.dart';`)}`,
      ...libraries(
        size,
        (n) => `import 'all.dart';\nclass C${n} { JSAny? js; bool m(C${(n % size) + 1} c) => c.js is JSAny; }`,
      ),
    }),
  },
  {
    name: 'findings behind 200 imports',
    size: 10_000,
    files: (size) => ({
      ...main("import 'l1.dart';"),
      ...libraries(200, (n) =>
        n < 200 ? `import 'l${n + 1}.dart';` : INTEROP + lines(size, (n) => `bool f${n}(JSAny js) => js is String;`),
      ),
    }),
    findings: (size) => size,
  },
  {
    name: 'imports in a chain, each with a finding',
    size: 10_000,
    files: (size) => ({
      ...main("import 'l1.dart';"),
      ...libraries(size, (n) => `${INTEROP}import 'l${(n % size) + 1}.dart';\n${TYPE_TEST}`),
    }),
    findings: (size) => size,
  },
  {
    name: 'strings joined by +',
    size: 50_000,
    files: (size) => main(`bool f() => (''${" + 'piece'".repeat(size)}).toJS is String;`),
  },
];

export const LARGE_CASES: readonly LargeCase[] = [
  ...LARGE_APPS,
  ...Object.entries(LARGE_PROGRAMS).map(
    ([name, program]): LargeCase => ({ name, size: 10_000, files: (size) => main(program(size)) }),
  ),
  ...Object.entries(LONG_FLOWS).map(
    ([name, program]): LargeCase => ({
      name,
      size: 10_000,
      files: (size) => main(program(size)),
      rule: 'widened-js-value',
    }),
  ),
];

function withPubspec(yaml: string): AppFiles {
  return { ...main(''), 'pubspec.yaml': `name: app\n${yaml}\n` };
}

export const REFUSED_CASES: readonly RefusedCase[] = [
  {
    name: 'file size',
    files: () => ({ ...main("import 'large.dart';"), 'lib/large.dart': ' '.repeat(MAX_SOURCE_BYTES + 1) }),
    message: /larger than 100 MiB/,
  },
  {
    name: 'nesting',
    files: () => main(`f(JSAny js) => ${'('.repeat(MAX_NESTING + 1)}js${')'.repeat(MAX_NESTING + 1)} is String;`),
    message: /nested/,
  },
  {
    name: 'nesting, a million deep',
    files: () => main(`f(JSAny js) => ${'['.repeat(1e6)}js is String${']'.repeat(1e6)};`),
    message: /nested/,
  },
  {
    name: 'tokens in one member',
    files: () => main(`f(JSAny js) { js is String; ${'{}'.repeat(MAX_MEMBER_TOKENS / 2)} }`),
    message: new RegExp(`more than ${MAX_MEMBER_TOKENS} tokens`),
  },
  {
    name: 'type size',
    files: () =>
      main(
        `typedef T0 = JSAny;\n${lines(60, (n) => `typedef T${n} = (T${n - 1}, T${n - 1});`)}\nf(T60 a) => a is int;`,
      ),
    message: new RegExp(`more than ${MAX_TYPE_SIZE} parts`),
  },
  {
    name: 'a chain of calls',
    files: () => main(`f(String s) => s${'.trim()'.repeat(50_000)}.toJS is String;`),
    message: /thousands of links/,
  },
  {
    name: 'YAML aliases',
    files: () => withPubspec(`first: &a [1]\nothers: [${'*a, '.repeat(MAX_YAML_ALIASES + 1)}]`),
    message: /aliases/,
  },
  {
    name: 'YAML nesting',
    files: () => withPubspec(`deep: ${'['.repeat(MAX_YAML_DEPTH + 1)}${']'.repeat(MAX_YAML_DEPTH + 1)}`),
    message: /levels/,
  },
];
