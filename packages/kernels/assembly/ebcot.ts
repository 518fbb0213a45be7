// JPEG 2000's block decoder (ITU-T T.800, annexes C and D), for blocks in one arithmetic segment.
// The caller fills the three tables, at the addresses that src/ebcot/kernel.ts repeats.

/** For each state and likelier symbol, its entry after that symbol and after the other. */
const TRANSITIONS: usize = 1024;
/** For each orientation, the context of each pattern of nine significance bits. */
const ZERO_CONTEXTS: usize = 2048;
/** The context, doubled, and the predicted sign, for each sum of signs across and down. */
const SIGN_CONTEXTS: usize = 4096;
/** For each context: its probability in the high half, then its state, doubled, and its symbol. */
const CONTEXTS: usize = 4224;
const FLAGS: usize = 8192;
const SIGNS: usize = 24576;
const COEFFICIENTS: usize = 32768;
const LIST: usize = 49152;

const REFINEMENT: u32 = 14;
const RUN: u32 = 17;
const UNIFORM: u32 = 18;

// One word describes a column of a stripe. Its low 18 bits are the significance of six rows of
// three, around the four samples. Then come the samples' "coded in this plane" and "refined" bits.
const SELF: u32 = 0x10;
const ALL_FOUR: u32 = 0x2490;
const NEIGHBOURS: u32 = 0x1ef;
const CODED: u32 = 1 << 18;
const REFINED: u32 = 1 << 22;

let source: usize = 0;
/** The code register and the interval, both with their 16 working bits at the top. */
let code: u64 = 0;
let interval: u64 = 0;
/** The low bits of the code register that are not loaded yet. */
let unloaded: u64 = 0;
let width: usize = 0;
let height: usize = 0;
let zeroContexts: usize = 0;

class Inline {
  /** A byte after 0xff has seven new bits and a carry, unless it is a marker: then ones follow. */
  @inline
  static refill(): void {
    let register = code;
    let free = unloaded;
    // Nearly always, neither the last byte nor any of the next three is 0xff.
    const last = load<u32>(source - 1);
    if (((~last - 0x01010101) & last & 0x80808080) == 0) {
      code = register + ((<u64>bswap<u32>(load<u32>(source))) << (free - 32));
      unloaded = free - 32;
      source += 4;
      return;
    }
    while (free >= 8) {
      let byte = <u64>load<u8>(source);
      const stuffed = load<u8>(source - 1) == 0xff;
      if (stuffed && byte > 0x8f) {
        byte = 0xff;
        free -= 8;
      } else {
        source++;
        free -= stuffed ? 7 : 8;
      }
      register += byte << free;
    }
    code = register;
    unloaded = free;
  }

  /** One decision, without a branch: most are too even for the processor to predict. */
  @inline
  static decide(context: u32): u32 {
    const address = <usize>context * 4;
    const entry = load<u32>(address, CONTEXTS);
    // Both next entries are fetched at once, so that the fetch does not wait for the decision.
    const ifLikely = load<u32>((entry & 0xff) * 8, TRANSITIONS);
    const ifUnlikely = load<u32>((entry & 0xff) * 8, TRANSITIONS + 4);
    const probability = (<u64>(entry >> 16)) << 48;
    const rest = interval - probability;
    const register = code;
    const below = register < probability;
    const unlikely = (<u32>below) ^ (<u32>(rest < probability));
    const chosen = select<u64>(probability, rest, below);
    const shift = clz(chosen);
    const changed = select<u32>(ifUnlikely, ifLikely, unlikely);
    store<u32>(address, select<u32>(changed, entry, shift != 0), CONTEXTS);
    interval = chosen << shift;
    code = select<u64>(register, register - probability, below) << shift;
    if ((unloaded += shift) > 40) Inline.refill();
    return (entry & 1) ^ unlikely;
  }

  @inline
  static mark(address: usize, bit: u32): void {
    store<u32>(address - 4, load<u32>(address - 4) | (bit << 1));
    store<u32>(address, load<u32>(address) | bit);
    store<u32>(address + 4, load<u32>(address + 4) | (bit >> 1));
  }

  @inline
  static zeroContext(around: u32): u32 {
    return load<u8>(zeroContexts + (around & 0x1ff));
  }

  /** Reads the sign of the sample in `row` of a stripe, and tells its neighbours. */
  @inline
  static becomeSignificant(flags: usize, x: usize, top: usize, row: u32, magnitude: i32): void {
    const stride = width + 2;
    const sign = SIGNS + (top + row + 1) * stride + x + 1;
    const across = <i32>load<i8>(sign - 1) + load<i8>(sign + 1);
    const down = <i32>load<i8>(sign - stride) + load<i8>(sign + stride);
    const entry = <u32>load<u8>(across * 5 + down + 12, SIGN_CONTEXTS);
    const negative = Inline.decide(entry >> 1) ^ (entry & 1);
    store<i8>(sign, 1 - 2 * negative);
    store<i32>(((top + row) * width + x) * 4, magnitude, COEFFICIENTS);
    Inline.mark(flags, SELF << (3 * row));
    // The first row is a neighbour of the stripe above, and the last of the one below.
    const beyond = select<usize>(flags - stride * 4, flags + stride * 4, row == 0);
    Inline.mark(beyond, ((<u32>(row == 0)) << 16) | ((<u32>(row == 3)) << 1));
  }

  /** The four samples' own significance bits, side by side. */
  @inline
  static significant(word: u32): u32 {
    return ((word >> 4) & 1) | ((word >> 6) & 2) | ((word >> 8) & 4) | ((word >> 10) & 8);
  }

