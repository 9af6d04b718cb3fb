// Splits UTF-8 Dart source into tokens. Positions here are addresses; the output holds offsets.
import 'intrinsics.dart';

part 'scan-declarations.dart';
part 'scan-directives.dart';
part 'scan-outline.dart';

const int _lineFeed = 10;
const int _carriageReturn = 13;
const int _space = 32;
const int _doubleQuote = 34;
const int _dollar = 36;
const int _singleQuote = 39;
const int _star = 42;
const int _dot = 46;
const int _slash = 47;
const int _less = 60;
const int _equal = 61;
const int _greater = 62;
const int _backslash = 92;
const int _underscore = 95;
const int _r = 114;
const int _openBrace = 123;
const int _bar = 124;

// A string's mode is its quote character plus these flags.
const int _triple = 256;
const int _raw = 512;

int _end = 0;
int _kinds = 0;
int _starts = 0;
int _ends = 0;
int _values = 0;
int _filter = 0;
int _filterMask = 0;
int _count = 0;

// The innermost open bracket, or -1. Until a bracket closes, its value is the one around it.
int _open = -1;

void _fail(int error, int at) {
  if (load32(ScanLayout.Error) != ScanError.None) return;
  store32(ScanLayout.Error, error);
  store32(ScanLayout.ErrorOffset, at - ScanLayout.Source);
}

void _emit(int kind, int start, int end, int value) {
  final int index = _count;
  store8(_kinds + index, kind);
  store32(_starts + index * 4, start - ScanLayout.Source);
  store32(_ends + index * 4, end - ScanLayout.Source);
  store32(_values + index * 4, value);
  _count = index + 1;
}

V128 _is(V128 bytes, int byte) => equal8(bytes, splat8(byte));

/// Moves the range to the bottom of the signed bytes, as x64 compares only those in one instruction.
V128 _inRange(V128 bytes, int first, int count) => less8(subtract8(bytes, splat8(first + 128)), splat8(count - 128));

bool _isDigit(int byte) => byte >= 48 && byte <= 57;

bool _isHexDigit(int byte) => _isDigit(byte) || ((byte | 32) >= 97 && (byte | 32) <= 102);

int _skipSpace(int at) {
  while (true) {
    final V128 bytes = load128(at);
    final int run = trailingZeros(~mask8(_is(bytes, _space) | _inRange(bytes, 9, 2) | _is(bytes, _carriageReturn)));
    at += run;
    if (run < 16) return at;
  }
}

int _lineEnd(int at) {
  while (at < _end) {
    final V128 bytes = load128(at);
    final int hits = mask8(_is(bytes, _lineFeed) | _is(bytes, _carriageReturn));
    if (hits != 0) return at + trailingZeros(hits);
    at += 16;
  }
  return _end;
}

int _blockCommentEnd(int start) {
  int at = start + 2;
  int depth = 1;
  while (at < _end) {
    final V128 bytes = load128(at);
    final int hits = mask8(_is(bytes, _star) | _is(bytes, _slash));
    if (hits == 0) {
      at += 16;
      continue;
    }
    at += trailingZeros(hits);
    final int pair = load16(at);
    if (pair == (_star | _slash << 8)) {
      at += 2;
      depth -= 1;
      if (depth == 0) return at;
    } else if (pair == (_slash | _star << 8)) {
      at += 2;
      depth += 1;
    } else {
      at += 1;
    }
  }
  _fail(ScanError.UnterminatedComment, start);
  return _end;
}

/// How many of the next sixteen bytes belong to a word.
/// `extra` is the last character that continues a word: `$`, or `_` again in an interpolation.
int _wordRun(int at, int extra) {
  final V128 bytes = load128(at);
  final V128 letters = _inRange(bytes | splat8(32), 97, 26);
  return trailingZeros(~mask8(letters | _inRange(bytes, 48, 10) | _is(bytes, _underscore) | _is(bytes, extra)));
}

