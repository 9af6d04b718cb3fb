import { type Outline, type Scan, Token } from '../token.ts';
import { nextAtSameDepth } from './declared-words.ts';

const ALWAYS_LISTED = [Token.Operator, Token.Factory, Token.New, Token.This];

function mayNameMember(before: Token, kind: Token, after: Token): boolean {
  if (ALWAYS_LISTED.includes(kind)) return true;
  if (kind < Token.Identifier || kind >= Token.Assert) return false;
  if (after >= Token.Identifier) return before === Token.Get || before === Token.Set;
  return before !== Token.At && after !== Token.Question;
}

function startsMember(kind: Token): boolean {
  return kind === Token.At || (kind >= Token.Identifier && kind !== Token.As && kind !== Token.Is);
}

export function outlineOf({ kinds, values }: Scan): Outline {
  const words: number[] = [];
  const starts: number[] = [];
  for (let opening = 0; opening < kinds.length; opening = nextAtSameDepth(kinds, values, opening)) {
    if (kinds[opening] !== Token.OpenBrace) continue;
    let start = opening + 1;
    let clause: Token | undefined;
    for (let index = start; index < values[opening]; index = nextAtSameDepth(kinds, values, index)) {
      const [before, kind, after] = [kinds[index - 1], kinds[index], kinds[index + 1]];
      const isInExpression = clause === Token.Equal || clause === Token.Arrow;
      if (
        (!isInExpression || (clause === Token.Equal && before === Token.Comma)) &&
        mayNameMember(before, kind, after)
      ) {
        words.push(values[index]);
        starts.push(start);
      }
      if (kind === Token.Semicolon || (kind === Token.CloseBrace && !isInExpression && startsMember(after))) {
        start = index + 1;
        clause = undefined;
      } else if (kind === Token.Colon || kind === Token.Arrow || (kind === Token.Equal && before >= Token.Identifier)) {
        clause ??= kind;
      }
    }
  }
  return { words: Int32Array.from(words), starts: Int32Array.from(starts) };
}
