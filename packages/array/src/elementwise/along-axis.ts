import { GribError, option } from "@grib/errors";
import { allocate, contiguous, viewRegion } from "../copy";
import type { DenseArray } from "../dense";
import type { Elements } from "../dtype";
import { type AnyArray, byKind, type KindOf } from "../lazy";
import { bandRegions } from "../plan/chunks";
import type { Operation, Plan } from "../plan/plan";
import { regionShape, withRange } from "../plan/region";
import { checkShape, resolveAxis, size } from "../shape";

/** Options of `mapAlongAxis`. */
export interface AlongAxisOptions {
  readonly axis: number;
  /** How many values the function returns. Default: as many as it is given. */
  readonly length?: number;
  /** Default: float64. */
  readonly dtype?: "float32" | "float64";
}

interface Along {
  readonly axis: number;
  readonly length: number;
  readonly compute: (line: Float64Array) => ArrayLike<number>;
}

/** Maps every line of a row-major block, and stores the results from number `first` on. */
function mapLines(along: Along, block: DenseArray, target: DenseArray, first: number): void {
  const { axis, length, compute } = along;
  const { data, mask } = block;
  const output: Elements = target.data;
  const line = new Float64Array(block.shape[axis]);
  const lines = block.shape.with(axis, 1);
  for (let number = 0, count = size(lines); number < count; number++) {
    let [from, to] = [0, target.offset];
    for (let each = lines.length - 1, rest = number; each >= 0; each--) {
      from += (rest % lines[each]) * block.stride[each];
      to += (rest % lines[each]) * target.stride[each];
      rest = Math.floor(rest / lines[each]);
    }
    for (let k = 0; k < line.length; k++, from += block.stride[axis]) {
      line[k] = mask?.[from] ? NaN : Number(data[from]);
    }
    const result = compute(line);
    if (result.length !== length) {
      const reason = `the function gave ${result.length} values where ${length} are due; set ${option("length")}`;
      throw new GribError("mismatch", reason);
    }
    for (let k = 0; k < target.shape[axis]; k++) {
      output[to + k * target.stride[axis]] = result[first + k];
    }
  }
}

/** Calls a user's function on whole lines, taking as many at once as fit in memory. */
export const alongAxisOperation: Operation<Along> = {
  name: "array.map-along-axis",
  async read({ inputs: [input], parameters, dtype }, region, context) {
    const { axis } = parameters;
    const result = context.allocate(dtype, regionShape(region));
    // A quarter of the budget, at 8 bytes a value: the input's own steps need room too.
    const lines = context.memory / 32 / Math.max(1, input.shape[axis]);
    const within = (at: number, each: number): number => at - region.start[each];
    for (const band of bandRegions(input.chunks, withRange(region, axis, 0, 1), lines)) {
      const { start, stop } = withRange(band, axis, region.start[axis], region.stop[axis]);
      const target = viewRegion(result, { start: start.map(within), stop: stop.map(within) });
      await context.borrow(input, withRange(band, axis, 0, input.shape[axis]), (block) =>
        mapLines(parameters, block, target, region.start[axis]),
      );
    }
    return result;
  },
};

/**
 * Calls a function for each whole line along an axis, such as each point's time series. The line
 * has NaN for missing values and is only lent. The function runs on the calling thread.
 */
export function mapAlongAxis<Input extends AnyArray>(
  array: Input,
  compute: (line: Float64Array) => ArrayLike<number>,
  options: AlongAxisOptions,
): KindOf<Input, "float32" | "float64">;
export function mapAlongAxis(
  array: AnyArray,
  compute: Along["compute"],
  options: AlongAxisOptions,
): AnyArray {
  if (array.dtype === "string")
    throw new GribError("mismatch", "the array holds text, not numbers");
  const axis = resolveAxis(options.axis, array.shape.length);
  const { length = array.shape[axis], dtype = "float64" } = options;
  const shape = array.shape.with(axis, length);
  checkShape(shape);
  const parameters: Along = { axis, length, compute };
  return byKind(
    array,
    (values) => {
      const result = allocate(dtype, shape);
      mapLines(parameters, contiguous(values), result, 0);
      return result;
    },
    (input): Plan => {
      const chunks = input.chunks.with(axis, [length]);
      return { operation: alongAxisOperation, parameters, inputs: [input], dtype, shape, chunks };
    },
  );
}
