import { size } from "@grib/array";
import type { Operation } from "@grib/array";
import type { SparseWeights, WeightsParameters } from "../weights/sparse";

/** At most how many values of a field have a weight. */
function touchedBy({ factors, sourceShape }: SparseWeights): number {
  return Math.min(size(sourceShape), size(factors.map(({ indices }) => indices.length)));
}

/** Applies sparse weights to the trailing axes of a floating-point input. */
export const weightsOperation: Operation<WeightsParameters> = {
  name: "analysis.weights",
  async read(plan, region, context) {
    const { slopes } = plan.parameters.weights;
    if (slopes) return (await import("./sloped")).readSloped(plan, region, { context, slopes });
    return (await import("./read")).readWeighted(plan, region, context);
  },
  cost({ parameters: { weights } }, [inputCost]) {
    return (inputCost * touchedBy(weights)) / Math.max(1, size(weights.targetShape));
  },
  // The values between those that are touched are mostly read too, as part of the same rows.
  timeCost: ({ parameters: { weights } }) =>
    1.5 + 0.3 * Math.min(32, size(weights.sourceShape) / Math.max(1, touchedBy(weights))),
  divisible: () => false,
};
