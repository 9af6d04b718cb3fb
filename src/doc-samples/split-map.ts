import { searchWindows, WasmSplitter } from '../../wasm-runtime/split-host.ts';
import { readInstalled } from '../project/installed-files.ts';

/** Each gets a piece of the text, and the UTF-16 offset at which it starts. */
export interface SplitCallbacks<Match, NonMatch = Match> {
  onMatch(match: string, start: number): Match;
  onNonMatch(nonMatch: string, start: number): NonMatch;
}

let splitter: WasmSplitter | undefined;

/** The calls and time of the split kernel so far in this process, for `--timings`. Asking does not load the kernel. */
// Its type is spelt out, as `KernelTiming` would bring the kernels' types, and Node's, into the package's own.
export function splitTiming(): { name: 'split'; calls: number; ms: number } {
  return { name: 'split', calls: splitter?.timing.calls ?? 0, ms: splitter?.timing.ms ?? 0 };
}

function* matchesOf(text: string, pattern: string | RegExp): Iterable<{ match: string; start: number }> {
  if (pattern === '') {
    for (let start = 0; start <= text.length; start++) yield { match: '', start };
    return;
  }
  if (typeof pattern === 'string') {
    splitter ??= new WasmSplitter(readInstalled('dist', 'split.wasm'));
    for (const { from, starts } of searchWindows(splitter, text, pattern))
      for (let index = 0; index < starts.length; index++) yield { match: pattern, start: from + starts[index] };
    return;
  }
  // A copy, so that the caller's `lastIndex` neither matters nor changes.
  const everywhere = new RegExp(pattern, pattern.global ? pattern.flags : `${pattern.flags}g`);
  for (const found of text.matchAll(everywhere)) yield { match: found[0], start: found.index };
}

/**
 * Splits a text at every match of a pattern, and maps each piece as the result is iterated.
 * Non-matches, empty ones too, alternate with matches, and one comes first and last.
 * A string is searched for in Wasm, a RegExp by the engine. Empty matches are those of `String.prototype.replaceAll`.
 */
export function splitMap<Match, NonMatch = Match>(
  text: string,
  pattern: string | RegExp,
  callbacks: SplitCallbacks<Match, NonMatch>,
): Iterable<Match | NonMatch> {
  if (typeof text !== 'string') throw new TypeError('splitMap: the text must be a string');
  if (typeof pattern !== 'string' && !(pattern instanceof RegExp))
    throw new TypeError('splitMap: the pattern must be a string or a RegExp');
  for (const name of ['onMatch', 'onNonMatch'] as const) {
    if (typeof callbacks?.[name] !== 'function')
      throw new TypeError(`splitMap: ${name} must be a function; pass both { onMatch, onNonMatch }`);
  }
  return {
    *[Symbol.iterator](): Iterator<Match | NonMatch> {
      let from = 0;
      for (const { match, start } of matchesOf(text, pattern)) {
        yield callbacks.onNonMatch(text.slice(from, start), from);
        yield callbacks.onMatch(match, start);
        from = start + match.length;
      }
      yield callbacks.onNonMatch(text.slice(from), from);
    },
  };
}
