import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
extension type Element(JSObject _) implements JSObject { external String? get id; }
extension type Input(JSObject _) implements Element {}
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [113], ...options });

it('finds identical on two JS values, unless == backs it up', () => {
  check(`
    bool a(JSObject x, Element? y) => identical(x, y); // finds: 113
    bool b(JSObject x, JSObject y) => identical(x, y) || y == x;
    bool c(JSObject? x) => identical(x, null);
    bool d(Object? x, JSObject y) => identical(x, y);
    bool e(List<JSAny> x, List<JSAny> y) => identical(x, y);
  `);
});

it('finds identical on a JS value and a Dart one', () => {
  check(`
    bool a(JSAny? x) => identical(x, true); // finds: 113
    bool b(JSString x) => identical('on', x); // finds: 113
    bool c(JSAny? x) => identical(x.dartify(), true);
  `);
});

it('passes wrappers that Dart has kept', () => {
  check(`
    class Slot {
      JSObject? held;
      JSObject get sure => held!;
      bool same(Slot other) => identical(sure, other.held);
      bool keep(JSObject one) { held = one; return identical(held, one); }
      bool swap(JSObject one) { final was = identical(held, one); held = one; return was; } // finds: 113
    }
  `);
});
