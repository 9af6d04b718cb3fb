// The hosts' ways to match a path. They run users' patterns, so call them only under `withinTime`.

/** Takes PCRE and RE2 as far as JavaScript can. The rest is a SyntaxError. */
export function matchesRegex(source: string, text: string, ignoresCase: boolean = false): boolean {
  const plain = source.replaceAll('(?i)', '');
  const translated = plain.replaceAll('(?P<', '(?<').replace(/\\./g, (one) => ANCHORS[one] ?? one);
  return new RegExp(translated, ignoresCase || plain !== source ? 'i' : '').test(text);
}

const ANCHORS: Partial<Record<string, string>> = { '\\A': '^', '\\z': '$', '\\Z': '$' };

/** `*` is any text and `?` one character. It takes linear space and never backtracks far, so it needs no time limit. */
export function matchesWildcards(pattern: string, text: string): boolean {
  let [at, inText, star, resume] = [0, 0, -1, 0];
  while (inText < text.length) {
    if (pattern[at] === '*') [star, resume] = [at++, inText];
    else if (pattern[at] === '?' || pattern[at] === text[inText]) [at, inText] = [at + 1, inText + 1];
    else if (star < 0) return false;
    else [at, inText] = [star + 1, ++resume];
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}
