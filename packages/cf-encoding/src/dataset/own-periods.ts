// Statistics whose periods differ by a step share one time variable, since CDO reads only one. The
// rain of a download, for one, ends an hour before its temperature. Each keeps its own in its notes.
import { dense } from "@grib/array";
import { decodeTimes, samplingSeconds, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { formatDate, fromSeconds, parseDate, timeScale, toSeconds } from "@grib/units";
import type { OwnPeriod } from "./notes";

/** A cube on a time variable that may be another's, with its periods that are not as stated there. */
export interface InStep {
  readonly cube: Cube;
  readonly ownPeriods: readonly OwnPeriod[];
}

/** A cell's start, end and point, in seconds. */
type Cell = readonly [number, number, number];

interface Axis {
  readonly time: Coordinate;
  readonly cells: readonly Cell[];
  readonly step?: number;
}

/** Whether two time coordinates can differ only in their values. */
export function isSameKindOfTime(a: Coordinate, b: Coordinate): boolean {
  const keys = ["name", "standardName", "longName", "varName", "units", "calendar"] as const;
  const describe = (time: Coordinate): string =>
    JSON.stringify([keys.map((key) => time[key]), time.attributes, time.dimensions, time.dtype]);
  return a.size === b.size && describe(a) === describe(b);
}

function axisOf(cube: Cube): Axis | undefined {
  const time = timeCoordinate(cube);
  if (!time?.bounds || time.isLazy || time.climatological || time.dimensions.length > 1) {
    return undefined;
  }
  const { points, bounds = [] } = decodeTimes(time);
  const cells = Array.from(points, (point, i): Cell => [bounds[2 * i], bounds[2 * i + 1], point]);
  const methods = cube.cellMethods.filter(({ coordinates }) => coordinates.includes(time.name));
  return { time, cells, step: samplingSeconds(methods) };
}

const differ = (a: Cell, b: Cell) => a.some((value, i) => value !== b[i]);

/** Whether each period is the other axis's, but for a step at either end. None may end later. */
function follows(own: Axis, leader: Axis): boolean {
  const step = own.step ?? leader.step;
  if (step === undefined || !isSameKindOfTime(own.time, leader.time)) return false;
  const isNear = (cell: Cell, i: number) => {
    const [start, end] = cell;
    const other = leader.cells[i];
    const isClose = cell.every((value, part) => Math.abs(value - other[part]) <= step);
    return !differ(cell, other) || (isClose && end <= other[1] && end - start >= 2 * step);
  };
  // Windows that slide by a step are other periods, and not the same ones cut short.
  const areApart = own.cells.every(([start], i) => i === 0 || start >= own.cells[i - 1][1]);
  return (
    areApart && own.cells.every(isNear) && own.cells.some(([, end], i) => end < leader.cells[i][1])
  );
}

/** Puts cubes on the time coordinate of another, where theirs end a step short of it. */
export function inStep(cubes: readonly Cube[]): InStep[] {
  const axes = cubes.map((cube) => (cubes.length > 1 ? axisOf(cube) : undefined));
  const known = axes.filter((axis) => axis !== undefined);
  const leaders = known.filter((axis) => !known.some((other) => follows(axis, other)));
  return cubes.map((cube, at) => {
    const own = axes[at];
    const leader = own && leaders.find((other) => follows(own, other));
    if (!own || !leader) return { cube, ownPeriods: [] };
    const { calendar } = decodeTimes(own.time);
    const text = (time: number) => formatDate(fromSeconds(time, calendar), { precision: "auto" });
    const ownPeriods = own.cells.flatMap((cell, i): OwnPeriod[] => {
      const [start, end, point] = cell.map(text);
      const stored = leader.cells[i].slice(0, 2).map(text);
      return differ(cell, leader.cells[i]) ? [{ stored, bounds: [start, end], point }] : [];
    });
    return { cube: cube.withCoordinate(leader.time), ownPeriods };
  });
}

/** Gives a cube its own periods back, in those cells that still have the bounds that were stored. */
export function withOwnPeriods(cube: Cube, periods: readonly OwnPeriod[] = []): Cube {
  const axis = periods.length > 0 ? axisOf(cube) : undefined;
  if (!axis) return cube;
  const { time, cells } = axis;
  const { calendar } = decodeTimes(time);
  const seconds = (text: string) => toSeconds(parseDate(text, calendar), calendar);
  const byStored = new Map(periods.map((own) => [own.stored.map(seconds).join(), own]));
  const scale = timeScale(time.units, calendar);
  const points = Float64Array.from(time.values);
  const bounds = Float64Array.from(time.boundValues ?? []);
  for (const [i, [start, end]] of cells.entries()) {
    const own = byStored.get([start, end].join());
    if (!own) continue;
    points[i] = scale.fromSeconds(seconds(own.point));
    bounds.set(
      own.bounds.map((text) => scale.fromSeconds(seconds(text))),
      2 * i,
    );
  }
  return cube.withCoordinate(
    time.with({ points: dense(points, time.shape), bounds: dense(bounds, [...time.shape, 2]) }),
  );
}
