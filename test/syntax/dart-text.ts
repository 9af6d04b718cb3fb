import * as fc from 'fast-check';
import { KEYWORDS, PUNCTUATION } from '../../wasm-runtime/token.ts';

/** Valid Dart that uses most of the grammar. */
export const SAMPLE = `
@A() library a;
import 'b.dart' if (dart.library.io) 'c.dart' as b show B;
typedef F<T> = (T, {int n}) Function<U extends T>([U?])?;
extension type const Id<T>._(int raw) implements Object { external Id.of(int raw); }
enum E with M { a, b<int>.c(1); const E.c([this.n = 0]); final int n; }
sealed class Shape<T extends num>(final T side, {super.key}) extends b.B<T> {
  this : assert(side > 0), label = side is int ? 'i' : null {}
  factory Shape.unit() = Square<T>.new;
  static late Map<String, List<int?>> cache = {for (var k in keys) ?k: [...?m?[k], if (k case 'x') 1]};
  bool operator >=(covariant Shape o) => side >>> 1 >= -o.side;
  Stream<T> run(void done(int n)?) async* {
    var (x, [y, ...z]) = await pair<int>(a: .zero)!;
    outer: for (int? i = 0; i < 1_0; i++) { do { continue outer; } while (x ? [y] : z); }
    switch (x) { case Point(:var x?, y: > 1 && < 0x2) when x as bool: yield* f(() => #a); default: }
    try { list..add("a $x \${{y: r'$'}}")..[0] ??= 1.5e3; } on E catch (e) { rethrow; } finally {}
    T local<U>(U u) => switch (u) { {'k': int n} || const (1) => throw n, _ => side };
  }
}
`;

const FRAGMENTS = [
  ...["'", '"', "'''", '"""', "r'", 'r"""', '$', '${', '$a', '\\', '\\\n', '/*', '*/', '//', '///', '#!'],
  ...[' ', '\t', '\n', '\r', '\r\n', ' '.repeat(17), '\n  /// doc\n', '\0', '\f', '`', 'é', '😀', '\ufeff'],
  ...['0', '1_0', '0x', '0XfF', '.5', 'e', 'e+', 'E-1', 'a', 'r', '_', 'Name', 'classy', 'implement'],
  ...['sixteen_letters_', 'aWordThatIsLongerThanTwoWholeVectors'],
];

export const fragment = fc.oneof(
  fc.constantFrom(...FRAGMENTS),
  fc.constantFrom(...PUNCTUATION.keys()),
  fc.constantFrom(...KEYWORDS.keys()).chain((word) => fc.constantFrom(word, ` ${word} `)),
  fc.stringMatching(/^[\w$]{1,40} ?$/),
);

export const dartLikeText = fc.array(fragment, { maxLength: 80, size: 'max' }).map((parts) => parts.join(''));

export const mutatedSample = fc
  .array(fc.tuple(fc.nat(SAMPLE.length), fc.nat(12), fragment), { minLength: 1, maxLength: 6 })
  .map((edits) => edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), SAMPLE));
