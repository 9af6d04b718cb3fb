// Lists the words that may name a member, so that one member can be parsed without the rest of its class.
// It takes every pair of braces at the top level for a class's body.
part of 'scan.dart';

/// A word before another, or before a `?`, is a type or a modifier.
bool _mayNameMember(int index) {
  final int kind = load8(_kinds + index);
  if (kind == Token.Operator || kind == Token.Factory || kind == Token.New || kind == Token.This) return true;
  final int before = load8(_kinds + index - 1);
  final int after = load8(_kinds + index + 1);
  if (kind >= Token.Assert) return false;
  if (after >= Token.Identifier) return before == Token.Get || before == Token.Set;
  return before != Token.At && after != Token.Question;
}

/// Braces in a constructor's initializers can be part of an expression, which then goes on with punctuation, `as` or `is`.
bool _startsMember(int kind) => kind == Token.At || (kind >= Token.Identifier && kind != Token.As && kind != Token.Is);

int _outlineBody(int opening, int words, int starts, int found) {
  final int closer = load32(_values + opening * 4);
  int start = opening + 1;
  // The `=` or `=>` of the expression that we are in, or the `:` of a constructor.
  int clause = Token.End;
  for (int index = start; index < closer; index = _nextAtSameDepth(index)) {
    final int kind = load8(_kinds + index);
    final int before = load8(_kinds + index - 1);
    final bool isInExpression = clause == Token.Equal || clause == Token.Arrow;
    if (kind >= Token.Identifier) {
      if (isInExpression && (clause == Token.Arrow || before != Token.Comma)) continue;
      if (!_mayNameMember(index)) continue;
      store32(words + found * 4, load32(_values + index * 4));
      store32(starts + found * 4, start);
      found += 1;
    } else if (kind == Token.Semicolon || (kind == Token.CloseBrace && !isInExpression && _startsMember(load8(_kinds + index + 1)))) {
      start = index + 1;
      clause = Token.End;
    } else if (clause == Token.End) {
      if (kind == Token.Colon || kind == Token.Arrow || (kind == Token.Equal && before >= Token.Identifier)) clause = kind;
    }
  }
  return found;
}

/// For the last scan, writes each word's hash, and the token at which its member starts. Returns their number.
int outline(int words, int starts) {
  int found = 0;
  for (int index = 0; index < _count; index = _nextAtSameDepth(index)) {
    if (load8(_kinds + index) == Token.OpenBrace) found = _outlineBody(index, words, starts, found);
  }
  return found;
}
