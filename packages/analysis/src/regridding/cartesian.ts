import { cast, size, transpose } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { SparseMatrix } from "@grib/kernels/weights";
import { convertUnits, guessBounds, loadCoordinates, periodOf } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { replaceAxes, withoutRanges } from "@grib/model/internal";
import { methodFor, moveValues } from "../shared/move-values";
import { applyWeights } from "./apply/apply";
import { axesOf } from "./domain";
import { AXIS_METHODS, checkMethod } from "./methods";
import type { RegridMethod } from "./methods";
import type { RegridOptions } from "./options";
import { checkTargetSize } from "./targets";
import { Axis } from "./weights/axis";
import { linearMatrix, overlapMatrix } from "./weights/separable";
import { MatrixBuilder, rowCount } from "./weights/sparse";

/** For each coordinate by name: its new points, or a coordinate with its own units and bounds. */
export type AxisTargets = Readonly<Record<string, Coordinate | ArrayLike<number>>>;

/** Options of `regridAxes`. */
export interface AxisRegridOptions extends Pick<
  RegridOptions,
  "minValid" | "asScalars" | "onWarning"
> {
  /** Default: `linear`. */
  readonly method?: "linear" | "nearest" | "conservative";
}

function edgesOf(coordinate: Coordinate): Float64Array {
  const bounds =
    coordinate.boundValues ?? guessBounds(coordinate).boundValues ?? new Float64Array();
  return bounds.map((edge, at) => (at & 1 ? Math.max : Math.min)(edge, bounds[at ^ 1]));
}

function matrixOf(source: Coordinate, target: Coordinate, method: RegridMethod): SparseMatrix {
  const period = periodOf(source);
  if (method === "conservative") return overlapMatrix(edgesOf(source), edgesOf(target), period);
  const axis = new Axis(source.values, period);
  if (method === "linear") return linearMatrix(axis, target.values);
  const matrix = new MatrixBuilder(target.size, source.size);
  target.values.forEach((value, row) => {
    if (axis.covers(value, source.boundValues))
      matrix.add(row, axis.indexAt(axis.nearestRank(value)), 1);
  });
  return matrix.finish();
}

async function axisMove(source: Coordinate, given: AxisTargets[string], method: RegridMethod) {
  const { name, dimensions, units, calendar } = source;
  if (dimensions.length !== 1 || source.isText || (source.size > 1 && source.direction === 0)) {
    throw new GribError(
      "invalid-argument",
      `${name} must be numbers that rise or fall along one axis`,
    );
  }
  const target =
    "points" in given
      ? await given.load()
      : source.with({ points: Float64Array.from(given), bounds: undefined, role: undefined });
  if (target.dimensions.length !== 1) {
    throw new GribError("invalid-argument", `the target for ${name} must lie along one axis`);
  }
  if (target.calendar !== calendar) {
    const reason = `${name} has the calendar ${calendar ?? "none"}, and its target ${target.calendar ?? "none"}`;
    throw new GribError("mismatch", reason);
  }
  const comparable = target.units === units ? target : convertUnits(target, units);
  const matrix = matrixOf(source, comparable, method);
  return { dimension: dimensions[0], matrix, coordinate: target.with({ name, dimensions }) };
}

/** The body of `regridAxes`. */
export async function regridCartesian(
  given: Cube,
  targets: AxisTargets,
  options: AxisRegridOptions,
): Promise<Cube> {
  const { minValid, asScalars, method: asked = "linear" } = options;
  checkMethod(asked, AXIS_METHODS);
  const names = Object.keys(targets);
  const cube = await loadCoordinates(given, { names });
  const method = asScalars ? asked : methodFor(cube, asked, options);
  const moves = await Promise.all(
    names.map((name) => axisMove(cube.coordinate(name), targets[name], method)),
  );
  const axes = moves.map(({ dimension }) => dimension);
  if (axes.length === 0 || new Set(axes).size < axes.length) {
    throw new GribError("invalid-argument", "give one target for each axis to regrid");
  }
  checkTargetSize(size(moves.map(({ matrix }) => rowCount(matrix))), "the target");

  function move(values: AnyArray, dimensions = cube.dimensions): LazyArray {
    const own = dimensions.flatMap((name) => moves.filter(({ dimension }) => dimension === name));
    const factors = own.map(({ matrix }) => matrix);
    const moved = own.map(({ dimension }) => dimension);
    const weights = {
      factors,
      sourceShape: factors.map(({ columns }) => columns),
      targetShape: factors.map(rowCount),
    };
    const trailing = applyWeights(values, weights, { axes: axesOf(dimensions, moved), minValid });
    return transpose(
      trailing,
      axesOf([...dimensions.filter((name) => !moved.includes(name)), ...moved], dimensions),
    );
  }
  const replaced = moves.map(({ coordinate }) => coordinate);
  const terms = [...new Set(cube.formulas.flatMap((formula) => Object.values(formula.terms)))]
    .map((name) => cube.coordinate(name))
    .filter(
      (term) =>
        term.dimensions.some((name) => axes.includes(name)) &&
        !replaced.some(({ name }) => name === term.name),
    )
    .map((term) => term.with({ points: move(term.points, term.dimensions), bounds: undefined }));
  const data = asScalars ? move(cube.data) : moveValues(cube, move, method);
  return replaceAxes(cube, {
    data: method === "nearest" ? cast(data, cube.dtype) : data,
    axes,
    dimensions: cube.dimensions,
    coordinates: [...replaced, ...terms],
    attributes: withoutRanges(cube.attributes),
    ...(method !== "nearest" && { flags: undefined }),
  });
}