  /** Adds a sample to the list if it is due, without a branch. */
  @inline
  static list(end: usize, word: u32, due: u32, row: u32, place: u32): usize {
    const first = <u32>((word & (NEIGHBOURS << (3 * row))) != 0);
    const again = (word >> (22 + row)) & 1;
    store<u16>(end, place + (first | again) + again);
    return end + 2 * ((due >> row) & 1);
  }

  @inline
  static stripe(top: usize): usize {
    return FLAGS + ((top / 4 + 1) * (width + 2) + 1) * 4;
  }
}

function propagate(magnitude: i32): void {
  for (let top: usize = 0; top < height; top += 4) {
    // Here a sample is the bit at 3 × its row, where its nine neighbourhood bits start.
    const inBlock = (ALL_FOUR >> 4) & ((1 << (3 * <u32>min<usize>(4, height - top))) - 1);
    for (let x: usize = 0, flags = Inline.stripe(top); x < width; x++, flags += 4) {
      let word = load<u32>(flags);
      const across = word | (word >> 1) | (word >> 2);
      const insignificant = inBlock & ~(word >> 4);
      let due = insignificant & (across | (across >> 3) | (across >> 6));
      if (due == 0) continue;
      do {
        const bit = ctz(due);
        const row = bit / 3;
        due &= due - 1;
        word |= CODED << row;
        if (!Inline.decide(Inline.zeroContext(word >> bit))) continue;
        Inline.becomeSignificant(flags, x, top, row, magnitude);
        word |= SELF << bit;
        due |= insignificant & (8 << bit);
      } while (due != 0);
      store<u32>(flags, word);
    }
  }
}

/** Lists the samples to refine, each as four times its place plus the number of its context. */
function listRefinements(): usize {
  let end = LIST;
  const rowBytes = <u32>width * 4;
  for (let top: usize = 0; top < height; top += 4) {
    for (let x: usize = 0, flags = Inline.stripe(top); x < width; x++, flags += 4) {
      const word = load<u32>(flags);
      const due = Inline.significant(word) & ~(word >> 18) & 15;
      if (due == 0) continue;
      const place = <u32>(top * width + x) * 4;
      end = Inline.list(end, word, due, 0, place);
      end = Inline.list(end, word, due, 1, place + rowBytes);
      end = Inline.list(end, word, due, 2, place + 2 * rowBytes);
      end = Inline.list(end, word, due, 3, place + 3 * rowBytes);
      store<u32>(flags, word | (due * REFINED));
    }
  }
  return end;
}

function refine(half: i32): void {
  const end = listRefinements();
  for (let at = LIST; at < end; at += 2) {
    const item = <u32>load<u16>(at);
    const bit = Inline.decide(REFINEMENT + (item & 3));
    store<i32>(item & ~3, load<i32>(item & ~3, COEFFICIENTS) + (2 * bit - 1) * half, COEFFICIENTS);
  }
}

function cleanUp(magnitude: i32): void {
  for (let top: usize = 0; top < height; top += 4) {
    const rows = <u32>min<usize>(4, height - top);
    for (let x: usize = 0, flags = Inline.stripe(top); x < width; x++, flags += 4) {
      let word = load<u32>(flags);
      const significant = Inline.significant(word);
      let due = ~(significant | (word >> 18)) & ((1 << rows) - 1);
      let known = false;
      if (word == 0 && rows == 4) {
        if (!Inline.decide(RUN)) continue;
        let zeros: u32 = 0;
        for (let i = 0; i < 2; i++) zeros = 2 * zeros + Inline.decide(UNIFORM);
        due &= 15 << zeros;
        known = true;
      }
      for (; due != 0; due &= due - 1, known = false) {
        const row = ctz(due);
        if (!known && !Inline.decide(Inline.zeroContext(word >> (3 * row)))) continue;
        Inline.becomeSignificant(flags, x, top, row, magnitude);
        word |= SELF << (3 * row);
      }
      store<u32>(flags, word & ~(15 * CODED));
    }
  }
}

/**
 * Decodes a block of at most 4,096 samples to twice their values, each at the middle of what the
 * passes leave open. The bytes have a zero before them and two of 0xff after.
 */
export function decodeBlock(
  bytes: usize,
  columns: usize,
  rows: usize,
  orientation: usize,
  planes: i32,
  passes: i32,
): void {
  width = columns;
  height = rows;
  zeroContexts = ZERO_CONTEXTS + orientation * 512;
  memory.fill(FLAGS, 0, (width + 2) * ((height + 3) / 4 + 2) * 4);
  memory.fill(SIGNS, 0, (width + 2) * (height + 2));
  memory.fill(COEFFICIENTS, 0, width * height * 4);
  source = bytes;
  code = 0;
  unloaded = 63;
  interval = (<u64>1) << 63;
  Inline.refill();

  for (let pass = 2; pass < passes + 2; pass++) {
    const half = 1 << (planes - 1 - pass / 3);
    if (pass % 3 == 0) propagate(3 * half);
    else if (pass % 3 == 1) refine(half);
    else cleanUp(3 * half);
  }
  for (let y: usize = 0, at = COEFFICIENTS; y < height; y++) {
    const signs = SIGNS + (y + 1) * (width + 2) + 1;
    for (let x: usize = 0; x < width; x++, at += 4) {
      store<i32>(at, load<i32>(at) * load<i8>(signs + x));
    }
  }
}
