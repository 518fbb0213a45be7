import { dense, elementwise, index, inMemory, lazy } from "@grib/array";
import { GribError, isGribError, option } from "@grib/errors";
import {
  cellSizes,
  Coordinate,
  decodeTimes,
  guessBounds,
  isLatitude,
  isLongitude,
} from "@grib/model";
import type { Cube } from "@grib/model";
import { amountsIn, meanSeconds } from "@grib/model/internal";
import {
  addMonths,
  areConvertible,
  differenceUnits,
  fromSeconds,
  isValidUnit,
  multiplyUnits,
  toSeconds,
} from "@grib/units";
import { sizeAlong } from "../groups/partition";
import { horizontalAxes, isHorizontal } from "../../shared/horizontal-axes";
import { shortName } from "../../shared/short-name";
import { secondsOf } from "../time/coverage";
import type { TimeAnalysis } from "../time/analyse";
import { spreadOver } from "./align";
import type { OnAxes } from "./align";
import { cellAreas } from "./cell-areas";

const DAY = 86400;

/** The label of the weights that go by time. */
export const TIME_WEIGHTS = "length of time";

/** One of the arrays whose product is the weight of each value. */
export interface Factor extends OnAxes {
  readonly units: string;
  /** What the result says that it was weighted by. */
  readonly label: string;
}

const isAngle = (coordinate: Coordinate): boolean =>
  isLatitude(coordinate) ||
  isLongitude(coordinate) ||
  /^grid_l(at|ong)itude$/.test(coordinate.name);

/** A single row or column has no width of its own, but any width gives the same relative areas. */
function withNominalWidths(cube: Cube): Cube {
  const single = cube.coordinates.filter((c) => isAngle(c) && c.size === 1 && !c.bounds);
  const widened = single.reduce(
    (each, c) => each.withCoordinate(guessBounds(c, { size: 1e-3 })),
    cube,
  );
  if (cube.coordinates.some(({ axis }) => axis === "X")) return widened;
  const crs = cube.findCoordinate("grid_latitude")?.crs;
  const naming = crs
    ? { standardName: "grid_longitude", units: "degrees", crs }
    : { standardName: "longitude", units: "degrees_east" };
  return widened.withCoordinate(new Coordinate({ ...naming, points: 180, bounds: [0, 360] }));
}

/** The cell areas. Unless they must be `absolute`, only their ratios along `reduced` are right. */
export function areaFactor(cube: Cube, reduced: readonly string[], absolute: boolean): Factor {
  let areas: Cube;
  try {
    areas = cellAreas(absolute ? cube : withNominalWidths(cube));
  } catch (cause) {
    if (!isGribError(cause)) throw cause;
    const advice = `give it an area cell measure, or other weights (${option("weights", "none")})`;
    const reason = `${shortName(cube)} cannot be weighted by area: ${cause.reason}; ${advice}`;
    throw new GribError("mismatch", reason, { cause });
  }
  const { data, dimensions } = areas;
  const factor = { data, dimensions, units: "m2", label: "area" };
  const leaders = dimensions.map((name) => cube.dimensionCoordinate(name));
  const isProduct =
    !cube.cellMeasures.some(({ measure, data }) => measure === "area" && data) &&
    leaders.every((leader) => leader && isAngle(leader));
  const values = inMemory(data);
  if (absolute || !isProduct || !values) return factor;
  // A row's areas stand in the same ratios as any other row's, and so do a column's.
  const picks = dimensions.map((name) =>
    reduced.includes(name) ? null : sizeAlong(cube, [name]) >> 1,
  );
  return {
    ...factor,
    data: index(values, picks),
    dimensions: dimensions.filter((name) => reduced.includes(name)),
  };
}

/** The seconds that each sample of a series stands for. */
export function timeFactor({ cube, dimension, series, kind }: TimeAnalysis): Factor {
  const lengths = new Float64Array(sizeAlong(cube, [dimension])).fill(series.length);
  const { amount } = kind;
  // Each total in a mean of monthly or yearly totals counts the same.
  const each = amount && meanSeconds(amount.interval, series.clock);
  for (const sample of series.samples) {
    lengths[sample.index] = each
      ? each * amountsIn(sample, amount, series.clock)
      : secondsOf(sample, series);
  }
  return { data: dense(lengths), dimensions: [dimension], units: "s", label: TIME_WEIGHTS };
}

/** The seconds of each cell of a climatology that lie in its first year or day. */
export function cycleLengths({ cellMethods }: Cube, coordinate: Coordinate): Float64Array {
  const isDaily = cellMethods.some(({ within }) => within === "days");
  const { points, bounds = new Float64Array(), calendar } = decodeTimes(coordinate);
  return points.map((_, i) => {
    const [start, end] = [bounds[2 * i], bounds[2 * i + 1]];
    if (isDaily) return (end - start) % DAY || DAY;
    const last = fromSeconds(end, calendar);
    const years = last.year - fromSeconds(start, calendar).year;
    const endIn = (back: number) =>
      toSeconds(addMonths(last, -12 * back, calendar), calendar) - start;
    return endIn(years) > 0 ? endIn(years) : endIn(years - 1);
  });
}

/**
 * Cells that meet half way between points. Those of a grid reach as far beyond its ends. Levels do
 * not: a result states their range as its bounds, so the outer cells end at the outer levels.
 */
function guessedCells(leader: Coordinate): Coordinate {
  const cells = guessBounds(leader);
  if (isHorizontal(leader) || !cells.boundValues) return cells;
  const { values } = leader;
  const bounds = cells.boundValues.with(0, values[0]).with(-1, values[values.length - 1]);
  return cells.with({ bounds: dense(bounds, [leader.size, 2]) });
}

/** The extent of the cells along an axis, from bounds; with `guess`, from the spacing if need be. */
export function lengthFactor(cube: Cube, dimension: string, guess: boolean): Factor | undefined {
  const leader = cube.dimensionCoordinate(dimension);
  if (!leader || leader.grid || leader.mesh || (!leader.bounds && !guess)) return undefined;
  const factor = { dimensions: [dimension], label: `${leader.name} extent` };
  if (leader.climatological) {
    return { ...factor, data: dense(cycleLengths(cube, leader)), units: "s" };
  }
  const sizes = cellSizes(leader.bounds ? leader : guessedCells(leader));
  if (!sizes.some((size) => size > 0)) return undefined;
  return { ...factor, data: dense(sizes), units: differenceUnits(leader.units) };
}

/** The cell volumes: a cell measure, or the areas times the thickness of the levels. */
export function volumeFactor(cube: Cube): Factor {
  const own = cube.cellMeasures.find(({ measure, data }) => measure === "volume" && data);
  if (own?.data) return { ...own, data: own.data, units: own.units ?? "m3", label: "volume" };
  const level = cube.dimensions.find((name) => cube.dimensionCoordinate(name)?.axis === "Z");
  const thickness = level === undefined ? undefined : lengthFactor(cube, level, true);
  if (!thickness || !isValidUnit(thickness.units) || !areConvertible(thickness.units, "m")) {
    const reason = "has neither a volume cell measure nor levels of height or depth";
    throw new GribError("mismatch", `${shortName(cube)} ${reason}`);
  }
  const area = areaFactor(cube, horizontalAxes(cube), true);
  const dimensions = [...thickness.dimensions, ...area.dimensions];
  const [a, b] = [thickness, area].map((factor) => lazy(spreadOver(factor, cube, dimensions)));
  const units = multiplyUnits(thickness.units, area.units);
  return { data: elementwise("multiply", a, b), dimensions, units, label: "volume" };
}
