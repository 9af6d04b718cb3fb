import * as fc from 'fast-check';

/** Pieces of Dart that change how the text around them is read, or that bring interop into it. */
const FRAGMENTS = [
  ..."( ) [ ] { } < > ? ?. ?[ : ; , . .. ... => = ! @ # $ ${ \\ ' \" ''' r\" /* */ // 0x 1e .5 _".split(' '),
  ...'is as on case when switch if else for in await async yield const new var final late this super null class extension type typedef enum mixin'.split(
    ' ',
  ),
  ...'external static factory operator get set extends implements with import export part Function Never dynamic void'.split(
    ' ',
  ),
  ' is JSString',
  ' as JSAny?',
  '.toJS',
  '.dartify()',
  '.isA<JSObject>()',
  '.isNull',
  ' as int',
  ' as dynamic',
  ' ?? JSObject()',
  ' ?? JSObject().dartify()',
  ' dynamic ',
  ' JSAny ',
  '<JSObject>',
  '@JS() external ',
  '@JSExport() ',
  '\n',
  '\r',
  '\0',
  '\xff',
  '\xef\xbb\xbf',
];

const INTEROP_TYPES = ['JSAny', 'JSAny?', 'JSString', 'JSObject', 'JSArray<JSNumber>'];

/** A random edit of a file. Each character stands for one byte (Latin-1), so an edit can also make invalid UTF-8. */
export type Mutation = (text: string) => string;

const place = fc.noBias(fc.nat(1 << 30));
const length = fc.nat(60);

function splice(text: string, position: number, removed: number, inserted: string): string {
  const at = position % (text.length + 1);
  return text.slice(0, at) + inserted + text.slice(at + removed);
}

/** Replaces one match of a pattern. */
function replaceOne(
  text: string,
  pattern: RegExp,
  position: number,
  replacement: (matches: RegExpExecArray[]) => string,
): string {
  const matches = [...text.matchAll(pattern)];
  const match = matches[position % matches.length];
  return match ? splice(text, match.index, match[0].length, replacement(matches)) : text;
}

export const mutation: fc.Arbitrary<Mutation> = fc.oneof(
  place.map(
    (at): Mutation =>
      (text) =>
        text.slice(0, at % (text.length + 1)),
  ),
  fc.tuple(place, length).map(
    ([at, count]): Mutation =>
      (text) =>
        splice(text, at, count, ''),
  ),
  fc.tuple(place, fc.constantFrom(...FRAGMENTS)).map(
    ([at, piece]): Mutation =>
      (text) =>
        splice(text, at, 0, piece),
  ),
  fc.tuple(place, place, length).map(
    ([at, from, count]): Mutation =>
      (text) =>
        splice(text, at, 0, text.slice(from % (text.length + 1)).slice(0, count)),
  ),
  // These mostly keep the syntax valid, and so reach name resolution, inference and the rules.
  {
    weight: 4,
    arbitrary: fc.tuple(place, place).map(
      ([at, other]): Mutation =>
        (text) =>
          replaceOne(text, /\b[A-Z]\w*/g, at, (names) => names[other % names.length][0]),
    ),
  },
  {
    weight: 4,
    arbitrary: fc.tuple(place, fc.constantFrom(...INTEROP_TYPES)).map(
      ([at, type]): Mutation =>
        (text) =>
          replaceOne(text, /\b(?:int|num|String|Object|dynamic|bool)\b\??/g, at, () => type),
    ),
  },
);

/** Applies mutations to a file's text. It first imports dart:js_interop, so that the JS types which they insert resolve. */
export function mutantOf(seed: string, mutations: readonly Mutation[]): Buffer {
  const withInterop = seed.includes('dart:js_interop')
    ? seed
    : seed.replace(/^(?=import |[^\s/l*])/m, "import 'dart:js_interop';\n");
  return Buffer.from(
    mutations.reduce((text, mutate) => mutate(text), withInterop),
    'latin1',
  );
}
