import {
  cast,
  contiguous,
  dense,
  fromOperation,
  index,
  isLazy,
  maskWhere,
  regionShape,
  reshape,
  size,
} from "@grib/array";
import type { AnyArray, Operation } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { periodOf } from "@grib/model";
import type { Coordinate } from "@grib/model";
import { valuesOf } from "../../regridding/apply/fields";
import type { Values } from "../../regridding/apply/fields";
import type { Steps } from "./steps";

/** How two arrays are mixed along one axis. */
interface Blend {
  readonly axis: number;
  readonly fraction: Float64Array;
  /** For values that repeat, such as longitudes, which go the short way round. */
  readonly period?: number;
}

function mix(
  [lower, upper]: readonly Values[],
  output: Values,
  shape: readonly number[],
  { axis, fraction, period }: Blend,
): void {
  const inner = size(shape.slice(axis + 1));
  for (let start = 0, row = 0; start < output.length; start += inner, row++) {
    const part = fraction[row % shape[axis]];
    if (part === 0) output.set(lower.subarray(start, start + inner), start);
    for (let at = start; part !== 0 && at < start + inner; at++) {
      const rise = upper[at] - lower[at];
      output[at] = lower[at] + part * (period ? rise - period * Math.round(rise / period) : rise);
    }
  }
}

/** Goes part of the way from one input to another. */
export const blendOperation: Operation<Blend> = {
  name: "analysis.blend",
  async read({ inputs, parameters, dtype }, region, context) {
    const { axis } = parameters;
    const fraction = parameters.fraction.subarray(region.start[axis], region.stop[axis]);
    const result = context.allocate(
      dtype === "float32" ? "float32" : "float64",
      regionShape(region),
    );
    const finish = (blocks: readonly Values[]): void =>
      mix(blocks, result.data, result.shape, { ...parameters, fraction });
    await context.borrow(inputs[0], region, (lower) =>
      fraction.every((part) => part === 0)
        ? finish([valuesOf(lower)])
        : context.borrow(inputs[1], region, (upper) => finish([lower, upper].map(valuesOf))),
    );
    return result;
  },
};

/** An array at some steps along one axis. It keeps its type if no step lies between two points. */
export function takeSteps(
  array: AnyArray,
  steps: Steps,
  { axis, period }: Omit<Blend, "fraction">,
): AnyArray {
  const { fraction } = steps;
  const take = (from: AnyArray, positions: Uint32Array): AnyArray =>
    index(
      from,
      from.shape.map((_, at) => (at === axis ? Array.from(positions) : null)),
    );
  if (array.dtype === "string" || fraction.every((part) => !part)) {
    const nearest = take(
      array,
      steps.lower.map((lower, at) => (fraction[at] > 0.5 ? steps.upper[at] : lower)),
    );
    if (!fraction.includes(NaN)) return nearest;
    const lost = dense(Uint8Array.from(fraction, (part) => Number(Number.isNaN(part))));
    return maskWhere(
      nearest,
      reshape(
        lost,
        nearest.shape.map((length, at) => (at === axis ? length : 1)),
      ),
    );
  }
  const floats = isFloat(array.dtype) ? array : cast(array, "float64");
  const [lower, upper] = [take(floats, steps.lower), take(floats, steps.upper)];
  const { shape } = lower;
  const blend = { axis, fraction, period };
  if (isLazy(lower) && isLazy(upper)) {
    return fromOperation(blendOperation, blend, {
      inputs: [lower, upper],
      dtype: lower.dtype,
      shape,
      chunks: lower.chunks,
    });
  }
  const output = new Float64Array(size(shape));
  mix(
    [lower, upper].flatMap((each) => (isLazy(each) ? [] : valuesOf(contiguous(each)))),
    output,
    shape,
    blend,
  );
  return dense(output, shape);
}

/**
 * A coordinate at some steps along one of its axes. Only times keep their bounds, which move with
 * their points: without them a total would lose its period.
 */
export function coordinateAtSteps(
  coordinate: Coordinate,
  dimension: string,
  steps: Steps,
): Coordinate {
  const along = { axis: coordinate.dimensions.indexOf(dimension), period: periodOf(coordinate) };
  const { bounds, calendar, name } = coordinate;
  const isTime = calendar !== undefined || name === "forecast_period";
  return coordinate.with({
    points: takeSteps(coordinate.points, steps, along),
    bounds: bounds && isTime ? takeSteps(bounds, steps, along) : undefined,
    role: coordinate.role === "dimension" ? undefined : coordinate.role,
    geometry: undefined,
  });
}

/** The coordinate that was interpolated along, at the values that were asked for. */
export function coordinateAtValues(
  coordinate: Coordinate,
  wanted: Float64Array,
  steps: Steps,
): Coordinate {
  const moved = coordinateAtSteps(coordinate, coordinate.dimensions[0], steps);
  const bounds = moved.isLazy || steps.fraction.includes(NaN) ? undefined : moved.boundValues;
  const isWithin =
    bounds &&
    wanted.every((value, at) => (value - bounds[2 * at]) * (value - bounds[2 * at + 1]) <= 1e-6);
  return moved.with({ points: wanted, bounds: isWithin ? bounds : undefined });
}