int _mix(int hash, int chunk) {
  final int product = (hash ^ chunk) * Scanner.WordHashFactor;
  return product ^ product >>> 15;
}

/// A shift uses only the low five bits of its count.
void _addToFilter(int hash) {
  final int address = _filter + (hash >>> 10 & _filterMask);
  store32(address, load32(address) | 1 << hash | 1 << (hash >>> 5));
}

int _mixVector(int hash, int at, int mask) {
  hash = _mix(hash, load32(at) & load32(mask));
  hash = _mix(hash, load32(at + 4) & load32(mask + 4));
  hash = _mix(hash, load32(at + 8) & load32(mask + 8));
  return _mix(hash, load32(at + 12) & load32(mask + 12));
}

/// A word of up to sixteen bytes takes no branch, as neither its length nor its kind can be predicted.
int _word(int start, int extra) {
  int hash = 0;
  int at = start;
  int run = _wordRun(at, extra);
  while (run == 16 && _wordRun(at + 16, extra) != 0) {
    hash = _mixVector(hash, at, ScanLayout.Masks);
    at += 16;
    run = _wordRun(at, extra);
  }
  final int mask = ScanLayout.Masks + 16 - run;
  hash = _mixVector(hash, at, mask);
  _addToFilter(hash);
  final int keyword = load8(ScanLayout.KeywordSlots + (hash >>> 22));
  final int sameBytes = mask8(equal8(load128(ScanLayout.KeywordTexts + keyword * 16), load128(at) & load128(mask)));
  final bool isKeyword = (sameBytes ^ 0xffff | at - start) == 0;
  _emit(isKeyword ? keyword : Token.Identifier, start, at + run, hash);
  return at + run;
}

int _digitsEnd(int at) {
  while (_isDigit(load8(at)) || load8(at) == _underscore) {
    at += 1;
  }
  return at;
}

@pragma('wasm:never-inline')
int _number(int start) {
  int kind = Token.Integer;
  int at = start;
  if (load8(at) == 48 && (load8(at + 1) | 32) == 120) {
    at += 2;
    while (_isHexDigit(load8(at)) || load8(at) == _underscore) {
      at += 1;
    }
  } else {
    at = _digitsEnd(at);
    if (load8(at) == _dot && _isDigit(load8(at + 1))) {
      kind = Token.Double;
      at = _digitsEnd(at + 1);
    }
    if ((load8(at) | 32) == 101) {
      final int digits = load8(at + 1) == 43 || load8(at + 1) == 45 ? at + 2 : at + 1;
      if (_isDigit(load8(digits))) {
        kind = Token.Double;
        at = _digitsEnd(digits);
      }
    }
  }
  _emit(kind, start, at, 0);
  return at;
}

void _openBracket(int kind, int at) {
  _emit(kind, at, at + 1, _open);
  _open = _count - 1;
}

/// Scans string text from `at` to the closing quote or the next `${`. `kind` is what the last piece will be.
@pragma('wasm:never-inline')
int _stringText(int start, int at, int mode, int kind) {
  final int quote = mode & 255;
  final bool isTriple = (mode & _triple) != 0;
  final bool isRaw = (mode & _raw) != 0;
  while (at < _end) {
    final V128 bytes = load128(at);
    final V128 breaks = _is(bytes, _lineFeed) | _is(bytes, _carriageReturn);
    final int hits = mask8(_is(bytes, quote) | _is(bytes, _backslash) | _is(bytes, _dollar) | breaks);
    if (hits == 0) {
      at += 16;
      continue;
    }
    at += trailingZeros(hits);
    final int byte = load8(at);
    final int next = load8(at + 1);
    if (byte == quote && (!isTriple || (next == quote && load8(at + 2) == quote))) {
      at += isTriple ? 3 : 1;
      _emit(kind, start, at, 0);
      return at;
    }
    if ((byte == _lineFeed || byte == _carriageReturn) && !isTriple) break;
    at += 1;
    if (isRaw) continue;
    if (byte == _backslash && next != _lineFeed && next != _carriageReturn) at += 1;
    if (byte != _dollar) continue;
    if (next == _openBrace) {
      // The head keeps the mode until the brace closes.
      _emit(Token.StringHead, start, at, mode);
      _openBracket(Token.OpenBrace, at);
      return at + 1;
    }
    if (next != _dollar && load8(ScanLayout.ByteClasses + next) == ByteClass.Word) {
      _emit(Token.StringHead, start, at, 0);
      at = _word(at, _underscore);
      start = at;
      kind = Token.StringTail;
    }
  }
  if (at > _end) at = _end;
  _fail(ScanError.UnterminatedString, start);
  _emit(kind, start, at, 0);
  return at;
}

