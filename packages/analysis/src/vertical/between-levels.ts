import type { Operation } from "@grib/array";
import { readByBands, sweep } from "../arithmetic/along/sweep";

/** How columns are interpolated. */
export interface BetweenLevels {
  readonly axis: number;
  readonly targets: readonly number[];
  readonly method: "linear" | "log" | "nearest";
  readonly outside: "missing" | "clamp";
}

/** Each column's values and positions at one level. */
type Level = readonly Float64Array[];

/** Fills the columns where a target lies at the current level, or between it and the one before. */
function fillBetween(
  out: Float64Array,
  target: number,
  [last, level]: readonly Level[],
  { method }: BetweenLevels,
) {
  const [[y0, x0], [y1, x1]] = [last, level];
  for (let i = 0; i < out.length; i++) {
    if (x1[i] === target) out[i] = y1[i];
    else if ((x0[i] - target) * (x1[i] - target) < 0) {
      const share =
        method === "log"
          ? Math.log(target / x0[i]) / Math.log(x1[i] / x0[i])
          : (target - x0[i]) / (x1[i] - x0[i]);
      if (method === "nearest") out[i] = share <= 0.5 ? y0[i] : y1[i];
      else out[i] = y0[i] + share * (y1[i] - y0[i]);
    }
  }
}

/** Gives the columns where a target lies beyond both ends the value of the nearer end. */
function fillOutside(
  out: Float64Array,
  target: number,
  [[y0, x0], [y1, x1]]: readonly Level[],
): void {
  for (let i = 0; i < out.length; i++) {
    const [a, b] = [x0[i] - target, x1[i] - target];
    if (a * b > 0 && Number.isNaN(out[i])) out[i] = Math.abs(a) <= Math.abs(b) ? y0[i] : y1[i];
  }
}

/** Interpolates its first input to where its second takes given values, a level at a time. */
export const betweenLevelsOperation: Operation<BetweenLevels> = {
  name: "analysis.between-levels",
  read(plan, region, context) {
    const { inputs, parameters } = plan;
    const { axis } = parameters;
    const targets = parameters.targets.slice(region.start[axis], region.stop[axis]);
    return readByBands(plan, region, context, {
      planes: targets.length + 4,
      async fill(band) {
        const blank = (): Float64Array => new Float64Array(band.size).fill(NaN);
        const results = targets.map(blank);
        const [first, last] = [inputs.map(blank), inputs.map(blank)];
        await sweep(
          { inputs, axis, from: 0, to: inputs[0].shape[axis] },
          band,
          context,
          (at, level) => {
            targets.forEach((target, k) =>
              fillBetween(results[k], target, [last, level], parameters),
            );
            for (const kept of at === 0 ? [first, last] : [last])
              level.forEach((plane, k) => kept[k].set(plane));
          },
        );
        targets.forEach((target, k) => {
          if (parameters.outside === "clamp") fillOutside(results[k], target, [first, last]);
          band.store(region.start[axis] + k, results[k]);
        });
      },
    });
  },
  cost: ({ inputs, shape, parameters: { axis } }, [a, b]) =>
    ((a + b) * inputs[0].shape[axis]) / shape[axis],
};
