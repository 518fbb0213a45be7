import { cast, fromOperation, regionShape } from "@grib/array";
import type { Operation } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { GribError, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Cube } from "@grib/model";
import { timeMethodPlaces } from "@grib/model/internal";
import { valuesOf } from "../regridding/apply/fields";
import { shortName } from "../shared/short-name";
import { toUnits } from "../statistics/time/amounts";
import { requireGridPoints } from "./calculate";
import { derivedCube } from "./derived";

/** A table of outputs for inputs, such as a turbine's power for each wind speed. */
export interface Curve {
  /** Rising or falling. A value that comes twice is a jump, and itself gives the first output. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Default: those of the cube. */
  readonly xUnits?: string;
  readonly yUnits?: string;
  /** What the outputs are, such as `power`. */
  readonly name?: string;
}

const OUTSIDE = ["error", "zero", "missing", "clamp", "extrapolate"] as const;

/** Options of `applyCurve`. */
export interface CurveOptions extends WarningOptions {
  /** What a value beyond the table gives. Default: an error, once it is read. */
  readonly outside?: (typeof OUTSIDE)[number];
}

interface Lookup {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly outside: NonNullable<CurveOptions["outside"]>;
  readonly name: string;
}

function lookUp(value: number, { x, y, outside, name }: Lookup): number {
  const last = x.length - 1;
  if (outside !== "extrapolate" && (value < x[0] || value > x[last])) {
    if (outside === "clamp") return y[value < x[0] ? 0 : last];
    if (outside !== "error") return outside === "zero" ? 0 : NaN;
    const reason = `${name} reaches ${Number(value.toPrecision(6))}, and the curve goes from ${x[0]} to ${x[last]}`;
    const advice = `give ${option("outside")}: zero (as for a turbine), clamp, missing or extrapolate`;
    throw new GribError("not-found", `${reason}; ${advice}`);
  }
  let [low, high] = [0, last];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (x[middle] < value) low = middle;
    else high = middle;
  }
  if (x[low] === x[high]) return value <= x[low] ? y[low] : value > x[low] ? y[high] : NaN;
  return y[low] + ((value - x[low]) / (x[high] - x[low])) * (y[high] - y[low]);
}

/** Interpolates each value in a table. */
export const curveOperation: Operation<Lookup> = {
  name: "analysis.curve",
  async read({ inputs, parameters, dtype }, region, context) {
    const result = context.allocate(dtype === "float32" ? dtype : "float64", regionShape(region));
    await context.borrow(inputs[0], region, (block) => {
      const values = valuesOf(block);
      for (let at = 0; at < values.length; at++) result.data[at] = lookUp(values[at], parameters);
    });
    return result;
  },
};

/** The table with rising inputs. */
function rising({ x, y }: Curve): Pick<Lookup, "x" | "y"> {
  if (x.length < 2 || x.length !== y.length || ![...x, ...y].every(Number.isFinite)) {
    throw new GribError("invalid-argument", "a curve needs two or more pairs of finite numbers");
  }
  const sign = Math.sign(x[x.length - 1] - x[0]);
  const bad = x.findIndex((at, i) => i > 0 && ((at - x[i - 1]) * sign < 0 || at === x[i - 2]));
  if (sign === 0 || bad >= 0) {
    const at = Math.max(bad, 1);
    const reason = `a curve's inputs must rise or fall, but ${x[at]} follows ${x[at - 1]}`;
    throw new GribError("invalid-argument", reason);
  }
  const [xs, ys] = [x, y].map((list) => Float64Array.from(sign > 0 ? list : list.toReversed()));
  return { x: xs, y: ys };
}

/**
 * Looks each value up in a table, linearly between its rows, after converting it to the table's units.
 *
 * @example applyCurve(speed, { x: [3, 12, 25], y: [0, 2, 2], xUnits: "m s-1", yUnits: "MW" })
 */
export function applyCurve(cube: Cube, curve: Curve, options: CurveOptions = {}): Cube {
  const { outside = "error", onWarning } = options;
  if (!OUTSIDE.includes(outside)) {
    const reason = `${option("outside")} is one of ${OUTSIDE.join(", ")}, not ${outside}`;
    throw new GribError("invalid-argument", reason);
  }
  requireGridPoints(cube);
  const name = shortName(cube);
  const source = curve.xUnits === undefined ? cube : toUnits(cube, curve.xUnits, { onWarning });
  const last = timeMethodPlaces(source.cellMethods).at(-1);
  if (last !== undefined && source.cellMethods[last].method === "mean") {
    const message = `${name} holds means, and the curve of a mean is not the mean of the curve; apply it first, then average`;
    onWarning?.({ code: "curve-of-means", message });
  }
  const input = isFloat(source.dtype) ? source.data : cast(source.data, "float64");
  const { dtype, shape, chunks } = input;
  const lookup = { ...rising(curve), outside, name };
  const word = curve.name?.replace(/[^\p{L}\d]+/gu, "_").replace(/^_|_$/g, "");
  return derivedCube(source, [source], {
    data: fromOperation(curveOperation, lookup, { inputs: [input], dtype, shape, chunks }),
    units: curve.yUnits ?? "unknown",
    longName: `${curve.name ?? "curve"} from ${cube.longName ?? cube.name}`,
    varName: word ? word.toLowerCase() : `${name}_curve`,
  });
}
