// Finds a pattern in a text. Both have units of one byte, or both of two: a `shift` of 0 or 1.
// Sizes and positions here count bytes; the output counts units.
import 'intrinsics.dart';

V128 _unitAt(int address, int shift) => shift == 0 ? splat8(load8(address)) : splat16(load16(address));

/// A bit for the first byte of each unit that is this one, among the next 32 bytes.
int _places(int at, V128 unit, int shift) {
  if (shift == 0) return mask8(equal8(load128(at), unit)) | mask8(equal8(load128(at + 16), unit)) << 16;
  return (mask8(equal16(load128(at), unit)) | mask8(equal16(load128(at + 16), unit)) << 16) & 0x55555555;
}

bool _areEqual(int left, int right, int size) {
  for (int at = 0; at < size; at += 16) {
    final int same = trailingZeros(~mask8(equal8(load128(left + at), load128(right + at))));
    if (same < 16) return at + same >= size;
  }
  return true;
}

/// No branch can predict where lines end. So it always writes two matches, and keeps as many as there were.
int _findUnit(int text, int textSize, V128 unit, int shift, int output) {
  int free = output;
  for (int at = 0; at < textSize; at += 32) {
    int places = _places(text + at, unit, shift);
    if (textSize - at < 32) places &= (1 << textSize - at) - 1;
    int next = free;
    free += countOnes(places) * 4;
    while (true) {
      store32(next, at + trailingZeros(places) >> shift);
      places &= places - 1;
      store32(next + 4, at + trailingZeros(places) >> shift);
      places &= places - 1;
      if (places == 0) break;
      next += 8;
    }
  }
  return free - output >> 2;
}

/// Writes where each match starts to `output`, and returns their number. Matches do not overlap.
/// The pattern is not empty. The 32 bytes after it and after the text can be read, and eight after the output written.
int findAll(int text, int textSize, int pattern, int patternSize, int shift, int output) {
  final V128 first = _unitAt(pattern, shift);
  final int toLast = patternSize - (1 << shift);
  if (toLast == 0) return _findUnit(text, textSize, first, shift, output);
  final V128 last = _unitAt(pattern + toLast, shift);
  final int lastStart = text + textSize - patternSize;
  int count = 0;
  int free = text;
  for (int at = text; at <= lastStart; at += 32) {
    // A candidate has the pattern's first and last units.
    for (int places = _places(at, first, shift) & _places(at + toLast, last, shift); places != 0; places &= places - 1) {
      final int start = at + trailingZeros(places);
      if (start < free || start > lastStart || !_areEqual(start, pattern, patternSize)) continue;
      store32(output + count * 4, start - text >> shift);
      count += 1;
      free = start + patternSize;
    }
  }
  return count;
}
