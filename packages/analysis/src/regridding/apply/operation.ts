import { size } from "@grib/array";
import type { Operation } from "@grib/array";
import type { WeightsParameters } from "../weights/sparse";

/** Applies sparse weights to the trailing axes of a floating-point input. */
export const weightsOperation: Operation<WeightsParameters> = {
  name: "analysis.weights",
  async read(plan, region, context) {
    const { slopes } = plan.parameters.weights;
    if (slopes) return (await import("./sloped")).readSloped(plan, region, { context, slopes });
    return (await import("./read")).readWeighted(plan, region, context);
  },
  cost({ parameters: { weights } }, [inputCost]) {
    const entries = size(weights.factors.map(({ indices }) => indices.length));
    const touched = Math.min(size(weights.sourceShape), entries);
    return (inputCost * touched) / Math.max(1, size(weights.targetShape));
  },
  divisible: () => false,
};
