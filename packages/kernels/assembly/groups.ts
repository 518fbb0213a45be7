// Codes in groups, each with its own reference value and width, and their spatial differencing.
// The caller has checked that the groups fit the input.
import { Reversed } from "./parts/reversed";

export { reverse } from "./parts/reversed";

let input: usize = 0;
let position: u64 = 0;
/** The next group's reference value. Its width and length follow, each `listBytes` further on. */
let group: usize = 0;
let listBytes: usize = 0;
let leftInGroup: u32 = 0;
let missingKinds: u64 = 0;
let missingReference: u64 = 0;
let order = 0;
let bias: i64 = 0;
/** The differences, as float64, that give the first values when they are summed up from zero. */
let seeds: usize = 0;
let seedsUsed = 0;
let secondSum: i64 = 0;
let firstSum: i64 = 0;
let lastValue: i64 = 0;

/** Starts a field. `kinds` is how many of each width's highest codes mean a missing value. */
export function start(
  firstWord: usize,
  lists: usize,
  groups: u32,
  kinds: u32,
  referenceBits: u32,
  differencingOrder: i32,
  seedList: usize,
  differenceBias: f64,
): void {
  input = firstWord;
  group = lists;
  listBytes = groups * 4;
  missingKinds = kinds;
  missingReference = <u64>max<i64>(0, ((<i64>1) << referenceBits) - kinds);
  order = differencingOrder;
  seeds = seedList;
  bias = <i64>differenceBias;
  position = secondSum = firstSum = lastValue = 0;
  leftInGroup = seedsUsed = 0;
}

class Inline {
  @inline
  static put(target: usize, value: f64, size: usize): void {
    if (size == 4) store<f32>(target, <f32>value);
    else store<f64>(target, value);
  }

  /** `size`, and `plain` for second differences with nothing missing, are constants. */
  @inline
  static run(
    target: usize,
    count: u32,
    reference: f64,
    scale: f64,
    size: usize,
    plain: bool,
  ): void {
    const first = input;
    const keepSecond: i64 = order > 2 ? -1 : 0;
    const keepFirst: i64 = order > 1 ? -1 : 0;
    const keepValue: i64 = order > 0 ? -1 : 0;
    let at = position;
    let second = secondSum;
    let slope = firstSum;
    let value = lastValue;
    while (count > 0) {
      while (leftInGroup == 0) {
        leftInGroup = load<u32>(group + 2 * listBytes);
        group += 4;
      }
      const base = <u64>load<u32>(group - 4);
      const width = <u64>load<u32>(group - 4 + listBytes);
      const offset = <i64>base + bias;
      const length = min(count, leftInGroup);
      count -= length;
      leftInGroup -= length;
      let firstMissing: u64 = ((<u64>1) << width) - missingKinds;
      if (width == 0) firstMissing = base >= missingReference ? 0 : 1;

      for (const end = target + length * size; target < end; target += size) {
        const code = Reversed.read(first, at, width);
        at += width;
        if (plain) {
          slope += <i64>code + offset;
          value += slope;
        } else if (code >= firstMissing) {
          Inline.put(target, NaN, size);
          continue;
        } else {
          let difference = <i64>code + offset;
          if (seedsUsed < order) difference = <i64>load<f64>(seeds + 8 * seedsUsed++);
          second = (second & keepSecond) + difference;
          slope = (slope & keepFirst) + second;
          value = (value & keepValue) + slope;
        }
        Inline.put(target, reference + scale * <f64>value, size);
      }
    }
    position = at;
    secondSum = second;
    firstSum = slope;
    lastValue = value;
  }
}

/** Stores the next `count` values as floats of `size` bytes. */
export function next(target: usize, count: u32, size: usize, reference: f64, scale: f64): void {
  const plain = order == 2 && seedsUsed == 2 && missingKinds == 0;
  if (size == 4 && plain) Inline.run(target, count, reference, scale, 4, true);
  else if (size == 4) Inline.run(target, count, reference, scale, 4, false);
  else if (plain) Inline.run(target, count, reference, scale, 8, true);
  else Inline.run(target, count, reference, scale, 8, false);
}
