import { expect, onTestFinished, test, vi } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { ClassBody } from '../../src/syntax/class-body.ts';
import { ClassInfo } from '../../src/types/class-info.ts';
import { appWith } from '../cli/harness.ts';
import { expectFindings } from '../rules/harness.ts';

const JS = "import 'dart:js_interop';";

const bindings = (count, nameOf) =>
  Array.from(
    { length: count },
    (_, i) => `@JS() @staticInterop class T${i} {} extension E${i} on T${i} { external JSAny? get ${nameOf(i)}; }
      bool use${i}(T${i} it) => it.${nameOf(i)} is String;`,
  ).join('\n');

test.each([
  ["share a member's name", () => 'value'],
  ['each have their own', (i) => `value${i}`],
])('the search for members grows in step with extensions that %s', (_, nameOf) => {
  const spies = [vi.spyOn(ClassInfo.prototype, 'declared'), vi.spyOn(ClassBody.prototype, 'near')];
  onTestFinished(() => void vi.restoreAllMocks());
  const [small, large] = [20, 200].map((count) => {
    vi.clearAllMocks();
    const { report } = runAnalysis({ cwd: appWith(JS + bindings(count, nameOf)), sdk: 'embedded', cache: false });
    expect(report.findings).toHaveLength(count);
    return spies[0].mock.calls.length + spies[1].mock.calls.length;
  });
  expect(large).toBeLessThan(small * 12);
});

test('among many extensions, the most specific one that applies is found', () => {
  const others = Array.from({ length: 12 }, (_, i) => `class C${i} {} extension on C${i} { Object get v => 1; }`);
  expectFindings(`${JS} ${others.join(' ')}
    class Base {} class Middle extends Base {} class Leaf extends Middle {} class Other {}
    extension type Bare(int it) {}
    extension on Object? { JSAny? get v => null; }
    extension on Base { Object get v => 1; }
    extension on Middle? { JSAny? get v => null; }
    extension on Middle { JSAny? get v => null; }
    void f<T extends Leaf>(Base base, Leaf leaf, Leaf? maybe, T bounded, Other other, Bare bare, C3 plain) {
      base.v is String;
      plain.v is String;
      leaf.v is String; // finds: 9
      maybe.v is String; // finds: 9
      bounded.v is String; // finds: 9
      other.v is String; // finds: 9
      bare.v is String; // finds: 9
    }`);
});
