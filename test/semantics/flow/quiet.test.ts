import { test } from 'vitest';
import { follow } from './harness.ts';

test('a variable that is converted before its use', () => {
  follow(`void f(Object? it) { if (it is JSString) it = it.toDart; it as String; }
    void g(Object? it) { it = (it as JSAny).dartify(); it as String; }
    void h(Object? it, bool flag) { if (flag) it = 'text'; it as String; } // finds: 111
    void main() { f(js); g(js); h(js, true); }`);
});

test('an entry that is repaired', () => {
  follow(`Map repaired() { final map = data; if (map['a'] != null) map['a'] = (map['a'] as num).toInt(); return map; }
    void mend(Map map) { for (final key in map.keys) map[key] = (map[key] as num).round(); }
    void f() {
      repaired()['a'] as int;
      repaired()['b'] as int; // finds: 110
      ({...data, 'a': 1})['a'] as int;
      final mended = data;
      mend(mended);
      mended['b'] as int;
    }`);
});

test('a helper that rounds entries under constant keys repairs only those', () => {
  follow(`void fit(Map map) { map['a'] = (map['a'] as num).round(); map['b'] = 1.5.round(); }
    void fitInner(Map map) { final inner = map['a'] as Map; inner['b'] = 1.5.round(); }
    void fitAndPassOn(Map map) { map['c'] = 1.5.round(); fit(map); }
    void f() {
      final one = data, two = data, three = data;
      fit(one);
      one['a'] as int;
      one['b'] as int;
      one['c'] as int; // finds: 110
      fitInner(two);
      (two['a'] as Map)['b'] as int;
      fitAndPassOn(three);
      three['a'] as int;
    }`);
});

test('a function that makes whole numbers int at any depth', () => {
  follow(`Object? deep(Object? it) {
      if (it is double && it == it.roundToDouble()) return it.toInt();
      if (it is Map) return it.map((key, value) => MapEntry(key, deep(value)));
      return switch (it) { List() => it.map(deep).toList(), _ => it };
    }
    Object? shallow(Object? it) => it is double ? it.toInt() : it;
    void f() {
      (deep(data) as Map)['a']['b'] as int;
      shallow(data['a']) as int;
      (shallow(data) as Map)['a'] as int; // finds: 110
    }`);
});

test('a way that a test has closed', () => {
  follow(`bool isPlain(Object? it) => it is String || it is num;
    Object? convert(Object? it) { if (isPlain(it)) return it; return it.isA<JSString>() ? (it as JSString).toDart : null; }
    JSAny? back(Object? it) { if (it is String) return it.toJS; return it as JSAny?; }
    void main() { convert(js) as String; back('text'); }`);
});

test('a failed cast that a catch mends, but not one that it only swallows', () => {
  follow(`@JS() external void take(JSAny it);
    void f(String text) {
      try { take(text as dynamic); } catch (_) { take(text.toJS); }
      try { take(text as dynamic); } catch (error) { print(error); } // finds: 111
      try { take(text as dynamic); } on FormatException { take(text.toJS); } // finds: 111
    }`);
});

test('what a reviver may have put into decoded JSON', () => {
  follow(`void f(String text) {
      jsonDecode(text, reviver: (key, value) => js) as JSAny;
      jsonDecode(text) as JSAny; // finds: 111
    }`);
});

test('a branch that Wasm does not take', () => {
  follow(`const isWasm = bool.fromEnvironment('dart.tool.dart2wasm');
    int read(Object? it) { if (isWasm) return (it as double).toInt(); return it as int; }
    void main() => read(data['n']);`);
});

test('a cast that dart2js would fail too, on a way that the program does not take', () => {
  follow(`extension type Node(JSObject _) implements JSObject {} class Model {}
    void use(Object it, bool isModel) { if (isModel) it as Model; else it as Node; }
    void f(Node node) { use(node, false); use(Model(), true); }`);
});

test('a list that JavaScript backs is not copied', () => {
  follow(`@JS('crypto.getRandomValues') external void fill(JSUint8Array it);
    void own(Uint8List it) { fill(it.toJS); } // finds: 118
    void backed(Uint8List it) { fill(it.toJS); }
    void f(JSUint8Array array) { own(Uint8List(4)); backed(array.toDart); }`);
});

test('a guard on this', () => {
  follow(`extension on Object { JSAny? get crossed => this is JSAny ? this as JSAny : null; }
    void main() => 'text'.crossed;`);
});

test('a JS array is no list of a given type under dart2js either', () => {
  follow(`void typed(Object it) => it is List<String>;
    void raw(Object it) => it is List; // finds: 111
    void f(JSArray array) { typed(array); raw(array); }`);
});

test('a test for String whose other branch prints the value', () => {
  follow(`String a(Object? it) => it is String ? it : it.toString();
    void b(Object? it) { if (it is String) { print(it); } else { print(it.toString()); } }
    String c(Object? it) => it is String ? it.trim() : 'bad: ' + it.toString(); // finds: 111
    void main() { a(js); b(js); c(js); }`);
});

test('dartify() as the fallback of a decoder that has a case for integers', () => {
  follow(`Object? cell(int tag, JSAny? it) => tag == 0 ? (it as JSNumber).toDartInt : it.dartify();
    Object? other(JSAny? tag, JSAny? it) => (tag as JSNumber).toDartInt == 0 ? null : it.dartify();
    void main() {
      cell(1, js) as int;
      (cell(1, js) as List)[0] as int; // finds: 110
      other(js, js) as int; // finds: 110
    }`);
});

test('a map whose entries are all replaced', () => {
  follow(`void f() { final map = data; map.updateAll((_, it) => it is double ? it.toInt() : it); map['a'] as int; }`);
});

test('a decoder that picks out JS objects by their class', () => {
  follow(`@JS() external JSObject get point; @JS() external JSFunction get pointClass;
    Object? decode(Object? it) => it is JSObject && it.instanceof(pointClass) ? 'point' : it;
    Map<String, Object?> all(Map<String, Object?> map) => map..updateAll((_, it) => decode(it));
    void main() {
      all({'at': point}).values.first as List;
      ({'at': point} as Map<String, Object?>).values.first as List; // finds: 111
      all({'at': js}).values.first as String; // finds: 111
    }`);
});

test('a cast to DateTime after a test for it', () => {
  follow(`DateTime? a(Map map) => map['at'] is DateTime ? map['at'] : null;
    DateTime b(Map map) => map['at']; // finds: 122
    void main() { a(data); b(data); }`);
});
