/** The lowest and the highest of something. */
export type Range = readonly [low: number, high: number];

const SAMPLE_SIZE = 20_000;

/** The range of the finite values, if there are any. */
export function finiteRange(values: ArrayLike<number>): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < low && value !== -Infinity) low = value;
    if (value > high && value !== Infinity) high = value;
  }
  return low <= high ? [low, high] : undefined;
}

/** At most `count` finite values, spread so that they do not keep to a few columns of a grid. */
export function sampleOf(values: ArrayLike<number>, count = SAMPLE_SIZE): Float64Array {
  const { length } = values;
  const place = (at: number): number =>
    length <= count ? at : Math.floor(((at * 0.6180339887498949) % 1) * length);
  return new Float64Array(Math.min(length, count))
    .map((_, at) => values[place(at)])
    .filter(Number.isFinite);
}

/** The range, less a tail where half a percent of the values would take over a third of it. */
export function bulkRange(values: ArrayLike<number>, [low, high]: Range): Range {
  const sample = sampleOf(values).sort();
  if (sample.length < 400) return [low, high];
  const tail = Math.floor(sample.length / 200);
  const [from, to] = [sample[tail], sample[sample.length - 1 - tail]];
  if (from === to) return [low, high];
  const isLong = (length: number): boolean => length > (to - from) / 2;
  return [isLong(from - low) ? from : low, isLong(high - to) ? to : high];
}

/** A range that has some width, for a constant. */
export function widened([low, high]: Range): Range {
  if (high - low > 1e-12 * Math.abs(high)) return [low, high];
  return low === 0 ? [0, 1] : [low - Math.abs(low) / 10, high + Math.abs(high) / 10];
}
