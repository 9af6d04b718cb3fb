// What a kernel may call. Each function is one Wasm instruction; `int` has 32 bits.

/// Sixteen bytes. `&` and `|` apply to them bit by bit.
final class V128 {}

external int load8(int address);
external int load16(int address);
external int load32(int address);
external V128 load128(int address);
external void store8(int address, int value);
external void store32(int address, int value);
external void store128(int address, V128 value);
external void fill(int address, int byte, int length);

external int trailingZeros(int value);
external int countOnes(int value);

external V128 splat8(int byte);
external V128 splat16(int unit);
external V128 equal8(V128 left, V128 right);
external V128 equal16(V128 left, V128 right);
/// Compares signed bytes.
external V128 less8(V128 left, V128 right);
external V128 subtract8(V128 left, V128 right);

/// The top bit of each lane, the first lane lowest.
external int mask8(V128 lanes);
