// Markdown parsers give no positions, and a finding needs them, so fences are found here.
import { type DocLine, withoutPrefix } from './doc-lines.ts';

export interface Fence {
  /** What follows `dart` on the opening line. */
  words: string[];
  lines: DocLine[];
}

export const FENCE_MARKS: readonly string[] = ['```', '~~~'];

/** Quote marks, indentation and a list's bullet; the fence; its info string. */
const OPENING = /^([ \t>]*)(?:(?:[-*+]|\d+[.)])[ \t]+)?(`{3,}(?=[^`]*$)|~{3,})(.*)$/s;

/** The fences whose language is Dart. One that is never closed ends with its quote, or with the text. */
export function dartFences(markdown: readonly DocLine[]): Fence[] {
  const fences: Fence[] = [];
  for (let at = 0; at < markdown.length;) {
    const [, lead, mark, info] = OPENING.exec(markdown[at++].text) ?? [];
    if (!mark) continue;
    const quote = new RegExp(`^(?:[ \\t]*>){${lead.replace(/[^>]/g, '').length}}`);
    const closing = new RegExp(`^\\s*${mark}${mark[0]}*\\s*$`);
    const lines: DocLine[] = [];
    while (at < markdown.length && quote.test(markdown[at].text)) {
      const line = withoutPrefix(markdown[at++], quote);
      if (closing.test(line.text)) break;
      lines.push(line);
    }
    const [language, ...words] = info.trim().split(/\s+/);
    if (language.toLowerCase() === 'dart' && lines.length > 0) fences.push({ words, lines });
  }
  return fences;
}
