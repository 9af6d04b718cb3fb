import { describe, expect, test } from 'vitest';
import { expectFindings, reportOf } from '../../rules/harness.ts';
import { follow, PRELUDE } from './harness.ts';

/** Each takes `SOURCE` to `SINK(…)` on its last line. */
const WAYS = {
  'a parameter': 'void a() => b(SOURCE);\nvoid b(Object? it) { SINK(it); }',
  'a named parameter': 'void a() => b(other: 1, it: SOURCE);\nvoid b({Object? it, Object? other}) { SINK(it); }',
  'a result': 'Object? a() => SOURCE;\nvoid b() { SINK(a()); }',
  'a field': 'class A { Object? it; void set() { it = SOURCE; } }\nvoid b(A a) { SINK(a.it); }',
  'a constructor and its super parameter':
    'class A { A(this.it); final Object? it; } class B extends A { B(super.it); } final b = B(SOURCE);\nvoid c() { SINK(b.it); }',
  'a redirecting factory':
    'abstract class A { factory A(Object? it) = B; } final a = A(SOURCE);\nclass B implements A { B(Object? it) { SINK(it); } }',
  'a setter': 'void a(B b) { b.it = SOURCE; }\nclass B { set it(Object? it) { SINK(it); } }',
  'a top-level variable': 'Object? it; void a() { it = SOURCE; }\nvoid b() { SINK(it); }',
  'a closure': 'void a(void Function(Object?) f) => f(SOURCE);\nvoid b() => a((it) { SINK(it); });',
  "a closure's result": 'void b() => a(() => SOURCE as Object?);\nvoid a(Object? Function() f) { SINK(f()); }',
  'a tear-off': 'void a(void Function(Object?) f) => f(SOURCE); void b() => a(c);\nvoid c(Object? it) { SINK(it); }',
  'a list of callbacks':
    'final all = <void Function(Object?)>[]; void a() { for (final f in all) f(SOURCE); }\nvoid b() => all.add((it) { SINK(it); });',
  'an override':
    'abstract class A { void f(Object? it); } void a(A a) => a.f(SOURCE);\nclass B implements A { void f(Object? it) { SINK(it); } }',
  "an override's result":
    'abstract class A { Object? f(); } class B implements A { Object? f() => SOURCE; }\nvoid a(A a) { SINK(a.f()); }',
  'a generic class':
    'class Box<T> { Box(this.it); final T it; } final box = Box<Object?>(SOURCE);\nvoid a() { SINK(box.it); }',
  'an extension':
    'extension on Object? { Object? get same => this; } Object? a() => SOURCE;\nvoid b() { SINK(a().same); }',
  'an extension type': 'extension type E(Object? it) {} E a() => E(SOURCE);\nvoid b() { SINK(a().it); }',
  'a record and a pattern': '(int, {Object? it}) a() => (1, it: SOURCE);\nvoid b() { final (_, :it) = a(); SINK(it); }',
  'an object pattern': 'class A { Object? it = SOURCE; }\nvoid b(A a) { if (a case A(:final it)) SINK(it); }',
  'a list that a callee fills':
    'void a(List<Object?> all) => all.add(SOURCE);\nvoid b() { final all = <Object?>[]; a(all); SINK(all.first); }',
  'a copy of a map': "Map<String, Object?> a() => {'k': SOURCE};\nvoid b() { SINK(Map.of({...a()})['k']); }",
  'an update of all entries':
    "Map<String, Object?> a() { final all = <String, Object?>{'k': SOURCE}; all.updateAll((_, it) => it); return all; }\nvoid b() { SINK(a().values.first); }",
  'a future': 'Future<Object?> a() async => SOURCE;\nvoid b() => a().then((it) { SINK(it); });',
  'a completer':
    'final c = Completer<Object?>(); void a() => c.complete(SOURCE);\nvoid b() async { SINK(await c.future); }',
  'the handler of a transformer':
    'Stream<Object?> a() => Stream.value(SOURCE);\nvoid b() => a().transform(StreamTransformer<Object?, int>.fromHandlers(handleData: (it, sink) { SINK(it); }));',
  'a transformer':
    'Stream<Object?> a() => Stream<Object?>.value(SOURCE).transform(StreamTransformer.fromHandlers(handleData: (it, sink) => sink.add(it)));\nvoid b() => a().listen((it) { SINK(it); });',
  'a sink and its stream':
    'final c = StreamController<Object?>(); Sink<Object?> get s => c.sink; void a() => s.add(SOURCE);\nvoid b() async { await for (final it in c.stream.map((e) => e)) SINK(it); }',
  'a generator': 'Iterable<Object?> a() sync* { yield SOURCE; }\nvoid b() => a().forEach((it) { SINK(it); });',
  recursion:
    'Object? a(int n, Object? it) => n == 0 ? it : b(n, it); Object? b(int n, Object? it) => a(n - 1, it);\nvoid c() { SINK(a(9, SOURCE)); }',
  'a loop': 'void a() { Object? first, second;\nwhile (true) { SINK(second); second = first; first = SOURCE; } }',
};

const fill = (way, source, check) => way.replace('SOURCE', source).replace(/SINK\((.*?)\);/, `($1) ${check};`);

