import { size } from "@grib/array";
import type { Operation } from "@grib/array";
import type { SynthesisParameters } from "./parameters";

/** Sums the spherical harmonics on the last axis of its inputs at the points of a grid. */
export const synthesisOperation: Operation<SynthesisParameters> = {
  name: "analysis.synthesis",
  read: async (plan, region, context) =>
    (await import("./synthesis")).readSynthesis(plan, region, context),
  cost: ({ inputs, shape }, costs) =>
    (costs.reduce((a, b) => a + b) * size(inputs[0].shape)) / Math.max(1, size(shape)),
  divisible: () => false,
};
