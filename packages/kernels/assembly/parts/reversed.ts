// WebAssembly has no byte swap. With the input stored back to front, one little-endian load gives
// the next bits of a big-endian stream.

/** Reverses `length` bytes, a multiple of 32, in place. */
export function reverse(start: usize, length: usize): void {
  const order = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  for (let low = start, high = start + length - 16; low < high; low += 16, high -= 16) {
    const first = v128.load(low);
    v128.store(low, i8x16.swizzle(v128.load(high), order));
    v128.store(high, i8x16.swizzle(first, order));
  }
}

export class Reversed {
  /** At least 57 bits from a position, at the top. `first` is the address of the first word. */
  @inline
  static peek(first: usize, position: u64): u64 {
    return load<u64>(first - <usize>(position >> 3)) << (position & 7);
  }

  /** A number of 0 to 32 bits. */
  @inline
  static read(first: usize, position: u64, width: u64): u64 {
    return (Reversed.peek(first, position) >> 1) >> (63 - width);
  }
}
