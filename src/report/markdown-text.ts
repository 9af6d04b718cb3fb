// Users' text goes into Markdown as code. A backslash would not stop a bug tracker from linking a URL or an @name.
import { printable } from './printable.ts';

const PLAIN_WORD = /^(?!www\.)[\p{L}\p{N}]+(?:[-.'][\p{L}\p{N}]+)*$/iu;

/** More backticks than any run in the text. */
function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

export function codeSpan(text: string): string {
  const content = printable(text);
  const fence = fenceFor(content, 1);
  const padding = /^$|^[` ]|[` ]$/.test(content) ? ' ' : '';
  return fence + padding + content + padding + fence;
}

export function codeBlock(lines: readonly string[], language: 'text' | 'diff' = 'text'): string[] {
  const content = lines.map(printable);
  const fence = fenceFor(content.join('\n'), 3);
  return [fence + language, ...content, fence];
}

function wordOf(word: string): string {
  const opening = word.startsWith('(') ? '(' : '';
  const closing = /(?<!\()\)?[.,:;]?$/.exec(word)?.[0] ?? '';
  const core = word.slice(opening.length, word.length - closing.length);
  // A bracket that closes a call belongs to the code.
  if (closing.startsWith(')') && core.includes('(')) return opening + codeSpan(`${core})`) + closing.slice(1);
  return opening + (core === '' || PLAIN_WORD.test(core) ? core : codeSpan(core)) + closing;
}

/** A sentence in which each word that could mean something to Markdown is code. It must not begin a line. */
export function prose(text: string): string {
  return printable(text).replace(/(?<![^ ])`[^`]+`(?=[.,:;]?(?: |$))[.,:;]?|[^ ]+/g, (word) =>
    /^`[^`]+`[.,:;]?$/.test(word) ? word : wordOf(word),
  );
}
