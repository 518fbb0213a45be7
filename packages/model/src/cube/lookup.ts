import { unsuitable } from "@grib/errors";
import type { Axis } from "../coordinates/axis";
import type { Coordinate } from "../coordinates/coordinate";
import { sameList } from "./arrays";
import type { Attributes } from "./metadata";
import { hasName, listNames } from "./names";
import type { CubeContents } from "./parts";

/** Properties that a coordinate must all have. */
export interface CoordinateQuery {
  /** Any of its names. */
  readonly name?: string;
  readonly standardName?: string;
  readonly longName?: string;
  readonly varName?: string;
  readonly axis?: Axis;
  /** Exactly the axes that it spans; `[]` for scalars. */
  readonly dimensions?: readonly string[];
  /** One of the axes that it spans. */
  readonly spans?: string;
  readonly attributes?: Attributes;
}

function answers(coordinate: Coordinate, query: CoordinateQuery): boolean {
  const keys = ["standardName", "longName", "varName", "axis"] as const;
  return (
    (query.name === undefined || hasName(coordinate, query.name)) &&
    keys.every((key) => query[key] === undefined || query[key] === coordinate[key]) &&
    (!query.dimensions || sameList(query.dimensions, coordinate.dimensions)) &&
    (query.spans === undefined || coordinate.dimensions.includes(query.spans)) &&
    Object.entries(query.attributes ?? {}).every(([key, value]) =>
      sameList([value].flat(), [coordinate.attributes[key]].flat()),
    )
  );
}

/** The coordinates that answer a query, best first: an exact name, then those that lead an axis. */
export function queryCoordinates(cube: CubeContents, query: CoordinateQuery): Coordinate[] {
  const found = cube.coordinates.filter((coordinate) => answers(coordinate, query));
  if (found.length < 2) return found;
  const rank = (coordinate: Coordinate): number => {
    const [dimension] = coordinate.dimensions;
    if (coordinate.name === query.name) return 0;
    const leads = dimension !== undefined && leadingCoordinate(cube, dimension) === coordinate;
    // Of a cube's times, the valid time is the one meant.
    return (leads ? 1 : 2) + (coordinate.standardName === "forecast_reference_time" ? 2 : 0);
  };
  return found.sort((first, second) => rank(first) - rank(second));
}

/** The coordinate of a name, or else the best of those that have it among their other names. */
export function coordinateNamed(cube: CubeContents, name: string): Coordinate | undefined {
  return cube.coordinates.find((each) => each.name === name) ?? queryCoordinates(cube, { name })[0];
}

/** The strictly monotonic coordinate that leads an axis. */
export function leadingCoordinate(cube: CubeContents, dimension: string): Coordinate | undefined {
  const along = cube.coordinates.filter(
    ({ dimensions, role }) =>
      dimensions.length === 1 && dimensions[0] === dimension && role !== "auxiliary",
  );
  const named =
    along.find(({ role }) => role === "dimension") ??
    along.find(({ name }) => name === dimension) ??
    along.find(({ varName }) => varName === dimension);
  if (named) return named.direction === 0 ? undefined : named;
  // Stations that happen to lie in order are still stations.
  const axes = along.map(({ axis }) => axis);
  const scattered = axes.includes("X") && axes.includes("Y");
  return along.find(
    ({ direction }, i) => direction !== 0 && !(scattered && (axes[i] === "X" || axes[i] === "Y")),
  );
}

/** The name of an axis, given that name or the name of a 1-D coordinate along it. */
export function resolveDimension(cube: CubeContents, name: string): string {
  if (cube.dimensions.includes(name)) return name;
  const spanned = coordinateNamed(cube, name)?.dimensions;
  if (spanned?.length === 1) return spanned[0];
  const problem = !spanned
    ? `has no dimension ${name}`
    : `has ${name} as a ${spanned.length === 0 ? "scalar" : `${spanned.length}-D`} coordinate`;
  const known = `its dimensions are ${listNames(cube.dimensions)}`;
  throw unsuitable(`${cube.name} ${problem}; ${known}`);
}
