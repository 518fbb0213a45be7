import { GribError, option, unsuitable } from "@grib/errors";
import {
  collapseCoordinate,
  decodeTimes,
  guessBounds,
  isLatitude,
  isLongitude,
  timeCoordinate,
} from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { horizontalAxes, isHorizontal } from "../../shared/horizontal-axes";
import { shortName } from "../../shared/short-name";
import { timesOf } from "../time/analyse";

/** Something that a statistic is taken over. */
export interface Target {
  /** What the cell method calls it. */
  readonly name: string;
  /** None for a scalar coordinate. */
  readonly dimensions: readonly string[];
}

const ALIASES = new Map([
  ["member", "realization"],
  ["run", "forecast_reference_time"],
  ["step", "forecast_period"],
]);

function coordinateMeant(cube: Cube, word: string): Coordinate | undefined {
  if (word === "time") return timeCoordinate(cube);
  const named = cube.findCoordinate(word) ?? cube.findCoordinate(ALIASES.get(word) ?? word);
  if (named || cube.dimensions.includes(word)) return named;
  if (/^lat(itude)?$/.test(word)) return cube.coordinates.find(isLatitude);
  if (/^lon(gitude)?$/.test(word)) return cube.coordinates.find(isLongitude);
  if (word === "member") return cube.findCoordinate("number");
  const axis =
    word === "level" ? "Z" : (["X", "Y", "Z", "T"] as const).find((each) => each === word);
  return axis && cube.findCoordinate({ axis });
}

/** Finds what a word of `over` means for a cube. */
export function targetOf(cube: Cube, word: string): Target {
  if (word === "area" && cube.coordinates.some(isHorizontal)) {
    return { name: "area", dimensions: horizontalAxes(cube) };
  }
  const coordinate = coordinateMeant(cube, word);
  if (coordinate) return coordinate;
  if (cube.dimensions.includes(word)) return { name: word, dimensions: [word] };
  const known = [...new Set([...cube.coordinates.map(({ name }) => name), ...cube.dimensions])];
  const problem =
    word === "area"
      ? "horizontal grid"
      : word === "time"
        ? "time coordinate"
        : `coordinate ${word}`;
  throw unsuitable(`${shortName(cube)} has no ${problem}; it has ${known.join(", ") || "none"}`);
}

const isRun = ({ name }: Coordinate): boolean => name === "forecast_reference_time";
const isStep = ({ name }: Coordinate): boolean => name === "forecast_period";

/** Coordinates that share their axes cannot be reduced one without the other. */
const PAIRS = [
  [isLongitude, isLatitude, `for zonal means of rows, group with ${option("by", "latitude")}`],
  [isLatitude, isLongitude, "regrid it first"],
  [isRun, isStep, "select one step first"],
  [isStep, isRun, "select one run first"],
] as const;

/** Refuses a target whose axes would take with them a coordinate that was not named. */
export function checkTargets(cube: Cube, targets: readonly Target[]): void {
  for (const [isOne, isOther, advice] of PAIRS) {
    const [one, other] = [isOne, isOther].map((test) => cube.coordinates.find(test));
    if (!one || !other || !targets.includes(one) || targets.includes(other)) continue;
    if (other.size < 2 || !other.dimensions.every((name) => one.dimensions.includes(name)))
      continue;
    const reason = `${shortName(cube)} has no axis along which ${one.name} varies and ${other.name} does not`;
    throw new GribError("mismatch", `${reason}; ${advice}`);
  }
}

/** What a cell method calls some axes: `area` for both horizontal ones, else their coordinates. */
export function methodNames(cube: Cube, dimensions: readonly string[]): string[] {
  const horizontal = horizontalAxes(cube);
  const isLine =
    horizontal.length === 1 && cube.dimensionCoordinate(horizontal[0])?.axis !== undefined;
  const isArea = !isLine && horizontal.every((name) => dimensions.includes(name));
  const names = dimensions.map((name) =>
    isArea && horizontal.includes(name) ? "area" : (cube.dimensionCoordinate(name)?.name ?? name),
  );
  return [...new Set(names)];
}

function collapsed(cube: Cube, coordinate: Coordinate): Coordinate {
  if (coordinate.calendar) {
    const time = decodeTimes(coordinate);
    const all = time.bounds ?? time.points;
    const [start, end] = [Math.min, Math.max].map((pick) => all.reduce((a, b) => pick(a, b)));
    return timesOf(time, [{ start, end }], []);
  }
  // Points of a grid stand for cells, so the result covers a little more than they do.
  const leads = cube.dimensionCoordinate(coordinate.dimensions[0]) === coordinate;
  const isCells = leads && isHorizontal(coordinate) && !coordinate.bounds && coordinate.size > 1;
  return collapseCoordinate(isCells ? guessBounds(coordinate) : coordinate);
}

/** One cell in place of each coordinate that says where the values on some axes were. */
export function collapsedCoordinates(cube: Cube, dimensions: readonly string[]): Coordinate[] {
  return cube.coordinates
    .filter((coordinate) => {
      const { isLazy, isText, grid, mesh, dimensions: own } = coordinate;
      if (own.length === 0 || isLazy || isText || grid || mesh) return false;
      const leads = cube.dimensionCoordinate(own[0]) === coordinate;
      return own.every((name) => dimensions.includes(name)) && (leads || isHorizontal(coordinate));
    })
    .map((coordinate) => collapsed(cube, coordinate));
}
