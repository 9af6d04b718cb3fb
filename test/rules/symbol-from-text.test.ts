import { test } from 'vitest';
import { expectFindings } from './harness.ts';

test('finds a symbol that has to match a name in the program', () => {
  expectFindings(`Object? apply(Function f, String name) => Function.apply(f, [], {Symbol(name): 1}); // finds: 139
    Object? filled(Function f, Map<String, Object> values) {
      final named = <Symbol, Object>{};
      values.forEach((key, value) { named[Symbol(key)] = value; }); // finds: 139
      return Function.apply(f, [], named);
    }
    bool isCall(Invocation call, String name) => call.memberName == Symbol(name); // finds: 139
    Object? argument(Invocation call, String name) => call.namedArguments[Symbol(name)]; // finds: 139
    bool isPort(String name) => Symbol(name) == #port; // finds: 139`);
});

test('leaves constants, and symbols that only meet their own kind', () => {
  expectFindings(`Object? apply(Function f) => Function.apply(f, [], {const Symbol('port'): 1, #host: 2});
    Object? inConstant(Function f) => Function.apply(f, [], const {Symbol('port'): 1});
    Object? asValue(Function f, String name) => Function.apply(f, [Symbol(name)], {#key: Symbol(name)});
    bool same(String a, String b) => Symbol(a) == Symbol(b);`);
});
