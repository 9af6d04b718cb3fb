import { test } from 'vitest';
import { follow } from '../semantics/flow/harness.ts';

test('undefined is followed to an external member, and null is not', () => {
  follow(`@JS() external Null get undefined; @JS('undefined') external JSAny? get absent;
    @JS() external void open([JSAny? mode, int? size]);
    JSAny? orAbsent(String? mode) => mode?.toJS ?? absent;
    void f(String? mode, int? size) {
      open(orAbsent(mode)); // finds: 123
      open(null, size ?? undefined); // finds: 123
      open(orAbsent(mode)!);
      open(mode?.toJS, null);
      print(js == absent);
    }`);
});

test('an external that is not bound to JavaScript is no undefined, whatever its name', () => {
  follow(`@pragma('wasm:import', 'host.undefined') external int? get undefined;
    @JS() external void open([int? size]);
    void f(int? size) => open(size ?? undefined);`);
});
