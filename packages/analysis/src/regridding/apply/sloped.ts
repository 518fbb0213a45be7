import { regionSize, size, wholeRegion } from "@grib/array";
import type { Context, DenseArray, Plan, Region } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import { multiplyAxis } from "@grib/kernels/weights";
import { derivativeKernel } from "../../cartography/differences/operators";
import type { Slopes, WeightsParameters } from "../weights/sparse";
import { FieldWriter, joinRegions, leadingPart, valuesOf } from "./fields";
import type { Values } from "./fields";
import { divide } from "./sampler";

type Kernel = (field: Values, output: Values) => void;

const kernels = new WeakMap<WeightsParameters, Kernel>();

function kernelOf({ weights, minValid }: WeightsParameters, { grid, matrices }: Slopes): Kernel {
  const [matrix] = weights.factors;
  const derivatives = (["east", "north"] as const).map((way) => derivativeKernel(grid, way, 1));
  const slope = new Float64Array(size(weights.sourceShape));
  const [sums, valid, term] = [0, 1, 2].map(() => new Float64Array(size(weights.targetShape)));
  return (field, output) => {
    multiplyAxis(field, { matrix, inner: 1, fold: "sum" }, sums);
    multiplyAxis(field, { matrix, inner: 1, fold: "weight" }, valid);
    derivatives.forEach((derivative, way) => {
      derivative([field], slope);
      // A cell that is missing, or next to one that is, has no slope.
      for (let at = 0; at < slope.length; at++) {
        if (!Number.isFinite(slope[at] + field[at])) slope[at] = 0;
      }
      multiplyAxis(slope, { matrix: matrices[way], inner: 1, fold: "sum" }, term);
      for (let at = 0; at < sums.length; at++) sums[at] += term[at];
    });
    divide({ sums, weights: valid }, output, minValid);
  };
}

/** Applies weights that have slopes. Those depend on what is missing, so each field is read whole. */
export async function readSloped(
  plan: Plan<WeightsParameters>,
  region: Region,
  { context, slopes }: { readonly context: Context; readonly slopes: Slopes },
): Promise<DenseArray> {
  const { parameters, inputs } = plan;
  const field = wholeRegion(parameters.weights.sourceShape);
  const count = regionSize(field);
  const leadingAxes = inputs[0].shape.length - field.start.length;
  const output = new FieldWriter(plan, region, { context, leadingAxes });
  if (regionSize(region) === 0) return output.result;
  const kernel = kernels.get(parameters) ?? kernelOf(parameters, slopes);
  kernels.set(parameters, kernel);
  const leading = leadingPart(region, leadingAxes);
  for (const band of bandRegions(inputs[0].chunks, leading, context.memory / 32 / count)) {
    await context.borrow(inputs[0], joinRegions(band, field), (block) => {
      const fields = valuesOf(block);
      for (let at = 0; at < fields.length; at += count) {
        kernel(fields.subarray(at, at + count), output.next());
        output.finish();
      }
    });
  }
  return output.result;
}
