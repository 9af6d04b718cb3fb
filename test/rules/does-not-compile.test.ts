import { describe, expect, test } from 'vitest';
import { editableApp } from '../check/cache/project.ts';
import { expectFindings } from './harness.ts';

const FORK = "'plain.dart' if (dart.library.js_interop) 'wasm.dart'";

describe('what comes through a conditional directive', () => {
  test('must fit, and the message names the directive and both files', () => {
    const [finding] = expectFindings({
      files: {
        'main.dart': `// Tickets.
          import ${FORK} as desk;
          void f() {
            desk.punch(1, twice: true); // finds: 105
            desk.refund(); // finds: 105
            desk.punch(2);
          }`,
        'plain.dart': 'void punch(int id, {bool twice = false}) {} void refund() {}',
        'wasm.dart': 'void punch(int id) {}',
      },
    });
    expect(finding.message).toBe(
      "'punch' has no parameter named 'twice', as the import at main.dart:2 gives Wasm 'wasm.dart' in place of 'plain.dart'",
    );
  });

  test('is followed through exports, signatures, inferred types and subclasses', () => {
    expectFindings({
      files: {
        'main.dart': `import 'station.dart';
          int a(Station station) => station.gate.width; // finds: 105
          int b() => mainGate.height;
          String c() => greeting; // finds: 105
          void d(Station station) => station.onOpen((it) => it.width); // finds: 105
          int e(WideGate gate) => gate.width; // finds: 105`,
        'station.dart': `import 'barrel.dart';
          class Station { late Gate gate; void onOpen(void Function(Gate) listener) {} }
          final mainGate = Gate();
          final greeting = greet();
          class WideGate extends Gate {
            void open(int speed) {} // finds: 105
          }`,
        'barrel.dart': "export 'gates.dart';",
        'gates.dart': `export ${FORK};`,
        'plain.dart': "class Gate { int width = 0, height = 0; void open(int speed) {} } String greet() => '';",
        'wasm.dart': 'class Gate { int height = 0; void open() {} } String? greet() => null;',
      },
    });
  });

  test("includes the members and operators of the default file's extensions", () => {
    const files = (extension, use) => ({
      files: {
        'main.dart': `import ${FORK}; import 'word.dart';\n${use} // finds: 105`,
        'word.dart': 'class Word {}',
        'plain.dart': `import 'word.dart'; ${extension}`,
        'wasm.dart': '',
      },
    });
    expectFindings(files('extension Loud on Word { Word get loud => this; }', 'Word f(Word it) => it.loud;'));
    expectFindings(files('extension Less on Word { Word operator -(int n) => this; }', 'Word f(Word it) => it - 1;'));
  });

  test('includes a name that only an export of one side hides', () => {
    expectFindings({
      files: {
        'main.dart': `import ${FORK};\nvoid f() => ring(); // finds: 105`,
        'plain.dart': "export 'bell.dart';",
        'wasm.dart': "export 'bell.dart' hide ring;",
        'bell.dart': 'void ring() {}',
      },
    });
  });

  test('includes each name that any export of the default file shows', () => {
    expectFindings({
      files: {
        'main.dart': `import ${FORK};
          void f() => ring(); // finds: 105
          void g() => toll(); // finds: 105`,
        'plain.dart': "export 'tower.dart' show ring; export 'tower.dart' show toll;",
        'wasm.dart': '',
        'tower.dart': "export 'bell.dart';",
        'bell.dart': 'void ring() {} void toll() {}',
      },
    });
  });

  test('is blamed on the one directive that causes it', () => {
    const [finding] = expectFindings({
      files: {
        'main.dart': `import 'a.dart' if (dart.library.js_interop) 'b.dart';
          import ${FORK};
          void f() => take(give()); // finds: 105`,
        'a.dart': 'void take(int it) {}',
        'b.dart': 'void take(int it) {}',
        'plain.dart': 'int give() => 1;',
        'wasm.dart': 'num give() => 1;',
      },
    });
    expect(finding.message).toContain("main.dart:2 gives Wasm 'wasm.dart'");
  });

  test('leaves to the analyzer what does not fit the default file either', () => {
    expectFindings({
      files: {
        'main.dart': `import ${FORK};\nString f() => give();\nint g() => 'a';`,
        'plain.dart': 'int give() => 1;',
        'wasm.dart': 'int give() => 2;',
      },
    });
  });
});

test("the user's interop libraries are checked whole, and their other libraries not", () => {
  expectFindings({
    files: {
      'main.dart': `import 'dart:js_interop'; import 'other.dart';
        part 'piece.dart';
        JSString f() => 'a'; // finds: 105`,
      'piece.dart': "part of 'main.dart';\nint g() => 'a'; // finds: 105",
      'other.dart': "int h() => 'a';",
    },
  });
});

test('a cached check follows edits to either file of the directive', () => {
  const app = editableApp({
    main: `import ${FORK};\nint f() => count();`,
    plain: 'int count() => 1;',
    wasm: 'int count() => 1;',
  });
  const expectCodes = (codes) => {
    const { report } = app.warm();
    expect(report).toEqual(app.cold());
    expect(report.findings.map(({ code }) => code)).toEqual(codes);
  };
  expectCodes([]);
  app.write('wasm', 'num count() => 1;');
  expectCodes([105]);
  app.write('plain', 'num count() => 1;');
  expectCodes([]);
  app.write('plain', 'int count() => 1;');
  app.write('wasm', '');
  expectCodes([105]);
});
