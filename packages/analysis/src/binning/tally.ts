import { freedom } from "../statistics/reducers/moments";

/** What is kept of the samples in each bin. */
export class Tallies {
  readonly weight: Float64Array;
  readonly squaredWeight: Float64Array;
  readonly count: Float64Array;
  readonly sum: Float64Array;
  /** The weighted sum of squares about the mean, by West's update. */
  readonly spread: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;

  constructor(bins: number) {
    const slot = (value = 0) => new Float64Array(bins).fill(value);
    [this.weight, this.count, this.sum, this.spread] = [slot(), slot(), slot(), slot()];
    this.squaredWeight = slot();
    [this.least, this.most] = [slot(Infinity), slot(-Infinity)];
  }

  add(bin: number, value: number, weight: number): void {
    const before = this.weight[bin];
    if (before > 0) {
      const step = value - this.sum[bin] / before;
      this.spread[bin] += (step * step * weight * before) / (before + weight);
    }
    this.weight[bin] += weight;
    this.squaredWeight[bin] += weight * weight;
    this.count[bin]++;
    this.sum[bin] += value * weight;
    if (value < this.least[bin]) this.least[bin] = value;
    if (value > this.most[bin]) this.most[bin] = value;
  }
}

const mean = (t: Tallies, i: number): number => t.sum[i] / t.weight[i];
const variance = (t: Tallies, i: number, ddof: number): number =>
  t.spread[i] / freedom(t.weight[i], t.squaredWeight[i], ddof);

/** The statistics that follow from tallies: CF's word for each, and its value in a bin with samples. */
export const TALLIED = {
  count: ["sum", (t, i) => t.weight[i]],
  sum: ["sum", (t, i) => t.sum[i]],
  mean: ["mean", mean],
  min: ["minimum", (t, i) => t.least[i]],
  max: ["maximum", (t, i) => t.most[i]],
  range: ["range", (t, i) => t.most[i] - t.least[i]],
  midRange: ["mid_range", (t, i) => (t.most[i] + t.least[i]) / 2],
  variance: ["variance", variance],
  std: ["standard_deviation", (t, i, ddof) => Math.sqrt(variance(t, i, ddof))],
  rms: ["root_mean_square", (t, i) => Math.sqrt(variance(t, i, 0) + mean(t, i) ** 2)],
} satisfies Record<string, [string, (tallies: Tallies, bin: number, ddof: number) => number]>;
