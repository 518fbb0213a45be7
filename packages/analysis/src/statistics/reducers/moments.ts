import type { Reducer } from "@grib/array";
import { byTerms, slotsOf } from "@grib/array/internal";
import type { Term } from "@grib/array/internal";

/** Σw less `ddof` × Σw² ÷ Σw, which is n − ddof where all weights are 1. NaN if nothing is left. */
export function freedom(weight: number, squares: number, ddof: number): number {
  const left = weight - (ddof * squares) / weight;
  return left > weight * 1e-12 ? left : NaN;
}

// Sums are taken about each point's first sample, so that a small spread around a large value loses
// no digits. That sample is one of the n, so it lies within √n standard deviations of their mean.
const Y = { less: 0 };
const SPREAD: readonly Term[] = [
  { fold: "first" },
  { fold: "weight" },
  { fold: "sum", x: Y },
  { fold: "product", x: Y, y: Y },
  { fold: "weight", power: 2 },
];

/** Σw(x − mean)², from the sums about any other value. */
function centred(squares: number, sum: number, weight: number): number {
  return Math.max(0, squares - (sum * sum) / weight);
}

/** Variance or, with `root`, standard deviation. */
export const spread: Reducer & { readonly ddof: number; readonly root: boolean } = {
  ...byTerms,
  name: "analysis.spread",
  ddof: 1,
  root: false,
  terms: () => SPREAD,
  finish(state, output) {
    const { ddof, root } = this;
    const [, weight, sum, squares, squaredWeight] = slotsOf(state, SPREAD.length);
    for (let at = 0; at < output.length; at++) {
      const left = freedom(weight[at], squaredWeight[at], ddof);
      const variance = centred(squares[at], sum[at], weight[at]) / left;
      output[at] = root ? Math.sqrt(variance) : variance;
    }
  },
};

/** A reducer that relates the values to a coordinate or to a second variable. */
export interface Relation extends Reducer {
  /** A `line` has three outputs: the slope, and the means of x and y. */
  readonly result: "slope" | "intercept" | "line" | "correlation" | "covariance";
  /** Whether a slope or an intercept is that of x on y. */
  readonly isSwapped?: boolean;
  readonly ddof: number;
  readonly weighted: boolean;
}

const X = { other: true, less: 1 };
const LINE: readonly Term[] = [
  { fold: "first" },
  { fold: "first", x: { other: true } },
  { fold: "weight" },
  { fold: "sum", x: Y },
  { fold: "sum", x: X },
  { fold: "product", x: X, y: Y },
  { fold: "product", x: X, y: X },
];

/** How the values y go with some x: the `positions` or, without them, the companion. */
export const relation: Relation = {
  ...byTerms,
  name: "analysis.relation",
  result: "slope",
  ddof: 1,
  weighted: true,
  terms() {
    const { result, isSwapped, weighted } = this;
    const terms = [...LINE];
    if (result === "covariance") terms.push({ fold: "weight", power: 2 });
    else if (result === "correlation" || isSwapped) terms.push({ fold: "product", x: Y, y: Y });
    return weighted ? terms : terms.map((term) => ({ ...term, power: 0 }));
  },
  finish(state, output) {
    const { result, ddof, isSwapped } = this;
    const { points } = state;
    const [y0, x0, weight, y, x, xy, xx, last] = slotsOf(state, this.slots(0));
    for (let at = 0; at < points; at++) {
      const total = weight[at];
      const products = xy[at] - (x[at] * y[at]) / total;
      const ofX = centred(xx[at], x[at], total);
      if (result === "covariance") {
        output[at] = products / freedom(total, last[at], ddof);
      } else if (result === "correlation") {
        const ofY = centred(last[at], y[at], total);
        output[at] = Math.max(-1, Math.min(1, products / Math.sqrt(ofX) / Math.sqrt(ofY)));
      } else {
        const meanX = x0[at] + x[at] / total;
        const meanY = y0[at] + y[at] / total;
        const slope = products / (isSwapped ? centred(last[at], y[at], total) : ofX);
        if (result !== "intercept") output[at] = slope;
        else output[at] = isSwapped ? meanX - slope * meanY : meanY - slope * meanX;
        if (result !== "line") continue;
        output[points + at] = meanX;
        output[2 * points + at] = meanY;
      }
    }
  },
};
