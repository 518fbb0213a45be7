// Loops over linearly packed values: unsigned big-endian codes of 1 to 32 bits. Arguments named
// `source`, `target`, `codes` and `sums` are addresses. Every loop takes eight values at a time, so
// it reads up to 64 bytes, and writes up to seven values, past the end.

// What to do with each four codes. Always a constant, so that inlining leaves one branch.
const STORE_CODES = 0;
const ADD_CODES = 1;
const STORE_FLOAT32 = 2;
const STORE_FLOAT64 = 3;
const STORE_NARROW = 4;

/** Swizzle indices that put in each lane the four bytes from where its code starts, high first. */
function gatherBytes(firstBit: i32, bits: i32): v128 {
  const starts = i32x4(firstBit, firstBit + bits, firstBit + 2 * bits, firstBit + 3 * bits);
  const bytes = i32x4.mul(i32x4.shr_u(starts, 3), i32x4.splat(0x01010101));
  return i32x4.add(bytes, i32x4.splat(0x00010203));
}

/** Factors that move each lane's code to its top: WebAssembly cannot shift lanes differently. */
function alignCodes(firstBit: i32, bits: i32): v128 {
  return i32x4(
    1 << (firstBit & 7),
    1 << ((firstBit + bits) & 7),
    1 << ((firstBit + 2 * bits) & 7),
    1 << ((firstBit + 3 * bits) & 7),
  );
}

// Methods, because only they can be marked for inlining in syntax that TypeScript tools accept.
class Inline {
  /** `reference + scale × code` for the two low lanes. */
  @inline
  static scaled(codes: v128, reference: v128, scale: v128, wide: bool): v128 {
    const values = wide ? f64x2.convert_low_i32x4_u(codes) : f64x2.convert_low_i32x4_s(codes);
    return f64x2.add(reference, f64x2.mul(scale, values));
  }

  @inline
  static highLanes(codes: v128): v128 {
    return i64x2.shuffle(codes, codes, 1, 1);
  }

  /** Uses four codes, and returns the address for the next four. */
  @inline
  static emit(
    action: i32,
    codes: v128,
    target: usize,
    reference: v128,
    scale: v128,
    wide: bool,
  ): usize {
    if (action == STORE_CODES) {
      v128.store(target, codes);
    } else if (action == ADD_CODES) {
      v128.store(target, i32x4.add(v128.load(target), codes));
    } else if (action == STORE_NARROW) {
      v128.store(target, f32x4.add(reference, f32x4.mul(scale, f32x4.convert_i32x4_s(codes))));
    } else {
      const low = Inline.scaled(codes, reference, scale, wide);
      const high = Inline.scaled(Inline.highLanes(codes), reference, scale, wide);
      if (action == STORE_FLOAT64) {
        v128.store(target, low);
        v128.store(target, high, 16);
        return target + 32;
      }
      v128.store64_lane(target, f32x4.demote_f64x2_zero(low), 0);
      v128.store64_lane(target, f32x4.demote_f64x2_zero(high), 0, 8);
    }
    return target + 16;
  }

  /** The same for eight codes of 16 bits. A swizzle index of -1 gives zeros. */
  @inline
  static eightOf16(action: i32, bytes: v128, target: usize, reference: v128, scale: v128): usize {
    const low = i8x16.swizzle(bytes, i16x8(0x0001, -1, 0x0203, -1, 0x0405, -1, 0x0607, -1));
    const high = i8x16.swizzle(bytes, i16x8(0x0809, -1, 0x0a0b, -1, 0x0c0d, -1, 0x0e0f, -1));
    target = Inline.emit(action, low, target, reference, scale, false);
    return Inline.emit(action, high, target, reference, scale, false);
  }

  /** The same for eight codes of 12 bits, every second of which starts in the middle of a byte. */
  @inline
  static eightOf12(action: i32, bytes: v128, target: usize, reference: v128, scale: v128): usize {
    const gather = i16x8(0x0001, 0x0102, 0x0304, 0x0405, 0x0607, 0x0708, 0x090a, 0x0a0b);
    const aligned = i16x8.mul(i8x16.swizzle(bytes, gather), i16x8(1, 16, 1, 16, 1, 16, 1, 16));
    const codes = i16x8.shr_u(aligned, 4);
    target = Inline.emit(action, i32x4.extend_low_i16x8_u(codes), target, reference, scale, false);
    return Inline.emit(action, i32x4.extend_high_i16x8_u(codes), target, reference, scale, false);
  }

