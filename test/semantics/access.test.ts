import { test } from 'vitest';
import { expectFindings } from '../rules/harness.ts';

const JS = "import 'dart:js_interop';";

test('rules see a member that is used on an implicit this', () => {
  expectFindings(`${JS}
    extension on int Function(Object) { JSFunction get bad => toJS; } // finds: 2
    extension on int Function(int) { JSFunction get good => toJS; }
    extension on List<JSAny> { List<String> get texts => cast<String>(); } // finds: 112
    extension on JSAny? { bool get absent => isUndefined; } // finds: 101`);
});

test('rules see a member that an object pattern reads', () => {
  expectFindings(`${JS}
    extension type Door(JSObject _) implements JSObject { external void open(); external int get width; }
    typedef Loose = void Function(Object);
    void f(JSAny value, Door door, Loose loose) {
      final JSAny(:isUndefined) = value; // finds: 101
      final JSAny(isUndefinedOrNull: absent) = value;
      final Door(:width) = door;
      final Door(open: opener) = door; // finds: 2
      final Loose(:toJS) = loose; // finds: 2
    }`);
});
