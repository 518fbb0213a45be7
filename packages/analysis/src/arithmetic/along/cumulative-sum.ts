import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { cellLimits } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { replaceAxes, withoutRanges } from "@grib/model/internal";
import { derivedCube } from "../derived";
import { shortName } from "../../shared/short-name";
import { inheritedMark } from "../../shared/temperature-sense";
import { axisOf, withCells } from "./axis";
import type { AlongOptions } from "./axis";
import { runningSum } from "./running-sum";

/** Options of `cumulativeSum`. */
export interface CumulativeSumOptions extends AlongOptions, WarningOptions {
  /** Whether totals go on past a missing value, without it. Default: all later ones are missing. */
  readonly skipMissing?: boolean;
}

/** Cells that each reach back to the start of the axis. */
function runningCells(
  cube: Cube,
  coordinate: Coordinate,
  onWarning?: WarningOptions["onWarning"],
): Coordinate {
  const { lower, upper } = cellLimits(coordinate);
  const sign = coordinate.values[0] > coordinate.values[coordinate.size - 1] ? -1 : 1;
  const [starts, ends] = sign < 0 ? [upper, lower] : [lower, upper];
  const gaps = Array.from(starts.subarray(1), (start, i) => {
    const gap = sign * (start - ends[i]);
    return Math.abs(gap) > 1e-4 * (upper[i] - lower[i]) ? gap : 0;
  });
  const cells = `the cells of ${shortName(cube)} along ${coordinate.name}`;
  if (gaps.some((gap) => gap < 0)) {
    const advice = "de-accumulate running totals first";
    throw new GribError(
      "inconsistent",
      `${cells} overlap or are out of order, so they cannot be added up; ${advice}`,
    );
  }
  if (coordinate.bounds && gaps.some((gap) => gap > 0)) {
    onWarning?.({
      code: "gaps",
      message: `${cells} have gaps between them, which the totals leave out`,
    });
  }
  // A running total is valid at its end.
  const points = coordinate.calendar && sign > 0 ? ends : coordinate.values;
  return withCells(
    coordinate,
    Array.from(points, (point, i) => [starts[0], point, ends[i]]),
  );
}

/**
 * Running totals along an axis, each with bounds from the axis's start. Totals of amounts, such as
 * hourly precipitation, are still the same parameter.
 */
export function cumulativeSum(cube: Cube, options: CumulativeSumOptions): Cube {
  const { axis, dimension, coordinate } = axisOf(cube, options);
  const data = runningSum(cube.data, { axis, skipMissing: options.skipMissing ?? false });
  const name = coordinate?.name ?? dimension;
  const last = cube.cellMethods.at(-1);
  const isAmount =
    last?.method === "sum" && last.coordinates.some((each) => each === name || each === dimension);
  const totals = isAmount
    ? cube.with({
        attributes: withoutRanges(cube.attributes),
        origin: { files: cube.origin?.files },
      })
    : derivedCube(cube, [cube], {
        longName: `cumulative sum of ${cube.name}`,
        attributes: inheritedMark(cube, cube.units),
        cellMethods: [...cube.cellMethods, { method: "sum", coordinates: [name] }],
      });
  if (!coordinate) return totals.with({ data, ancillaryVariables: [] });
  const running = runningCells(cube, coordinate, options.onWarning);
  if (!coordinate.calendar)
    return totals.with({ data, ancillaryVariables: [] }).withCoordinate(running);
  // Each total spans several steps or runs, so what described one of them no longer holds.
  return replaceAxes(totals, { axes: [dimension], data, coordinates: [running] });
}