  @inline
  static wideCode(source: usize, bit: i32, bits: i32): i32 {
    const word = bswap<u64>(load<u64>(source + usize(bit >> 3)));
    return i32((word << u64(bit & 7)) >> u64(64 - bits));
  }

  @inline
  static eachCode(
    action: i32,
    source: usize,
    bitOffset: i32,
    bits: i32,
    count: i32,
    target: usize,
    referenceValue: f64,
    scaleValue: f64,
  ): void {
    const narrow = action == STORE_NARROW;
    const reference = narrow ? f32x4.splat(f32(referenceValue)) : f64x2.splat(referenceValue);
    const scale = narrow ? f32x4.splat(f32(scaleValue)) : f64x2.splat(scaleValue);
    // Eight codes fill exactly `bits` bytes, so each eight lie like the eight before.
    const end = source + usize(((count + 7) >> 3) * bits);
    // The two commonest widths have shorter ways. V8 builds their constants anew in each turn of a
    // loop, so a turn takes 32 values, and the loops below take what is left.
    if (bits == 16 && bitOffset == 0) {
      for (; source + 64 <= end; source += 64) {
        target = Inline.eightOf16(action, v128.load(source), target, reference, scale);
        target = Inline.eightOf16(action, v128.load(source, 16), target, reference, scale);
        target = Inline.eightOf16(action, v128.load(source, 32), target, reference, scale);
        target = Inline.eightOf16(action, v128.load(source, 48), target, reference, scale);
      }
    } else if (bits == 12 && bitOffset == 0) {
      for (; source + 48 <= end; source += 48) {
        target = Inline.eightOf12(action, v128.load(source), target, reference, scale);
        target = Inline.eightOf12(action, v128.load(source, 12), target, reference, scale);
        target = Inline.eightOf12(action, v128.load(source, 24), target, reference, scale);
        target = Inline.eightOf12(action, v128.load(source, 36), target, reference, scale);
      }
    }
    if (bits <= 25) {
      const middle = bitOffset + 4 * bits;
      const half = usize(middle >> 3);
      const gatherLow = gatherBytes(bitOffset, bits);
      const gatherHigh = gatherBytes(middle & 7, bits);
      const alignLow = alignCodes(bitOffset, bits);
      const alignHigh = alignCodes(middle & 7, bits);
      const spare = 32 - bits;
      for (; source < end; source += bits) {
        const low = i32x4.mul(i8x16.swizzle(v128.load(source), gatherLow), alignLow);
        const high = i32x4.mul(i8x16.swizzle(v128.load(source + half), gatherHigh), alignHigh);
        target = Inline.emit(action, i32x4.shr_u(low, spare), target, reference, scale, false);
        target = Inline.emit(action, i32x4.shr_u(high, spare), target, reference, scale, false);
      }
    } else {
      // A code and the bits before it in its first byte may not fit a lane.
      for (; source < end; source += bits) {
        for (let bit = bitOffset; bit < bitOffset + 8 * bits; bit += 4 * bits) {
          const codes = i32x4(
            Inline.wideCode(source, bit, bits),
            Inline.wideCode(source, bit + bits, bits),
            Inline.wideCode(source, bit + 2 * bits, bits),
            Inline.wideCode(source, bit + 3 * bits, bits),
          );
          target = Inline.emit(action, codes, target, reference, scale, true);
        }
      }
    }
  }
}

/** Writes the codes as uint32. */
export function storeCodes(
  source: usize,
  bitOffset: i32,
  bits: i32,
  count: i32,
  target: usize,
): void {
  Inline.eachCode(STORE_CODES, source, bitOffset, bits, count, target, 0, 0);
}

/** Adds the codes to uint32 totals. */
export function addCodes(
  source: usize,
  bitOffset: i32,
  bits: i32,
  count: i32,
  target: usize,
): void {
  Inline.eachCode(ADD_CODES, source, bitOffset, bits, count, target, 0, 0);
}

