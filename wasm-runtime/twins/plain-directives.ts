import { ScanLayout } from '../scan-layout.ts';
import { type PlainDirective, type Scan, Token } from '../token.ts';
import { isDirective, nextAtSameDepth } from './declared-words.ts';

const PLAIN_STRING = /^(['"])(?!\1)([ -[\]-~]+)\1$/;

export function listPlainDirectives(text: string, { kinds, starts, ends, values }: Scan): PlainDirective[] {
  const found: PlainDirective[] = [];
  for (let token = 0; token < kinds.length; token = nextAtSameDepth(kinds, values, token)) {
    if (!isDirective(kinds, token) || [Token.String, Token.StringHead].includes(kinds[token + 2])) continue;
    const literal = text.slice(starts[token + 1], ends[token + 1]);
    const uri = PLAIN_STRING.exec(literal)?.[2];
    if (uri !== undefined && literal.length <= ScanLayout.LongestUri) found.push({ token, uri });
  }
  return found;
}
