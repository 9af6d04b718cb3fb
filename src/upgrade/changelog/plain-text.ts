import { stripVTControlCharacters } from 'node:util';
import { Lexer, type Token } from 'marked';
import { parseFragment } from 'parse5';

/** What is read of an entry, as the time for inline Markdown can grow with the square of its length. */
const SOURCE_LIMIT = 1200;
const TEXT_LIMIT = 240;

/** A commit or an issue in brackets, as release tools append them. */
const REFERENCE = / ?\((?:#\d+|[\da-f]{7,40})\)/g;

function decoded(entity: string): string {
  const [node] = parseFragment(entity).childNodes;
  return 'value' in node ? node.value : entity;
}

function textOf(tokens: readonly Token[]): string {
  const parts = tokens.map((token): string => {
    // Outside code, `List<String>` is read as a tag too. Those of HTML are written in lower case.
    if (token.type === 'html')
      return /^<(?![A-Z][a-z])(?!(?:int|double|bool|num|void|dynamic)>)/.test(token.raw) ? '' : token.raw;
    if (token.type === 'image') return '';
    if ('tokens' in token && token.tokens) return textOf(token.tokens);
    if (token.type === 'text') return token.raw.replace(/&#?\w+;/g, decoded).replace(/\*\*+/g, '');
    return 'text' in token ? token.text : ' ';
  });
  return parts.join('');
}

/** One short line, without markup, control characters or invisible ones. */
export function plainText(markdown: string): string {
  const source = stripVTControlCharacters(markdown.slice(0, SOURCE_LIMIT));
  const text = textOf(Lexer.lexInline(source))
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '')
    .replace(REFERENCE, '')
    .replace(/\. ?\.$/, '.')
    .trim();
  const characters = [...text];
  if (characters.length <= TEXT_LIMIT) return text;
  return `${characters
    .slice(0, TEXT_LIMIT - 6)
    .join('')
    .replace(/ \S{0,30}$/, '')} [...]`;
}
