import { describe, expect, test } from 'vitest';
import { fixApp, fixStatements, projectWith } from './harness.ts';
import { legacySdk } from './legacy-harness.ts';

function fixes(cases: [before: string, after: string][]) {
  test.each(cases)('%s', async (before, after) => {
    const { statements, reasons } = await fixStatements(before);
    expect(reasons).toBe('');
    expect(statements).toBe(after);
  });
}

function leaves(cases: [source: string, reason: string][]) {
  test.each(cases)('leaves %s', async (source, reason) => {
    const { statements, reasons } = await fixStatements(source);
    expect(statements).toBe(source);
    expect(reasons).toContain(reason);
  });
}

describe('type tests', () => {
  fixes([
    ['return x is JSString;', 'return x.isA<JSString>();'],
    ['return x is! JSArray<JSAny?>;', 'return !x.isA<JSArray<JSAny?>>();'],
    ['return x is JSString?;', 'return x.isA<JSString?>();'],
    ['return !(x is Box) == c;', 'return !x.isA<Box>() == c;'],
    ['return(x is Box);', 'return x.isA<Box>();'],
    ['return (x is! Box).toString();', 'return (!x.isA<Box>()).toString();'],
    ['return h?.value is Box;', 'return (h?.value).isA<Box>();'],
    ['return h!.value is Box;', 'return h!.value.isA<Box>();'],
    ['return await p is Box;', 'return (await p).isA<Box>();'],
    ['return o is Box;', 'return o.isA<Box>();'],
    ['return d is Box;', 'return (d as Object?).isA<Box>();'],
    [
      'return x is String || x is bool? || x is num;',
      'return x.isA<JSString>() || x.isA<JSBoolean?>() || x.isA<JSNumber>();',
    ],
    [
      'if (x is int) return x as int;',
      'if (x.isA<JSNumber>() && (x as JSNumber).toDartDouble % 1 == 0) return x.toDartInt;',
    ],
    ['return c == x is int;', 'return c == (x.isA<JSNumber>() && (x as JSNumber).toDartDouble % 1 == 0);'],
    ['return x is! int;', 'return !(x.isA<JSNumber>() && (x as JSNumber).toDartDouble % 1 == 0);'],
    ['return (x is Box ? y : s) is JSString;', 'return (x.isA<Box>() ? y : s).isA<JSString>();'],
  ]);
  leaves([
    ['return x is Options;', "cannot test for 'Options'"],
    ['return x is Name;', "cannot test for 'Name'"],
    ['return x is JSBoxedDartObject;', 'cannot test'],
    ['return x is JSTypedArray;', 'DataView'],
    ['return x is Shape;', "a JavaScript class 'Shape'"],
    ['g<T extends JSObject>() => x is T;', "cannot test for 'T'"],
    ['return h!.value is int;', 'fractions'],
    ['return x is List;', 'Test for the JS type'],
    ["return 'a' is JSString;", "'String' is no JSAny"],
    ['return x is /* why */ Box;', 'comment'],
    ['const JSAny? k = null; const b = k is Box;', 'constant'],
    ['final JSString = 1; return x is String;', 'cannot be named'],
  ]);

  test('before Dart 3.12, an object without a prototype stays a JSObject', async () => {
    const source = "import 'dart:js_interop';\nf(JSAny? x, List<JSAny> all) => x is JSObject || all.first is JSObject;";
    const { read, reasons } = await fixApp(projectWith({ 'app/lib/main.dart': source }, '3.6'), { sdk: legacySdk() });
    expect(read()).toContain("(x.isA<JSObject>() || x != null && x.typeofEquals('object')) || all.first is JSObject");
    expect(reasons).toContain('without a prototype');
  });

  test('isA on an Object waits until the package requires Dart 3.12', async () => {
    const { statements, reasons } = await fixStatements('return o is Box || x is Box;', '3.11');
    expect(statements).toBe('return o is Box || x.isA<Box>();');
    expect(reasons).toContain('sdk: ^3.12.0');
  });
});

describe('promotions', () => {
  fixes([
    ['if (x is Box) return x.size + x.size;', 'if (x.isA<Box>()) return (x as Box).size + x.size;'],
    ['if (x is! Box) return; x.size = 1;', 'if (!x.isA<Box>()) return; (x as Box).size = 1;'],
    ['if (x is Box) { takesAny(x); takesBox(x); }', 'if (x.isA<Box>()) { takesAny(x); takesBox(x as Box); }'],
    ["if (x is Box) return '$x' + x.toString();", "if (x.isA<Box>()) return '$x' + x.toString();"],
    ['if (x is Box) return listOf(x);', 'if (x.isA<Box>()) return listOf(x as Box);'],
    ['if (x is Box) { var b = x; return b.size; }', 'if (x.isA<Box>()) { var b = x as Box; return b.size; }'],
    ['if (x is Box) x..size = 1;', 'if (x.isA<Box>()) (x as Box)..size = 1;'],
    [
      'if (x is Box) { if (c) takesBox(x); takesBox(x); }',
      'if (x.isA<Box>()) { if (c) takesBox(x as Box); takesBox(x as Box); }',
    ],
    ['if (x is Box) return () => x.size;', 'if (x.isA<Box>()) return () => (x as Box).size;'],
    ['if (x is! Box) x = Box(); return x.size;', 'if (!x.isA<Box>()) x = Box(); return (x as Box).size;'],
    [
      'if (x is Box?) return x?.size; return x.toJSBox;',
      'if (x.isA<Box?>()) return (x as Box?)?.size; return (x as JSAny).toJSBox;',
    ],
    ['return x is JSArray ? x : s;', 'return x.isA<JSArray>() ? x as JSArray : s;'],
    ['if (d is Box) return d.size;', 'if ((d as Object?).isA<Box>()) return (d as Box).size;'],
    ['if (x is JSObject && x is Box) takesBox(x);', 'if (x.isA<JSObject>() && x.isA<Box>()) takesBox(x as Box);'],
    ['final isBox = x is Box; if (isBox) takesBox(x);', 'final isBox = x.isA<Box>(); if (isBox) takesBox(x as Box);'],
  ]);
  leaves([
    ['final a = x as String; var b = x; b = y; return b;', 'would change the type'],
    ['g<T extends JSAny>(T v) { if (v is Box) return v.size; }', "meaning of 'v'"],
  ]);

  test('a promoted field gets its cast too', async () => {
    const source =
      "import 'dart:js_interop';\nclass A { A(this._v); final JSAny _v; f() => _v is JSString ? _v.toDart : ''; }";
    expect((await fixApp(projectWith({ 'app/lib/main.dart': source }))).read()).toContain(
      "_v.isA<JSString>() ? (_v as JSString).toDart : ''",
    );
  });
});

