import { fromOperation } from "@grib/array";
import type { LazyArray, Operation } from "@grib/array";
import { readByBands, sweep } from "./sweep";

interface Running {
  readonly axis: number;
  readonly skipMissing: boolean;
}

/** The totals before `position`, for one band of columns. */
interface Carry {
  readonly position: number;
  readonly totals: Float64Array;
}

/** Where earlier reads stopped, so that streaming a result in order reads its input only once. */
const carries = new WeakMap<Running, { bytes: number; readonly bands: Map<string, Carry> }>();

/** Adds up along an axis, always in the same order, so any part of the result is the same. */
export const runningSumOperation: Operation<Running> = {
  name: "analysis.running-sum",
  read(plan, region, context) {
    const { inputs, parameters, shape } = plan;
    const { axis, skipMissing } = parameters;
    const kept = carries.get(parameters) ?? { bytes: 0, bands: new Map<string, Carry>() };
    carries.set(parameters, kept);
    return readByBands(plan, region, context, {
      planes: 2,
      async fill(band) {
        const key = JSON.stringify(band.region);
        const found = kept.bands.get(key);
        if (found && kept.bands.delete(key)) kept.bytes -= found.totals.byteLength;
        const carry = found && found.position <= region.start[axis] ? found : undefined;
        const totals = carry?.totals ?? new Float64Array(band.size);
        const shown = new Float64Array(band.size);
        const to = region.stop[axis];
        await sweep(
          { inputs, axis, from: carry?.position ?? 0, to },
          band,
          context,
          (at, [values]) => {
            for (let i = 0; i < totals.length; i++) {
              const isSkipped = skipMissing && Number.isNaN(values[i]);
              shown[i] = isSkipped ? NaN : (totals[i] += values[i]);
            }
            band.store(at, shown);
          },
        );
        const fits = kept.bytes + totals.byteLength <= context.memory / 4;
        if (to === shape[axis] || !fits || kept.bands.has(key)) return;
        kept.bands.set(key, { position: to, totals });
        kept.bytes += totals.byteLength;
      },
    });
  },
};

/** The cumulative sum of an array, in float64. */
export function runningSum(array: LazyArray, parameters: Running): LazyArray {
  const { shape, chunks } = array;
  return fromOperation(runningSumOperation, parameters, {
    dtype: "float64",
    shape,
    chunks,
    inputs: [array],
  });
}
