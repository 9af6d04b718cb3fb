import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:convert';
import 'dart:js_interop';
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [111], ...options });

it('finds a JS value taken for a Dart one', () => {
  check(`
    String f(JSString text, JSArray<JSAny?> array, JSAny any, bool flag) {
      final Object value = text;
      value is String; // finds: 111 Object
      (any as Object) as num; // finds: 111
      final List<Object?> items = array.toDart;
      if (items case [bool first]) {} // finds: 111
      items.cast<String>(); // finds: 111
      final dynamic either = flag ? text : any;
      return either; // finds: 111
    }
  `);
});

it('finds a Dart value taken for a JS one', () => {
  check(`
    void take(JSAny? value) {}
    void f(String text, JSAny any) {
      final dynamic value = text;
      take(value); // finds: 111
      value as JSString; // finds: 111
      take(jsonDecode(text)['a']); // finds: 111
      any.dartify() as JSString; // finds: 111
      any.dartify() as JSObject;
    }
  `);
});

it('finds members used through dynamic', () => {
  check(`
    void f(JSObject object) {
      dynamic value = object;
      value.close(); // finds: 111
      value.title = ''; // finds: 111
      value['key']; // finds: 111
      value(); // finds: 111
      value.toString();
      value.hashCode;
    }
  `);
});

it('finds a rejection cast to a Dart type', () => {
  check(`
    Future<void> f(JSPromise promise, Future<void> future) async {
      try { await promise.toDart; } catch (error) { error as String; } // finds: 111
      try { await promise.toDart; } catch (error) { error as JSObject; }
      try { await promise.toDart; throw 'own'; } catch (error) { error as String; }
      try { await future; } catch (error) { error as String; }
    }
  `);
});

it('needs one real source, and a check on which the compilers differ', () => {
  check(`
    void f(JSAny any, JSObject object, Object unknown, bool flag) {
      (flag ? any : unknown) is String; // finds: 111
      unknown is String;
      Object changed = any;
      changed = 'text';
      changed as String;
      final Object held = object;
      held is String;
      held is Map;
      held as JSObject;
      final Object both = any;
      both is String || both.isA<JSString>();
      unknown as JSAny;
      dynamic circular;
      circular = circular.next;
    }
  `);
});

it('follows silent casts of `as dynamic`, and to FutureOr', () => {
  expectFindings(`import 'dart:async'; import 'dart:js_interop';
    void take(String text) {}
    void f(JSAny? data, Completer<String> text, Completer<int> count, Completer<JSAny?> any, JSPromise<JSString> later) {
      take(data as dynamic); // finds: 111
      dynamic loose = data;
      text.complete(loose); // finds: 111
      any.complete(loose);
      count.complete((data.dartify() as Map)['n']); // finds: 110
      dynamic future = later.toDart;
      any.complete(future);
    }`);
});