int _string(int start, int at, int flags) {
  final int quote = load8(at);
  final bool isTriple = load8(at + 1) == quote && load8(at + 2) == quote;
  return _stringText(start, at + (isTriple ? 3 : 1), quote | flags | (isTriple ? _triple : 0), Token.String);
}

/// Pairs the innermost open bracket with the token that is emitted next.
int _popBracket() {
  final int opener = _open;
  _open = load32(_values + opener * 4);
  store32(_values + opener * 4, _count);
  return opener;
}

void _abandonBracket() {
  _fail(ScanError.UnmatchedBracket, load32(_starts + _popBracket() * 4) + ScanLayout.Source);
}

/// Takes the string mode out of the head before an interpolation's brace; 0 for any other bracket.
int _takeMode(int opener) {
  if (opener == 0 || load8(_kinds + opener - 1) != Token.StringHead) return 0;
  final int mode = load32(_values + opener * 4 - 4);
  store32(_values + opener * 4 - 4, 0);
  return mode;
}

int _closeBracket(int kind, int at) {
  while (kind == Token.CloseBrace && _open >= 0 && load8(_kinds + _open) != Token.OpenBrace) {
    _abandonBracket();
  }
  if (_open < 0 || load8(_kinds + _open) != kind - 1) {
    _fail(ScanError.UnmatchedBracket, at);
    _emit(kind, at, at + 1, 0);
    return at + 1;
  }
  final int opener = _popBracket();
  _emit(kind, at, at + 1, opener);
  final int mode = _takeMode(opener);
  return mode == 0 ? at + 1 : _stringText(at + 1, at + 1, mode, Token.StringTail);
}

/// Seven `>` can also close nested type arguments, so they count only at the start of a line.
@pragma('wasm:never-inline')
void _checkForConflictMarker(int at) {
  final int byte = load8(at);
  if ((mask8(_is(load128(at), byte)) & 127) != 127) return;
  final bool startsLine = at == ScanLayout.Source || load8(at - 1) == _lineFeed || load8(at - 1) == _carriageReturn;
  if (byte == _less || byte == _equal || byte == _bar || (byte == _greater && startsLine)) {
    _fail(ScanError.ConflictMarker, at);
  }
}

int _operator(int start) {
  // Any run of seven equal bytes passes this test, and hardly anything else does.
  if (load32(start) == load32(start + 3)) _checkForConflictMarker(start);
  int kind = 0;
  int at = start;
  while (true) {
    final int longer = load8(ScanLayout.Punctuation + kind * 256 + load8(at));
    // In `a?.5:1` the dot belongs to the number.
    if (longer == 0 || (longer == Token.QuestionDot && _isDigit(load8(at + 1)))) break;
    kind = longer;
    at += 1;
  }
  _emit(kind, start, at, 0);
  return at;
}

