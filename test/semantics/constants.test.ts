import { test } from 'vitest';
import { expectFindings } from '../rules/harness.ts';

const JS = "import 'dart:js_interop';";

test('code behind a member that can be overridden is live', () => {
  expectFindings(`${JS}
    class Open { bool get a => false; final b = false; }
    mixin Mixed { bool get a => false; }
    final class Parent { bool get a => false; bool get b => false; }
    final class Child extends Parent { bool get a => true; }
    final class Leaky { bool get a => false; }
    base class Leak extends Leaky {}
    class Secret { bool get _a => false; }
    mixin Flips { bool get _a => true; }
    class Flipped extends Secret with Flips {}
    void f(JSAny? it, Open open, Mixed mixed, Parent parent, Leaky leaky, Secret secret) {
      if (open.a) it.isNull; // finds: 101
      if (open.b) it.isNull; // finds: 101
      if (mixed.a) it.isNull; // finds: 101
      if (parent.a) it.isNull; // finds: 101
      if (parent.b) it.isNull;
      if (leaky.a) it.isNull; // finds: 101
      if (secret._a) it.isNull; // finds: 101
    }`);
});

test('a member that nothing can override is a constant, in another library too', () => {
  expectFindings({
    files: {
      'main.dart': `${JS} import 'flags.dart';
        class Own { bool get _a => false; }
        class _Hidden { bool get a => false; }
        void f(JSAny? it, Own own, _Hidden hidden, Mode mode) {
          if (own._a || hidden.a || mode.isOld || 1.isOld || Flags.isOld || isOld) it.isNull;
          if (!isOld) it.isNull; // finds: 101
        }`,
      'flags.dart': `bool get isOld => false;
        class Flags { static bool get isOld => false; }
        enum Mode { one; bool get isOld => false; }
        extension Age on int { bool get isOld => false; }`,
    },
  });
});

test('a chain of variables that each use the last twice is evaluated to its end', () => {
  const chain = Array.from({ length: 60 }, (_, i) => `final b${i + 1} = b${i} && flag || b${i} && !flag;`);
  expectFindings(`${JS}
    void f(JSAny? it, bool flag) {
      final b0 = false; ${chain.join(' ')}
      if (b60) it.isNull;
      if (!b60) it.isNull; // finds: 101
    }`);
});
