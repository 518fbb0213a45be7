// The adaptive entropy decoder of CCSDS 121.0-B, one reference sample interval at a time.
import { Reversed } from "./parts/reversed";

export { reverse } from "./parts/reversed";

const SEGMENT_BLOCKS: u32 = 64;

let input: usize = 0;
let position: u64 = 0;
let limit: u64 = 0;
let bits: u64 = 0;
let idBits: u64 = 0;
let blockSize: u32 = 0;
let intervalBlocks: u32 = 0;

/** Starts a stream of `length` bytes, after which at least one block's worth must be readable. */
export function start(
  firstWord: usize,
  length: u32,
  sampleBits: u32,
  identifierBits: u32,
  samplesInBlock: u32,
  blocksInInterval: u32,
): void {
  input = firstWord;
  position = 0;
  limit = <u64>length * 8;
  bits = sampleBits;
  idBits = identifierBits;
  blockSize = samplesInBlock;
  intervalBlocks = blocksInInterval;
}

function take(width: u64): u32 {
  position += width;
  return <u32>Reversed.read(input, position - width, width);
}

/** Stores the lengths of runs of zeros that each end with a one. False where the input ends. */
function readUnary(target: usize, end: usize): bool {
  const first = input;
  let at = position;
  let edge = (at & ~7) + 64;
  let word = Reversed.peek(first, at);
  for (; target < end; target += 4) {
    const from = at;
    while (word == 0) {
      if (edge >= limit) return false;
      word = Reversed.peek(first, (at = edge));
      edge += 64;
    }
    const zeros = clz(word);
    word = (word << 1) << zeros;
    at += zeros + 1;
    store<u32>(target, <u32>(at - from - 1));
  }
  position = at;
  return true;
}

/** Appends `width` low bits to each sample. */
function readLowBits(target: usize, end: usize, width: u64): void {
  const first = input;
  let at = position;
  if (width <= 14) {
    // One word holds the bits of four samples. Lanes cannot be shifted differently, but multiplied.
    const size = <i32>width;
    const skips = i32x4(1, 1 << size, 1, 1 << size);
    for (; target + 16 <= end; target += 16, at += 4 * width) {
      const word = Reversed.peek(first, at);
      const words = i64x2(word, word << (2 * width));
      const low = i32x4.shr_u(i32x4.mul(i32x4.shuffle(words, words, 1, 1, 3, 3), skips), 32 - size);
      v128.store(target, v128.or(i32x4.shl(v128.load(target), size), low));
    }
  }
  for (; target < end; target += 4, at += width) {
    const low = Reversed.peek(first, at) >> (64 - width);
    store<u32>(target, <u32>(((<u64>load<u32>(target)) << width) | low));
  }
  position = at;
}

/** The second extension: each code stands for a pair. A reference sample takes the first place. */
function readPairs(block: usize, from: usize, end: usize): bool {
  for (let target = block; target < end; target += 8) {
    if (!readUnary(target + 4, target + 8)) return false;
    let second = load<u32>(target, 4);
    let sum: u32 = 0;
    while (second > sum) second -= ++sum;
    if (target >= from) store<u32>(target, sum - second);
    store<u32>(target, second, 4);
  }
  return true;
}

/** Stores at least `count` samples of the next interval. False where the stream is not valid. */
export function readInterval(samples: usize, count: u32, hasReference: bool, padded: bool): bool {
  const blockBytes = <usize>blockSize * 4;
  for (let block: u32 = 0; block * blockSize < count; block++) {
    const first = samples + block * blockBytes;
    const end = first + blockBytes;
    const id = take(idBits);
    const pairs = id == 0 && take(1) == 1;
    let from = first;
    if (hasReference && block == 0) {
      store<u32>(first, take(bits));
      from += 4;
    }
    if (pairs) {
      if (!readPairs(first, from, end)) return false;
    } else if (id == 0) {
      if (!readUnary(from, from + 4)) return false;
      const code = load<u32>(from);
      const left = intervalBlocks - block;
      let run = code < 4 ? code + 1 : code;
      if (code == 4) run = min(left, SEGMENT_BLOCKS - (block % SEGMENT_BLOCKS));
      if (run > left) return false;
      memory.fill(from, 0, first + run * blockBytes - from);
      block += run - 1;
    } else if (id == (1 << (<u32>idBits)) - 1) {
      readLowBits(from, end, bits);
      const mask = <u32>(((<u64>1) << bits) - 1);
      for (; from < end; from += 4) store<u32>(from, load<u32>(from) & mask);
    } else {
      if (!readUnary(from, end)) return false;
      if (id > 1) readLowBits(from, end, id - 1);
    }
    if (position > limit) return false;
  }
  if (padded) position = (position + 7) & ~7;
  return true;
}

/**
 * Turns mapped differences into samples, in place. `sign` is the top bit of signed samples, or 0.
 * False where a difference is too large to be one.
 */
export function undoPrediction(samples: usize, count: u32, sign: u32): bool {
  const largest = <u32>(((<u64>1) << bits) - 1);
  let value = load<u32>(samples) ^ sign;
  let seen: u32 = 0;
  const zero = i32x4.splat(0);
  const ones = i32x4.splat(1);
  const limits = i32x4.splat(largest);
  const signs = i32x4.splat(sign);
  for (let at = samples + 4, end = samples + count * 4; at < end;) {
    // Away from the ends of the range, samples are running sums of the differences.
    let last = i32x4.splat(value);
    for (; at + 16 <= end; at += 16) {
      const mapped = v128.load(at);
      const halves = i32x4.shr_u(mapped, 1);
      const odd = v128.and(mapped, ones);
      const steps = v128.xor(halves, i32x4.neg(odd));
      const pairs = i32x4.add(steps, i32x4.shuffle(zero, steps, 3, 4, 5, 6));
      const sums = i32x4.add(last, i32x4.add(pairs, i32x4.shuffle(zero, pairs, 2, 3, 4, 5)));
      const before = i32x4.sub(sums, steps);
      const room = i32x4.min_u(before, i32x4.sub(limits, before));
      if (v128.any_true(i32x4.gt_u(i32x4.add(halves, odd), room))) break;
      v128.store(at, v128.xor(sums, signs));
      last = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
    }
    value = i32x4.extract_lane(last, 0);
    for (const stop = min(end, at + 32); at < stop; at += 4) {
      const mapped = load<u32>(at);
      const distance = (mapped >> 1) + (mapped & 1);
      seen |= mapped;
      if (distance > value) value = mapped;
      else if (distance > largest - value) value = largest - mapped;
      else value += (mapped >> 1) ^ (0 - (mapped & 1));
      store<u32>(at, value ^ sign);
    }
  }
  return seen <= largest;
}

/** Stores `reference + scale × sample` as floats of `size` bytes, two at a time. */
export function scaleSamples(
  samples: usize,
  count: u32,
  target: usize,
  size: usize,
  reference: f64,
  scale: f64,
): void {
  const references = f64x2.splat(reference);
  const scales = f64x2.splat(scale);
  for (const end = samples + count * 4; samples < end; samples += 8, target += 2 * size) {
    const codes = f64x2.convert_low_i32x4_u(v128.load64_zero(samples));
    const values = f64x2.add(references, f64x2.mul(scales, codes));
    if (size == 8) v128.store(target, values);
    else v128.store64_lane(target, f32x4.demote_f64x2_zero(values), 0);
  }
}
