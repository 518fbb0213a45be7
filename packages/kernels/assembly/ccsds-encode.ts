// The adaptive entropy coder of CCSDS 121.0-B, with prediction and blocks of 32 samples.

const BLOCK: u32 = 32;
const BLOCK_BYTES: usize = 128;
const SEGMENT_BLOCKS: u32 = 64;

let output: usize = 0;
let pending: u64 = 0;
let pendingBits: u64 = 0;

class Inline {
  /** Appends a number of up to 32 bits. */
  @inline
  static put(value: u64, width: u64): void {
    const word = (pending << width) | value;
    let count = pendingBits + width;
    if (count >= 32) {
      count -= 32;
      store<u32>(output, bswap<u32>(<u32>(word >> count)));
      output += 4;
    }
    pending = word;
    pendingBits = count;
  }

  /** Appends so many zeros and a one. */
  @inline
  static putUnary(zeros: u64): void {
    for (; zeros >= 32; zeros -= 32) Inline.put(0, 32);
    Inline.put(1, zeros + 1);
  }

  /** The code of the second extension for two samples. */
  @inline
  static pair(at: usize): u64 {
    const sum = <u64>load<u32>(at) + load<u32>(at, 4);
    return (sum * (sum + 1)) / 2 + load<u32>(at, 4);
  }
}

function put(value: u32, width: u32): void {
  Inline.put(value, width);
}

/** Replaces each sample by its mapped difference from the one before, and the first by zero. */
function predict(samples: usize, end: usize, largest: u32): void {
  const top = i32x4.splat(largest);
  for (let at = end - 16; at >= samples; at -= 16) {
    const value = v128.load(at);
    const before = v128.load(at - 4);
    const falls = i32x4.lt_u(value, before);
    const distance = i32x4.sub(i32x4.max_u(value, before), i32x4.min_u(value, before));
    const room = i32x4.min_u(before, i32x4.sub(top, before));
    const near = i32x4.add(i32x4.add(distance, distance), falls);
    v128.store(at, v128.bitselect(i32x4.add(room, distance), near, i32x4.gt_u(distance, room)));
  }
  store<u32>(samples, 0);
}

/** The sum of a block's samples without their `shift` low bits. */
function sumHigh(block: usize, shift: u32): u64 {
  let sums = i64x2.splat(0);
  for (let at = block; at < block + BLOCK_BYTES; at += 8) {
    sums = i64x2.add(sums, i64x2.shr_u(v128.load32x2_u(at), shift));
  }
  return i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
}

function pairCost(block: usize): u64 {
  let cost: u64 = 1;
  for (let at = block; at < block + BLOCK_BYTES; at += 8) cost += Inline.pair(at) + 1;
  return cost;
}

/** Writes one block that is not all zeros. `reference` is negative where it has none. */
function writeBlock(block: usize, sum: u64, reference: i64, bits: u32, idBits: u32): void {
  const from = reference < 0 ? block : block + 4;
  const end = block + BLOCK_BYTES;
  const count = <u64>((end - from) / 4);
  const uncompressed: i32 = (1 << idBits) - 1;
  const guess = min(63 - <i32>clz(sum / BLOCK), uncompressed - 2);
  let id = uncompressed;
  let least = count * bits;
  for (let k = max(0, guess - 1); k <= min(guess + 1, uncompressed - 2); k++) {
    const cost = sumHigh(block, k) + count * (k + 1);
    if (cost >= least) continue;
    least = cost;
    id = k + 1;
  }
  if (sum < BLOCK && pairCost(block) < least) id = 0;

  put(id, idBits);
  if (id == 0) put(1, 1);
  if (reference >= 0) put(<u32>reference, bits);
  if (id == 0) {
    for (let at = block; at < end; at += 8) Inline.putUnary(Inline.pair(at));
    return;
  }
  const low = <u64>(id == uncompressed ? bits : id - 1);
  if (id != uncompressed) {
    for (let at = from; at < end; at += 4) Inline.putUnary((<u64>load<u32>(at)) >> low);
  }
  const mask = ((<u64>1) << low) - 1;
  if (low > 0) for (let at = from; at < end; at += 4) Inline.put(load<u32>(at) & mask, low);
}

/** Starts a stream. */
export function start(target: usize): void {
  output = target;
  pending = pendingBits = 0;
}

/** Writes one interval of whole blocks, and overwrites its samples. They start at 16 or above. */
export function writeInterval(samples: usize, blocks: u32, bits: u32, idBits: u32): void {
  const reference = load<u32>(samples);
  predict(samples, samples + blocks * BLOCK_BYTES, <u32>(((<u64>1) << bits) - 1));
  for (let block: u32 = 0; block < blocks; block++) {
    const first = samples + block * BLOCK_BYTES;
    const sum = sumHigh(first, 0);
    if (sum > 0) {
      writeBlock(first, sum, block == 0 ? <i64>reference : -1, bits, idBits);
      continue;
    }
    const toSegmentEnd = SEGMENT_BLOCKS - (block % SEGMENT_BLOCKS);
    let run: u32 = 1;
    while (run < min(toSegmentEnd, blocks - block) && sumHigh(first + run * BLOCK_BYTES, 0) == 0) {
      run++;
    }
    put(0, idBits + 1);
    if (block == 0) put(reference, bits);
    Inline.putUnary(run < 5 ? run - 1 : run == toSegmentEnd ? 4 : run);
    block += run - 1;
  }
}

/** Fills the last byte with zeros, and gives the address after it. */
export function finish(): usize {
  const end = output + <usize>((pendingBits + 7) / 8);
  put(0, 32);
  return end;
}
