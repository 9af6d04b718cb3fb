import { test } from 'vitest';
import { expectFindings } from './harness.ts';

test('finds a comparator whose results are all 1 or -1', () => {
  expectFindings(`void arrow(List<int> list) => list.sort((a, b) => a > b ? 1 : -1); // finds: 140
    List<int> cascade(List<int> list) => list..sort((a, b) { if (a < b) return -1; return 1; }); // finds: 140
    int byValue(int a, int b) => a > b ? 1 : -1;
    void named(List<int> list) => list.sort(byValue); // finds: 140`);
});

test('leaves one that can give 0, or is not known', () => {
  expectFindings(`void zero(List<int> list) => list.sort((a, b) => a == b ? 0 : a > b ? 1 : -1);
    void nullsLast(List<int?> list) => list.sort((a, b) => a == null ? 1 : b == null ? -1 : a.compareTo(b));
    void given(List<int> list, int Function(int, int) compare) => list.sort(compare);
    void natural(List<int> list) => list.sort();
    class Table { void sort(int Function(int, int) compare) {} }
    void other(Table table) => table.sort((a, b) => a > b ? 1 : -1);`);
});

test("a 0 that Wasm never returns, or a compareTo of the team's own that gives none, does not hide one", () => {
  expectFindings(`const isWasm = bool.fromEnvironment('dart.tool.dart2wasm');
    class Row { int compareTo(Row other) => hashCode > other.hashCode ? 1 : -1; }
    void dead(List<int> list) => list.sort((a, b) => isWasm ? (a > b ? 1 : -1) : 0); // finds: 140
    void own(List<Row> list) => list.sort((a, b) => a.compareTo(b)); // finds: 140`);
});
