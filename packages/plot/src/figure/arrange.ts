import { GribError } from "@grib/errors";
import type { Grid, PointGrid } from "@grib/geo";
import { horizontalGrid, loadCoordinates, timeCoordinate } from "@grib/model";
import type { Cube, HorizontalGrid } from "@grib/model";
import type { PlotOptions } from "../options";

/** What an axis of a cube stands for. `label` is a list of things, such as stations or regions. */
export type Role = "time" | "level" | "member" | "label" | "other";

/** Which of a cube's axes go where. */
export type PanelAxes = {
  /** The axes of one panel: y and x of a field, or those that number lines and then the lines' own. */
  readonly axes: readonly string[];
  /** The axes that number the panels. */
  readonly rest: readonly string[];
} & (
  | { readonly kind: "map"; readonly grid: HorizontalGrid }
  | { readonly kind: "series" | "profile" | "section" }
);

/** More lines than this cannot be told apart by colour. */
const MOST_LINES = 10;
const MOST_FOR_LINES = 4;

/** The length of one of a cube's axes. */
export function lengthOf(cube: Cube, dimension: string): number {
  return cube.shape[cube.dimensions.indexOf(dimension)];
}

/** The same cube with what a plot needs of its coordinates in memory, and harmonics on a grid. */
export async function drawable(given: Cube, options: PlotOptions): Promise<Cube> {
  if (given.dtype === "string") {
    throw new GribError("unsupported", `${given.name} holds text, which cannot be plotted`);
  }
  if (given.shape.includes(0)) throw new GribError("not-found", `${given.name} has no values`);
  const indexed = given.coordinates.find(({ grid }) => grid && grid.kind !== "unstructured");
  if (indexed?.grid?.kind === "spectral") {
    const { regrid } = await import("@grib/analysis");
    const target = indexed.grid.k > 106 ? "0.25x0.25" : "0.5x0.5";
    return regrid(given, target, { onWarning: options.onWarning });
  }
  const needed = given.coordinates.filter(({ dimensions, axis }) =>
    axis === "X" || axis === "Y" ? !indexed : dimensions.length < 2 || axis === "T",
  );
  const names = needed.filter(({ grid }) => !grid).map(({ name }) => name);
  return loadCoordinates(given, { ...options, names });
}

/** What an axis stands for, going by the coordinates along it. */
export function roleOf(cube: Cube, dimension: string): Role {
  const along = cube.coordinates.filter(({ dimensions }) => dimensions.join() === dimension);
  const lead = cube.dimensionCoordinate(dimension);
  const isMember = /^(realization|(ensemble_)?member|number)$/;
  if (along.some(({ name, standardName }) => isMember.test(standardName ?? name))) return "member";
  if (lead?.axis === "Z") return "level";
  if (lead?.axis === "X" || lead?.axis === "Y") return "other";
  if (along.some(({ calendar, name }) => calendar ?? name === "forecast_period")) return "time";
  if (along.some(({ axis }) => axis === "Z") && !along.some(({ axis }) => axis === "X"))
    return "level";
  const isNamed = along.some(({ isText }) => isText);
  const isPlace = along.some(({ axis }) => axis === "X");
  const isMeasured = lead && !/^(1|unknown)$/.test(lead.units);
  return (isNamed || isPlace) && !isMeasured ? "label" : "other";
}

/** The grid, if it spreads over an area. A few stations with series, or a track, make no map. */
function mappable(cube: Cube, isAsked: boolean): HorizontalGrid | undefined {
  const found = horizontalGrid(cube);
  const spread = found?.dimensions.filter((name) => lengthOf(cube, name) > 1) ?? [];
  if (!found || isAsked) return found;
  const isFlat = found.grid.kind === "rectilinear" || found.dimensions.length === 2;
  if (spread.length < (isFlat ? 2 : 1)) return undefined;
  if (!isStations(found.grid) || cube.mesh) return found;
  const others = cube.dimensions.filter((name) => name !== spread[0] && lengthOf(cube, name) > 1);
  const isTrack = timeCoordinate(cube)?.dimensions.includes(spread[0]) ?? false;
  const isFew = lengthOf(cube, spread[0]) <= MOST_LINES;
  const isList = roleOf(cube, spread[0]) === "label";
  return others.length > 0 && (isFew || isTrack || !isList) ? undefined : found;
}

/** The y and x of a section. Time runs down a Hovmöller diagram of longitude, and across others. */
function sectionAxes(cube: Cube, axes: readonly string[]): string[] {
  const having = (role: Role) => axes.filter((name) => roleOf(cube, name) === role);
  const [level] = having("level");
  const order = [...having("other").reverse(), ...having("time"), ...having("label"), ...axes];
  const [first, second] = [...new Set(order)].filter((name) => name !== level);
  if (level) return [level, first];
  const isUpright =
    cube.dimensionCoordinate(first)?.axis !== "X" && roleOf(cube, second) === "time";
  return isUpright ? [first, second] : [second, first];
}

function shapeError(cube: Cube, need: string): GribError {
  const axes = cube.dimensions.map((name, axis) => `${name}: ${cube.shape[axis]}`).join(", ");
  return new GribError("mismatch", `${need}, and ${cube.name} has ${axes || "a single value"}`);
}

/** Chooses the kind of plot, unless it is given, and the part that each axis plays. */
export function arrange(cube: Cube, asked: PlotOptions["kind"]): PanelAxes {
  const free = cube.dimensions.filter((name) => lengthOf(cube, name) > 1);
  const besides = (axes: readonly string[]) => free.filter((name) => !axes.includes(name));
  const grid = (asked ?? "map") === "map" ? mappable(cube, asked === "map") : undefined;
  if (grid) return { kind: "map", grid, axes: grid.dimensions, rest: besides(grid.dimensions) };
  if (asked === "map") throw shapeError(cube, "a map needs latitudes and longitudes");
  if (free.length === 0) throw shapeError(cube, "a plot needs an axis with several values");

  const having = (...roles: Role[]) =>
    roles.flatMap((role) => free.filter((name) => roleOf(cube, name) === role));
  const isLong = (name: string): boolean => lengthOf(cube, name) > MOST_LINES;
  const measured = having("time", "other", "level");
  const spans = [...measured, ...having("label").filter(isLong)];
  // An axis with a few points makes lines, and not a coarse section.
  const long = spans.filter((name) => lengthOf(cube, name) > MOST_FOR_LINES);
  const main = long.at(0) ?? spans.at(0) ?? free[0];
  const isLevel = roleOf(cube, main) === "level";
  const kind = asked ?? (long.length > 1 ? "section" : isLevel ? "profile" : "series");
  if (kind === "section") {
    if (free.length < 2) throw shapeError(cube, "a section needs two axes with several values");
    const axes = sectionAxes(cube, [long, spans].find(({ length }) => length > 1) ?? free);
    return { kind, axes, rest: besides(axes) };
  }
  const along = kind === "profile" ? having("level").at(0) : asked ? (spans.at(0) ?? main) : main;
  if (along === undefined) throw shapeError(cube, "a profile needs several levels");
  const others = besides([along]);
  const member = others.find((name) => roleOf(cube, name) === "member");
  const lines = member ?? others.findLast((name) => !isLong(name));
  const axes = lines === undefined ? [along] : [lines, along];
  return { kind, axes, rest: besides(axes) };
}

/** Whether a grid is a list of positions with no cells around them. */
export function isStations(grid: Grid): grid is PointGrid {
  return grid.kind === "points" && grid.shape.length < 2 && !grid.corners && !grid.parent;
}
