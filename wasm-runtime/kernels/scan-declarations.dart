// Lists the words that may name a top-level declaration.
part of 'scan.dart';

int _kindAt(int index) => index < 0 ? Token.End : load8(_kinds + index);

int _nextAtSameDepth(int index) {
  final int kind = _kindAt(index);
  final bool opens = kind == Token.OpenParen || kind == Token.OpenBracket || kind == Token.OpenBrace;
  return opens ? load32(_values + index * 4) : index + 1;
}

bool _isDirective(int index) {
  final int kind = _kindAt(index);
  return (kind == Token.Import || kind == Token.Export || kind == Token.Part) && _kindAt(index + 1) == Token.String;
}

bool _mayBeDeclared(int index) {
  switch (_kindAt(index - 1)) {
    case Token.Class || Token.Mixin || Token.Enum || Token.Extension || Token.Type || Token.Typedef:
      return true;
    case Token.Get || Token.Set:
      return true;
    case Token.Const:
      final int before = _kindAt(index - 2);
      if (before == Token.Class || before == Token.Enum || before == Token.Type) return true;
    case Token.Extends || Token.Dot || Token.At || Token.Less:
      return false;
  }
  int at = index + 1;
  int kind = _kindAt(at);
  if (kind != Token.Less) {
    return kind == Token.OpenParen || kind == Token.Equal || kind == Token.Semicolon || kind == Token.Comma;
  }
  int depth = 0;
  for (int steps = 0; steps < Scanner.TypeParameterLookahead; steps += 1) {
    kind = _kindAt(at);
    if (kind == Token.End || kind == Token.Semicolon) return false;
    if (kind == Token.Less) depth += 1;
    if (kind == Token.Greater) depth -= 1;
    at = _nextAtSameDepth(at);
    if (depth == 0) return _kindAt(at) == Token.OpenParen;
  }
  return true;
}

@pragma('wasm:never-inline')
void _listDeclarations() {
  final int declared = load32(ScanLayout.Declared);
  int found = 0;
  // What began the stretch that we are in, if it declares nothing but further variables after commas.
  int clause = Token.End;
  store32(ScanLayout.DeclaresExtension, 0);
  store32(ScanLayout.LastDirective, -1);
  for (int index = 0; index < _count; index = _nextAtSameDepth(index)) {
    final int kind = _kindAt(index);
    final bool isDirective = _isDirective(index);
    if (isDirective) store32(ScanLayout.LastDirective, index);
    if (kind == Token.Semicolon || (kind == Token.OpenBrace && clause == Token.Implements)) {
      clause = Token.End;
    } else if (clause == Token.End && (isDirective || kind == Token.Equal || kind == Token.Arrow)) {
      clause = kind;
    } else if (clause == Token.End && (kind == Token.Implements || kind == Token.With) && _kindAt(index + 1) >= Token.Identifier) {
      clause = Token.Implements;
    }
    if (clause != Token.End && (clause != Token.Equal || _kindAt(index - 1) != Token.Comma)) continue;
    if (kind < Token.Identifier || kind >= Token.Assert) continue;
    if (kind == Token.Extension && (_kindAt(index + 1) != Token.Type || _kindAt(index + 2) == Token.On || _kindAt(index + 2) == Token.Less)) {
      store32(ScanLayout.DeclaresExtension, 1);
    }
    if (_mayBeDeclared(index)) {
      store32(declared + found * 4, load32(_values + index * 4));
      found += 1;
    }
  }
  store32(ScanLayout.DeclaredCount, found);
}
