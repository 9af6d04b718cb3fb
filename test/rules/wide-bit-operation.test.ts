import { test } from 'vitest';
import { expectFindings } from './harness.ts';

const WEB_ONLY = { webOnly: true };

test('finds what needs more than 32 bits, or counts on losing them', () => {
  expectFindings(
    `int high(int time) => (time >> 32) & 0xff; // finds: 143
    int hex(int time) => time >>> 0x28; // finds: 143
    int bound() => 1 << 32; // finds: 143
    int unsigned(int x) => x >>> 0; // finds: 143
    int inverted(int x) => ~x; // finds: 143
    int hash(List<int> units) {
      var hash = 0;
      for (final unit in units) hash = unit + ((hash << 5) - hash); // finds: 143
      return hash;
    }`,
    WEB_ONLY,
  );
});

test('leaves flags, masks, packing and hash codes', () => {
  expectFindings(
    `const first = 1 << 0, last = 1 << 31;
    int cleared(int flags, int flag) => flags & ~flag;
    int clearedInPlace(int flags, int flag) => flags &= ~flag;
    int byte(int x) => (~x).toUnsigned(8);
    BigInt big(BigInt x) => x << 64;
    int masked(List<int> units) {
      var hash = 0;
      for (final unit in units) hash = (unit + (hash << 5) - hash) & 0xffffff;
      return hash;
    }
    int packed(List<int> bytes) {
      var word = 0;
      for (final byte in bytes) word = (word << 8) | byte;
      return word;
    }
    class Key { int id = 0; @override int get hashCode => ~id; }`,
    WEB_ONLY,
  );
});
