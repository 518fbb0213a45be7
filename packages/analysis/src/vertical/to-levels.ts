import { fromOperation, lazy } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import { GribError, unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { Coordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { replaceAxes } from "@grib/model/internal";
import { convertValue } from "@grib/units";
import { withoutLevelCodes } from "../arithmetic/derived";
import { methodFor, moveValues } from "../shared/move-values";
import { throwInvalidArgument } from "../shared/invalid-argument";
import { shortName } from "../shared/short-name";
import { betweenLevelsOperation } from "./between-levels";
import { heightsOf } from "./height";
import { pressuresOf } from "./pressure";
import type { Support } from "./support";

/** Options of `toLevels`. Give one of `pressure`, `height` and `altitude`. */
export interface LevelOptions extends WarningOptions {
  /** In hPa. */
  readonly pressure?: readonly number[];
  /** In m above the ground. */
  readonly height?: readonly number[];
  /** In m above the sea. */
  readonly altitude?: readonly number[];
  /** The units of those levels, where they are others. */
  readonly units?: string;
  /** Other cubes, among which are the fields that place the levels: `lnsp`, `t`, `q`, orography. */
  readonly support?: Support;
  /** `log` is linear in the logarithm of pressure. Default: `linear`. */
  readonly method?: "linear" | "log" | "nearest";
  /** Beyond the top and the lowest level: `missing` (the default), or that level's value. */
  readonly outside?: "missing" | "clamp";
}

/** The dimension along which a cube has several levels, if it has. */
export function verticalDimension(cube: Cube): string | undefined {
  const isLevel = ({ axis, name, dimensions, size }: Coordinate): boolean =>
    dimensions.length === 1 && size > 1 && (axis === "Z" || /^(hybrid|model_level)/.test(name));
  return cube.coordinates.find(isLevel)?.dimensions[0];
}

function targetOf(options: LevelOptions): Coordinate {
  const [kind, ...others] = (["pressure", "height", "altitude"] as const).filter(
    (key) => options[key],
  );
  if (!kind || others.length > 0)
    throwInvalidArgument("give levels of one kind: pressure, height or altitude");
  const isPressure = kind === "pressure";
  const points = [...new Set(options[kind])];
  if (
    points.length === 0 ||
    !points.every((level) => Number.isFinite(level) && (level > 0 || !isPressure))
  ) {
    throwInvalidArgument(`the levels must be numbers${isPressure ? " above zero" : ""}`);
  }
  if (options.method === "log" && !isPressure)
    throwInvalidArgument("the method log is only for pressure levels");
  const direction = points[0] > points[points.length - 1] ? -1 : 1;
  return new Coordinate({
    standardName: isPressure ? "air_pressure" : kind,
    units: options.units ?? (isPressure ? "hPa" : "m"),
    attributes: { positive: isPressure ? "down" : "up" },
    points: Float64Array.from(points.sort((a, b) => direction * (a - b))),
  });
}

function positionsOf(cube: Cube, options: LevelOptions): LazyArray {
  const { support = [], onWarning } = options;
  if (options.pressure) return pressuresOf(cube, support).full;
  return heightsOf(cube, support, { above: options.height ? "ground" : "sea", onWarning }).data;
}

/**
 * Interpolates each column of a cube to pressure or height levels. The result is the same parameter.
 *
 * @example toLevels(t, { pressure: [850, 500], support: lnsp })
 */
export function toLevels(cube: Cube, options: LevelOptions): Cube {
  const { method = "linear", outside = "missing" } = options;
  if (!["linear", "log", "nearest"].includes(method))
    throwInvalidArgument(`the method is linear, log or nearest, not ${method}`);
  if (!["missing", "clamp"].includes(outside))
    throwInvalidArgument(`outside is missing or clamp, not ${outside}`);
  const target = targetOf(options);
  const dimension = verticalDimension(cube);
  if (dimension === undefined) {
    throw unsuitable(`${shortName(cube)} has no axis of levels to interpolate along`);
  }
  if (!cube.findCoordinates({ dimensions: [dimension] }).some(({ direction }) => direction !== 0)) {
    throw new GribError("inconsistent", `the levels of ${shortName(cube)} are not in order`);
  }
  const axis = cube.dimensions.indexOf(dimension);
  const targets = Array.from(target.values, (level) =>
    convertValue(level, target.units, options.pressure ? "Pa" : "m"),
  );
  const parameters = { axis, targets, method: methodFor(cube, method, options), outside };
  const positions = positionsOf(cube, options);
  const move = (values: AnyArray): LazyArray =>
    fromOperation(betweenLevelsOperation, parameters, {
      dtype: "float64",
      shape: cube.shape.with(axis, targets.length),
      chunks: cube.data.chunks.with(axis, [targets.length]),
      inputs: [lazy(values), positions],
    });
  const data = moveValues(cube, move, parameters.method);
  const terms = cube.formulas.flatMap((formula) => Object.values(formula.terms));
  const coordinates = cube.coordinates.filter(({ name }) => !terms.includes(name));
  return replaceAxes(withoutLevelCodes(cube).with({ coordinates, formulas: [] }), {
    axes: [dimension, target.name],
    data,
    dimensions: cube.dimensions.with(axis, target.name),
    coordinates: [target],
  });
}