/** Writes `reference + scale × code`, worked out in float64 and rounded once. */
export function storeFloat32(
  source: usize,
  bitOffset: i32,
  bits: i32,
  count: i32,
  target: usize,
  reference: f64,
  scale: f64,
): void {
  // Where both terms are exact in float32, their sum in float32 is the same number.
  const isPowerOfTwo = reinterpret<u64>(scale) << 12 == 0 && scale > 1e-30 && scale < 1e30;
  if (bits <= 24 && isPowerOfTwo && f64(f32(reference)) == reference) {
    Inline.eachCode(STORE_NARROW, source, bitOffset, bits, count, target, reference, scale);
  } else {
    Inline.eachCode(STORE_FLOAT32, source, bitOffset, bits, count, target, reference, scale);
  }
}

/** Writes `reference + scale × code`. */
export function storeFloat64(
  source: usize,
  bitOffset: i32,
  bits: i32,
  count: i32,
  target: usize,
  reference: f64,
  scale: f64,
): void {
  Inline.eachCode(STORE_FLOAT64, source, bitOffset, bits, count, target, reference, scale);
}

/** Adds `weight × (reference + scale × code)` to float64 sums, and sets the uint32 codes to zero. */
export function drainCodes(
  codes: usize,
  count: i32,
  sums: usize,
  reference: f64,
  scale: f64,
  weight: f64,
): void {
  const references = f64x2.splat(reference);
  const scales = f64x2.splat(scale);
  const weights = f64x2.splat(weight);
  for (const end = codes + usize(count) * 4; codes < end; codes += 16, sums += 32) {
    const four = v128.load(codes);
    const low = f64x2.mul(weights, Inline.scaled(four, references, scales, true));
    const high = f64x2.mul(
      weights,
      Inline.scaled(Inline.highLanes(four), references, scales, true),
    );
    v128.store(sums, f64x2.add(v128.load(sums), low));
    v128.store(sums, f64x2.add(v128.load(sums, 16), high), 16);
    v128.store(codes, i32x4.splat(0));
  }
}

/** Keeps in `target` the lesser of each pair of float64 values. */
export function keepLeast(source: usize, count: i32, target: usize): void {
  for (const end = source + usize(count) * 8; source < end; source += 32, target += 32) {
    v128.store(target, f64x2.pmin(v128.load(target), v128.load(source)));
    v128.store(target, f64x2.pmin(v128.load(target, 16), v128.load(source, 16)), 16);
  }
}

/** Keeps in `target` the greater of each pair of float64 values. */
export function keepGreatest(source: usize, count: i32, target: usize): void {
  for (const end = source + usize(count) * 8; source < end; source += 32, target += 32) {
    v128.store(target, f64x2.pmax(v128.load(target), v128.load(source)));
    v128.store(target, f64x2.pmax(v128.load(target, 16), v128.load(source, 16)), 16);
  }
}

/** Adds the 16-bit codes of four fields, `gap` bytes apart, to uint32 totals in one pass. */
export function addFourFields(source: usize, gap: usize, count: i32, target: usize): void {
  const second = gap;
  const third = 2 * gap;
  const fourth = 3 * gap;
  for (const end = source + usize(count) * 2; source < end; source += 16, target += 32) {
    const a = v128.load(source);
    const b = v128.load(source + second);
    const c = v128.load(source + third);
    const d = v128.load(source + fourth);
    // The two bytes of the codes are summed apart, so no bytes need swapping. Lanes are
    // little-endian: their top holds a code's low byte, and the rest of their sum is the high bytes'.
    const low = i16x8.add(
      i16x8.add(i16x8.shr_u(a, 8), i16x8.shr_u(b, 8)),
      i16x8.add(i16x8.shr_u(c, 8), i16x8.shr_u(d, 8)),
    );
    const high = i16x8.sub(i16x8.add(i16x8.add(a, b), i16x8.add(c, d)), i16x8.shl(low, 8));
    const first = i32x4.add(
      i32x4.shl(i32x4.extend_low_i16x8_u(high), 8),
      i32x4.extend_low_i16x8_u(low),
    );
    const last = i32x4.add(
      i32x4.shl(i32x4.extend_high_i16x8_u(high), 8),
      i32x4.extend_high_i16x8_u(low),
    );
    v128.store(target, i32x4.add(v128.load(target), first));
    v128.store(target, i32x4.add(v128.load(target, 16), last), 16);
  }
}