describe.each(Object.entries(WAYS))('through %s', (_, way) => {
  test('a JS value, a converted number and a Dart value are followed', () => {
    follow(`${fill(way, 'js', 'as String')} // finds: 111`);
    follow(`${fill(way, "data['n']", 'as int')} // finds: 110`);
    follow(`${fill(way, "'text'", 'as JSString')} // finds: 111`);
  });

  test('a harmless value is no finding', () => {
    follow(fill(way, "jsonDecode('1')", 'as int'));
    follow(fill(way, 'js', 'as JSString'));
  });
});

test('a call is matched with its own return', () => {
  follow(`T same<T>(T it) => it; Object? pass(Object? it) => same(it);
    void f(Object? unknown) {
      pass(data['n']) as int; // finds: 110
      pass(unknown) as int;
      pass(data['m']) as int; // finds: 110
    }`);
});

test('two instances of a generic class are kept apart', () => {
  follow(`class Box<T> { Box(this.it); T it; }
    void f() {
      Box<Object?>(js).it as String; // finds: 111
      Box<Object?>('text').it as String;
    }`);
});

test('entries are kept apart by constant key and position', () => {
  follow(`const second = 1;
    void f() {
      final map = <String, Object?>{'js': js, 'own': 'text'};
      map['js'] as String; // finds: 111
      map['own'] as String;
      map.map((key, value) => MapEntry(key, value))['own'] as String;
      final list = <Object?>['text', js];
      list[0] as String;
      list[second] as String; // finds: 111
    }`);
});

test('a number is followed through text and through JSON', () => {
  follow(`String code() => '\${data['code']}';
    void f() {
      int.parse(code()); // finds: 110
      int.parse('1\${data['code']}'.trim());
      num.parse(code());
      jsonDecode(jsonEncode(data))['n'] as int; // finds: 110
      jsonEncode(js); // finds: 111
    }`);
});

test('a cast to a type variable fails for the calls that make it int', () => {
  follow(`T asInt<T>(Object? it) => it as T; // finds: 110
    T asText<T>(Object? it) => it as T;
    class Store<T> { T read() => data['n'] as T; } // finds: 110
    class Names<T> { T read() => data['n'] as T; }
    void f() {
      asInt<int>(data['n']);
      asText<String>(data['n']);
      asText<int>(jsonDecode('1'));
      Store<int>();
      Names<String>();
    }`);
});

test("a callback's num parameter is a double", () => {
  follow('final f = ((num n) { n as int; }).toJS; // finds: 110');
});

test('the finding names its source, and traces the way from it', () => {
  const [finding] = expectFindings({
    files: {
      'main.dart':
        "import 'source.dart';\nint use(Object? it) => it as int; // finds: 110\nvoid main() => use(read());",
      'source.dart': `${PRELUDE}Object? read() => data['n'];`,
    },
  });
  expect(finding.message).toContain('source.dart:2');
  expect(finding.trace.map(({ path, line, message }) => `${path}:${line} ${message}`)).toEqual([
    'source.dart:2 the value starts as the result of dartify()',
    "source.dart:3 it comes from 'data'",
    "main.dart:3 it comes from 'read'",
    "main.dart:3 it goes to 'use'",
    'main.dart:2 it is used here',
  ]);
});

test('a JS value is compared with Dart ones, and sought among Dart keys', () => {
  follow(`void f(Object? it, Map<String, int> byName, Map<JSAny?, int> byValue) {
      it == 'ready'; // finds: 117
      byName.containsKey(it); // finds: 117
      byName[js]; // finds: 117
      byValue[js];
      byName[js.dartify()];
    }
    void main() => f(js, {}, {});`);
});

test('a Dart value is sought among JS ones', () => {
  follow(`void f(JSArray<JSString> types, Map<JSString, int> byName, Set<JSNumber> ids) {
      types.toDart.contains('Files'); // finds: 117
      byName['a']; // finds: 117
      ids.remove(1); // finds: 117
      types.toDart.contains('Files'.toJS);
      ids.toList()[0];
    }`);
});

test('an operator or a member is used through dynamic', () => {
  follow(`void f(dynamic it) {
      it + 1; // finds: 111
      it ?? 1;
      data['flags'] & 4; // finds: 110
      data['id'].toRadixString(16); // finds: 110
      data['size'] > 1;
      data['size'].toInt().isEven;
    }
    void main() => f(js);`);
});

test('a transformer that converts passes no JS value on', () => {
  follow(`void f() => Stream<Object?>.value(js)
      .transform(StreamTransformer<Object?, Object?>.fromHandlers(handleData: (it, sink) => sink.add('$it.')))
      .listen((it) => it as String);`);
});

test('a JS string passes by its case, into the one for JS objects', () => {
  follow(`int f(Object? it) => switch (it) { String() => 1, JSObject() => 2, _ => throw 'no' }; // finds: 111
    int g(Object? it) => switch (it) { String() => 1, JSAny() => 2, _ => throw 'no' };
    void main() { f(js); g(js); }`);
});

test('a value in a field has only those members summarized that mean that field by its name', () => {
  const reachedWith = (more) =>
    reportOf(`${PRELUDE} class A { Object? it; } class B { Object? it; }
      void put(A a) { a.it = js; } bool meant(A a) => a.it is String; ${more}`).stats.flow.members;
  expect(reachedWith('Object? namesake(B b) => b.it; void label({Object? it}) => label(it: it);')).toBe(
    reachedWith(''),
  );
  expect(reachedWith('Object? pattern(A a) => switch (a) { A(:final it) => it };')).toBe(reachedWith('') + 1);
});
