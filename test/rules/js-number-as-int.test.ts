import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
const isWasm = bool.fromEnvironment('dart.tool.dart2wasm');
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [110], ...options });

it('follows a number from dartify', () => {
  check(`
    void f(JSAny v, JSAny? w, bool flag) {
      v.dartify() as int; // finds: 110 Object?
      final kept = w?.dartify() ?? 0;
      kept is int; // finds: 110
      (flag ? v.dartify() : null) as int?; // finds: 110
      final map = v.dartify() as Map;
      map['n'] as int; // finds: 110
      (map['items'] as List).first as int; // finds: 110
      for (final item in map.values) item as int; // finds: 110
      map.forEach((key, value) => value as int); // finds: 110
      if (map case {'n': int n, 'rest': final rest}) {} // finds: 110
      if (map case {'m': [final inner]}) inner as int; // finds: 110
    }
  `);
});

it('sees implicit casts and casts of elements', () => {
  check(`
    void take(String name, int count, {int? size}) {}
    Future<int> f(JSAny v) async {
      final list = v.dartify() as List;
      int first = list[0]; // finds: 110
      first = list[1]; // finds: 110
      take(list[2], list[3]); // finds: 110
      take('', 0, size: list[4]); // finds: 110
      for (int each in list) {} // finds: 110
      list.cast<int>(); // finds: 110
      List<int>.from(list); // finds: 110
      list.map((each) { return each; });
      return list[5]; // finds: 110
    }
  `);
});

it('knows the other ways in', () => {
  check(`
    extension type Battery(JSObject _) { external double get level; external num count(); external int get cells; }
    void f(Battery battery, JSNumber number, num plain) {
      battery.level * 100 as int; // finds: 110
      battery.count() as int; // finds: 110
      number.toDartDouble is int; // finds: 110
      (battery.cells as num) as int;
      plain as int;
    }
    void g(Battery battery) => battery.level.round() as int;
  `);
});

it('is quiet where a double is provided for', () => {
  check(`
    int a(JSAny v) { final n = v.dartify(); return n is int ? n : (n as num).toInt(); }
    int b(JSAny v) => switch (v.dartify()) { int n => n, double n => n.toInt(), _ => 0 };
    int c(JSAny v) { var n = v.dartify(); if (n is num) n = n.toInt(); return n as int; }
    int d(JSAny v) { final n = v.dartify(); return (n is double ? n.toInt() : n) as int; }
    int e(JSAny v) => isWasm ? 0 : v.dartify() as int;
    int f(JSAny v) { final map = v.dartify() as Map; map['n'] = 1; return map['n'] as int; }
    int g(JSAny v) => {'js': v.dartify(), 'own': 1}['own'] as int;
    int h(JSAny v) => (v.dartify() as List).length as int;
    int i(JSAny v) { final n = v.dartify(); return n is num ? n as int : 0; } // finds: 110
  `);
});
