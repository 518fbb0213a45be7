import {
  bandRegions,
  chunkRegions,
  copyBlock,
  dense,
  regionShape,
  regionSize,
  rowMajorStride,
  size,
  toFloat64,
  viewRegion,
} from "@grib/array";
import type { Context, Operation, Plan, Region } from "@grib/array";

/** What is kept of the samples in each bin. */
class Tallies {
  readonly weight: Float64Array;
  readonly count: Float64Array;
  readonly sum: Float64Array;
  /** The weighted sum of squares about the mean, by West's update. */
  readonly spread: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;

  constructor(bins: number) {
    const slot = (value = 0) => new Float64Array(bins).fill(value);
    [this.weight, this.count, this.sum, this.spread] = [slot(), slot(), slot(), slot()];
    [this.least, this.most] = [slot(Infinity), slot(-Infinity)];
  }

  add(bin: number, value: number, weight: number): void {
    const before = this.weight[bin];
    if (before > 0) {
      const step = value - this.sum[bin] / before;
      this.spread[bin] += (step * step * weight * before) / (before + weight);
    }
    this.weight[bin] += weight;
    this.count[bin]++;
    this.sum[bin] += value * weight;
    if (value < this.least[bin]) this.least[bin] = value;
    if (value > this.most[bin]) this.most[bin] = value;
  }
}

const mean = (t: Tallies, i: number): number => t.sum[i] / t.weight[i];
const variance = (t: Tallies, i: number, ddof: number): number =>
  t.count[i] > ddof ? (t.spread[i] / t.weight[i]) * (t.count[i] / (t.count[i] - ddof)) : NaN;

/** Each statistic of a bin that has samples, by its CF name. */
export const BIN_STATISTICS = {
  count: (t: Tallies, i: number): number => t.weight[i],
  sum: (t: Tallies, i: number): number => t.sum[i],
  mean,
  minimum: (t: Tallies, i: number): number => t.least[i],
  maximum: (t: Tallies, i: number): number => t.most[i],
  range: (t: Tallies, i: number): number => t.most[i] - t.least[i],
  mid_range: (t: Tallies, i: number): number => (t.most[i] + t.least[i]) / 2,
  variance,
  standard_deviation: (t: Tallies, i: number, ddof: number): number =>
    Math.sqrt(variance(t, i, ddof)),
  root_mean_square: (t: Tallies, i: number): number =>
    Math.sqrt(variance(t, i, 0) + mean(t, i) ** 2),
};

/** The inputs are the values, their weights, and the bin numbers for each of the last axes. */
export interface Binning {
  /** The inputs' axes that the result keeps, before those of the bins. */
  readonly kept: readonly number[];
  readonly statistic: keyof typeof BIN_STATISTICS;
  readonly ddof: number;
}

/** Adds up one block of the inputs. `cell` is the part of the kept axes that `tallies` is for. */
async function addBlock(
  plan: Plan<Binning>,
  block: Region,
  cell: Region,
  tallies: Tallies,
  context: Context,
) {
  const { kept } = plan.parameters;
  const counts = plan.shape.slice(kept.length);
  const columns: Float64Array[] = [];
  for (const input of plan.inputs) columns.push(toFloat64(await context.read(input, block)));
  const [values, weights, ...numbers] = columns;
  const shape = regionShape(block);
  const [from, to] = [rowMajorStride(shape), rowMajorStride(regionShape(cell))];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i]) || !(weights[i] > 0)) continue;
    let bin = 0;
    for (let k = 0; k < kept.length; k++) {
      const axis = kept[k];
      bin +=
        (block.start[axis] - cell.start[k] + (Math.floor(i / from[axis]) % shape[axis])) * to[k];
    }
    for (let k = 0; k < counts.length; k++) bin = bin * counts[k] + numbers[k][i];
    if (!Number.isNaN(bin)) tallies.add(bin, values[i], weights[i]);
  }
}

/** Streams samples into bins. Its memory follows the number of bins, not of samples. */
export const binOperation: Operation<Binning> = {
  name: "analysis.bin",
  async read(plan, region, context) {
    const {
      inputs,
      parameters: { kept, statistic, ddof },
    } = plan;
    const counts = plan.shape.slice(kept.length);
    const result = context.allocate("float64", regionShape(region));
    const [leading, bins] = [[0, kept.length], [kept.length]].map((range) => ({
      start: region.start.slice(...range),
      stop: region.stop.slice(...range),
    }));
    const pieces = ({ chunks }: Plan): number => size(chunks.map(({ length }) => length));
    const { shape, chunks } = inputs.reduce((a, b) => (pieces(b) > pieces(a) ? b : a));
    for (const cell of bandRegions(plan.chunks, leading, context.memory / 256 / size(counts))) {
      const tallies = new Tallies(regionSize(cell) * size(counts));
      const samples = {
        start: shape.map((_, axis) => cell.start[kept.indexOf(axis)] ?? 0),
        stop: shape.map((length, axis) => cell.stop[kept.indexOf(axis)] ?? length),
      };
      for (const chunk of chunkRegions(chunks, samples)) {
        for (const block of bandRegions(chunks, chunk, context.memory / 64 / inputs.length)) {
          await addBlock(plan, block, cell, tallies, context);
        }
      }
      const empty = statistic === "count" ? 0 : NaN;
      const values = tallies.count.map((n, i) =>
        n > 0 ? BIN_STATISTICS[statistic](tallies, i, ddof) : empty,
      );
      const wanted = {
        start: [...kept.map(() => 0), ...bins.start],
        stop: [...regionShape(cell), ...bins.stop],
      };
      const corner = [...cell.start.map((at, k) => at - leading.start[k]), ...counts.map(() => 0)];
      copyBlock(
        viewRegion(dense(values, [...regionShape(cell), ...counts]), wanted),
        result,
        corner,
      );
    }
    return result;
  },
  cost: ({ inputs, shape }, costs) =>
    (costs.reduce((a, b) => a + b, 0) * size(inputs[0].shape)) / size(shape),
};
