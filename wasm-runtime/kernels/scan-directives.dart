// Lists the directives whose URI is plain text. Most URIs are written in many files, so the kernel remembers those that
// it has met, each under a slot, and the host makes a string only for a new one.
part of 'scan.dart';

int _poolEnd = ScanLayout.UriPool;

/// Sixteen bytes of a text, with zeros past its end.
V128 _chunk(int text, int size, int at) => load128(text + at) & load128(_maskFor(size - at));

int _maskFor(int size) => size < 16 ? ScanLayout.Masks + 16 - size : ScanLayout.Masks;

/// Whether a string's value is just the ASCII between two equal quotes.
bool _isPlain(int start, int end) {
  final int quote = load8(start);
  if (end - start < 3 || end - start > ScanLayout.LongestUri) return false;
  if (quote == _r || load8(start + 1) == quote || load8(end - 1) != quote) return false;
  for (int at = start + 1; at < end - 1; at += 16) {
    final V128 bytes = load128(at);
    final int run = trailingZeros(~mask8(_inRange(bytes, 32, 95)) | mask8(_is(bytes, _backslash)));
    if (run < 16) return at + run >= end - 1;
  }
  return true;
}

/// A pooled text ends in a zero, which no plain text has.
bool _isPooledAt(int pooled, int text, int size) {
  for (int at = 0; at <= size; at += 16) {
    if (mask8(equal8(load128(pooled + at), _chunk(text, size, at))) != 0xffff) return false;
  }
  return true;
}

/// Twice the text's slot, plus 1 if the slot has only now been given to it.
int _intern(int text, int size) {
  int hash = 0;
  for (int at = 0; at < size; at += 16) {
    hash = _mixVector(hash, text + at, _maskFor(size - at));
  }
  final int slot = hash & ScanLayout.UriSlotCount - 1;
  final int entry = ScanLayout.UriSlots + slot * 4;
  if (load32(entry) != 0 && _isPooledAt(load32(entry), text, size)) return slot * 2;
  if (_poolEnd + size + 16 > ScanLayout.Source) {
    fill(ScanLayout.UriSlots, 0, ScanLayout.UriSlotCount * 4);
    _poolEnd = ScanLayout.UriPool;
  }
  store32(entry, _poolEnd);
  for (int at = 0; at <= size; at += 16) {
    store128(_poolEnd, _chunk(text, size, at));
    _poolEnd += 16;
  }
  return slot * 2 + 1;
}

/// For the last scan, writes pairs of a directive's first token and what `_intern` says of its URI. Returns their number.
int plainDirectives(int output) {
  int found = 0;
  for (int index = 0; index <= load32(ScanLayout.LastDirective); index = _nextAtSameDepth(index)) {
    if (!_isDirective(index)) continue;
    final int next = _kindAt(index + 2);
    if (next == Token.String || next == Token.StringHead) continue;
    final int start = ScanLayout.Source + load32(_starts + index * 4 + 4);
    final int end = ScanLayout.Source + load32(_ends + index * 4 + 4);
    if (!_isPlain(start, end)) continue;
    store32(output + found * 8, index);
    store32(output + found * 8 + 4, _intern(start + 1, end - start - 2));
    found += 1;
  }
  return found;
}
