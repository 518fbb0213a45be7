import { size } from "@grib/array";
import { multiplyAxis, multiplySeparable } from "@grib/kernels/weights";
import type { AxisProduct, PackedValues, SparseMatrix } from "@grib/kernels/weights";
import { forEntries, rowCount } from "../weights/sparse";
import type { Values } from "./fields";
import type { Footprint } from "./footprint";

/** Sums of weights that differ by less than this are equal. */
const ROUNDING = 1e-9;

function rowSums(matrix: SparseMatrix): Float64Array {
  const sums = new Float64Array(rowCount(matrix));
  for (let row = 0; row < sums.length; row++)
    forEntries(matrix, row, (_, weight) => (sums[row] += weight));
  return sums;
}

/** Fills `target` with each sum over its weight, or NaN where that is below `minValid`. */
export function divide(
  { sums, weights }: Record<"sums" | "weights", Float64Array>,
  target: Values,
  minValid: number,
): void {
  const least = Math.max(ROUNDING, minValid - ROUNDING);
  for (let at = 0; at < target.length; at++) {
    target[at] = weights[at] >= least ? sums[at] / weights[at] : NaN;
  }
}

/** Applies weights to one field after another, with buffers that it keeps. */
export class Sampler {
  readonly footprint: Footprint;
  /** The result after each factor. */
  private readonly stages: Float64Array[];
  /** Each target's weight in a field with nothing missing. */
  private readonly totals: Float64Array;
  /** Whether all of those are 1, but for rounding. */
  private readonly isCovered: boolean;
  private sums?: Float64Array;

  constructor(footprint: Footprint) {
    const { factors, poles } = footprint;
    this.footprint = footprint;
    const lengths = (done: number) =>
      factors.map((each, at) => (at <= done ? rowCount(each) : each.columns));
    this.stages = factors.map((_, done) => new Float64Array(size(lengths(done))));
    this.totals = factors
      .map(rowSums)
      .reduce((outer, inner) =>
        new Float64Array(outer.length * inner.length).map(
          (_, at) => outer[Math.floor(at / inner.length)] * inner[at % inner.length],
        ),
      );
    if (poles) rowSums(poles.shares).forEach((share, at) => (this.totals[at] += share));
    this.isCovered = this.totals.every((total) => Math.abs(total - 1) < 1e-14);
  }

  /** Fills `target`. A value is missing where less than `minValid` of its weight is valid. */
  apply(values: Values, target: Values, minValid: number): void {
    const last = this.stages[this.stages.length - 1];
    if (this.multiply(values, "sum")) {
      this.finishComplete(target, minValid);
      return;
    }
    const sums = (this.sums ??= new Float64Array(last.length));
    sums.set(last);
    this.multiply(values, "weight");
    divide({ sums, weights: last }, target, minValid);
  }

  /** The same for a packed field, and weights of two factors with no term for the poles. */
  applyPacked(values: PackedValues, target: Values, minValid: number): void {
    const [across, along] = this.footprint.factors;
    multiplySeparable(values, { across, along }, this.stages[1]);
    this.finishComplete(target, minValid);
  }

  private finishComplete(target: Values, minValid: number): void {
    const sums = this.stages[this.stages.length - 1];
    if (this.isCovered) target.set(sums);
    else divide({ sums, weights: this.totals }, target, minValid);
  }

  /** Leaves the product in the last stage, and tells whether every value was valid. */
  private multiply(values: Values, fold: AxisProduct["fold"]): boolean {
    const { factors, poles } = this.footprint;
    let complete = true;
    let input = values;
    factors.forEach((matrix, at) => {
      const inner = size(factors.slice(at + 1).map(({ columns }) => columns));
      const product = { matrix, inner, fold: at === 0 ? fold : "sum" } as const;
      complete = multiplyAxis(input, product, this.stages[at]) && complete;
      input = this.stages[at];
    });
    if (!poles) return complete;
    const means = new Float64Array(rowCount(poles.means));
    const { starts, indices, weights } = poles.shares;
    complete = multiplyAxis(values, { matrix: poles.means, inner: 1, fold }, means) && complete;
    for (let row = 0; row < input.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++)
        input[row] += weights[at] * means[indices[at]];
    }
    return complete;
  }
}