describe('casts', () => {
  fixes([
    ['return x as String;', 'return (x as JSString).toDart;'],
    ['return (x as String).length;', 'return (x as JSString).toDart.length;'],
    ['return x as bool? ?? false;', 'return (x as JSBoolean?)?.toDart ?? false;'],
    ['return (x as String?).hashCode;', 'return ((x as JSString?)?.toDart).hashCode;'],
    ['return h?.value as double;', 'return (h?.value as JSNumber).toDartDouble;'],
    ['return await p as int?;', 'return (await p as JSNumber?)?.toDartInt;'],
    ['return [s as String, t as String?, t as String];', 'return [s.toDart, t?.toDart, t!.toDart];'],
    ['return (x as num).toInt();', 'return (x as JSNumber).toDartDouble.toInt();'],
    ['var n = x as num; n = 1.sign;', 'var n = (x as JSNumber).toDartDouble as num; n = 1.sign;'],
    [
      'try { return x as String; } on TypeError { return 0; }',
      'try { return x.dartify() as String; } on TypeError { return 0; }',
    ],
    [
      'try { return x as String; } on StateError { return 0; }',
      'try { return (x as JSString).toDart; } on StateError { return 0; }',
    ],
    ["takesAny('a' as JSAny);", "takesAny('a'.toJS);"],
    ['return ((x as String).length as JSNumber);', 'return (x as JSString).toDart.length.toJS;'],
  ]);
  leaves([
    ['return Box() as String;', 'another finding'],
    ['return x as Map;', 'dartify'],
    ['try { return x as int; } catch (_) { return 0; }', 'catch waits'],
    ['try { return x.dartify() as int; } catch (_) { return 0; }', 'catch waits'],
  ]);
});

describe('isNull and isUndefined', () => {
  fixes([
    ['return x.isNull;', 'return x.isUndefinedOrNull;'],
    ["return t.isNull ? '' : t!.toDart;", "return t.isUndefinedOrNull ? '' : t!.toDart;"],
    ['return t.isNull || t.isUndefined ? 0 : t?.toDart;', 'return t.isUndefinedOrNull ? 0 : t?.toDart;'],
    ['return c || x.isNull || x.isUndefined;', 'return c || x.isUndefinedOrNull;'],
    ['return !x.isUndefined && !x.isNull;', 'return !x.isUndefinedOrNull;'],
    ['return x == null || x.isUndefined;', 'return x == null || x.isUndefinedOrNull;'],
  ]);
  leaves([
    ['return x.isNull ? 1 : x.isUndefined ? 2 : 3;', 'tells null from undefined'],
    ['return x == null && !x.isUndefined;', 'tells null from undefined'],
    ["return t.isUndefined ? 'absent' : t?.toDart;", 'tells null from undefined'],
    ['return x.isNull ? s : (x) ?? y;', 'tells null from undefined'],
    ['if (!x.isUndefined) takesAny(x);', 'tells null from undefined'],
    ['if (x.isNull) return 1; x ??= y;', 'tells null from undefined'],
  ]);
});

describe('numbers from dartify', () => {
  fixes([
    ['return x.dartify() as int;', 'return (x as JSNumber).toDartInt;'],
    ['return x?.dartify() as int?;', 'return (x as JSNumber?)?.toDartInt;'],
    ["return (x.dartify() as Map)['n'] as int;", "return ((x.dartify() as Map)['n'] as num).toInt();"],
  ]);
  leaves([['final v = x.dartify(); v as int; return v.isEven;', "meaning of 'v'"]]);
});

describe('tests for the web', () => {
  fixes([
    [
      'const isWeb = bool.fromEnvironment("dart.library.html");',
      'const isWeb = bool.fromEnvironment("dart.library.js_interop");',
    ],
  ]);
  leaves([
    ['const isWeb = identical(0, 0.0);', "JavaScript's numbers"],
    ['final isWide = !identical(1.0, 1);', "JavaScript's numbers"],
  ]);
});

test('a number is fixed where it is cast, though it comes from a library that this one does not import', async () => {
  const { read, left } = await fixApp(
    projectWith({
      'app/lib/main.dart':
        "import 'dart:js_interop'; import 'model.dart';\nvoid main() => area(JSObject().dartify() as Map);",
      'app/lib/model.dart': "int area(Map size) => (size['w'] as int) * (size['h'] as int);",
    }),
  );
  expect(read('lib/model.dart')).toBe("int area(Map size) => (size['w'] as num).toInt() * (size['h'] as num).toInt();");
  expect(left).toEqual([]);
});