/// Scans up to the first token that needs more than a few instructions.
/// It is small and called often, so V8 optimises it early and switches to that code in the middle of a file.
@pragma('wasm:never-inline')
int _commonTokens(int at) {
  while (true) {
    // Most gaps are one space or none, and need no vector.
    at += load8(at) == _space ? 1 : 0;
    if (load8(at) <= _space) at = _skipSpace(at);
    final int byte = load8(at);
    final int byteClass = load8(ScanLayout.ByteClasses + byte);
    if (byteClass == ByteClass.Word) {
      if (load16(at) == (_r | _singleQuote << 8) || load16(at) == (_r | _doubleQuote << 8)) return at;
      at = _word(at, _dollar);
      continue;
    }
    final int kind = load8(ScanLayout.Punctuation + byte);
    if (byteClass == ByteClass.Single) {
      _emit(kind, at, at + 1, 0);
      at += 1;
    } else if (byteClass == ByteClass.Open) {
      _openBracket(kind, at);
      at += 1;
    } else if (byteClass == ByteClass.Close) {
      // A stray bracket, or the end of an interpolation, is rare.
      if (_open < 1 || load8(_kinds + _open) != kind - 1 || load8(_kinds + _open - 1) == Token.StringHead) return at;
      _emit(kind, at, at + 1, _popBracket());
      at += 1;
    } else if (load16(at) == (_slash | _slash << 8)) {
      at = _lineEnd(at);
    } else if (byteClass == ByteClass.Operator || (byteClass == ByteClass.Dot && !_isDigit(load8(at + 1)))) {
      at = _operator(at);
    } else {
      return at;
    }
  }
}

int _rareToken(int at) {
  final int byte = load8(at);
  switch (load8(ScanLayout.ByteClasses + byte)) {
    case ByteClass.Word:
      return _string(at, at + 1, _raw);
    case ByteClass.Quote:
      return _string(at, at, 0);
    case ByteClass.Digit || ByteClass.Dot:
      return _number(at);
    case ByteClass.Slash:
      return load8(at + 1) == _star ? _blockCommentEnd(at) : _operator(at);
    case ByteClass.Close:
      return _closeBracket(load8(ScanLayout.Punctuation + byte), at);
  }
  _fail(ScanError.InvalidCharacter, at);
  _emit(Token.Invalid, at, at + 1, 0);
  return at + 1;
}

/// Scans the `length` bytes at `ScanLayout.Source`, and returns the number of tokens.
int scan(int length) {
  final int end = ScanLayout.Source + length;
  _end = end;
  _kinds = load32(ScanLayout.Kinds);
  _starts = load32(ScanLayout.Starts);
  _ends = load32(ScanLayout.Ends);
  _values = load32(ScanLayout.Values);
  _filter = load32(ScanLayout.Filter);
  _filterMask = load32(ScanLayout.FilterMask);
  _count = 0;
  _open = -1;
  fill(end, 0, ScanLayout.Padding);
  fill(_filter, 0, _filterMask + 4);
  store32(ScanLayout.Error, ScanError.None);
  store32(ScanLayout.ErrorOffset, 0);

  int at = ScanLayout.Source;
  if ((load32(at) & 0xffffff) == 0xbfbbef) at += 3; // A byte-order mark.
  if (load16(at) == 0x2123) at = _lineEnd(at); // `#!`
  while (true) {
    at = _commonTokens(at);
    if (at >= end) break;
    at = _rareToken(at);
  }
  while (_open >= 0) {
    _takeMode(_open);
    _abandonBracket();
  }
  _emit(Token.End, end, end, 0);
  _listDeclarations();
  return _count;
}

/// Writes the offset of each line of the source to `output`, and returns the number of lines.
int lineStarts(int length, int output) {
  _end = ScanLayout.Source + length;
  fill(_end, 0, ScanLayout.Padding);
  store32(output, 0);
  int lines = 1;
  for (int at = _lineEnd(ScanLayout.Source); at < _end; at = _lineEnd(at)) {
    at += load16(at) == (_carriageReturn | _lineFeed << 8) ? 2 : 1;
    store32(output + lines * 4, at - ScanLayout.Source);
    lines += 1;
  }
  return lines;
}
