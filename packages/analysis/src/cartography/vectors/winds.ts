import { codesInFrame, withoutFrame } from "@grib/codes/internal";
import { GribError, option, unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Crs } from "@grib/geo";
import { convertUnits, Coordinate, horizontalGrid, withoutIdentity } from "@grib/model";
import type { Cube } from "@grib/model";
import { withoutRanges } from "@grib/model/internal";
import { GEOGRAPHIC, nativeCrs, knownGrid } from "../horizontal";
import { xyGrids } from "../positions";
import type { Axes } from "./axes";
import { checkVector, componentOf, FOREIGN_AXES, partnerOf, standardNameIn } from "./components";
import type { Frame } from "./components";
import { sameAxes, turnVector } from "./rotation";

/** Which way components point: east and north, along their own grid, or along another system's x and y. */
export type VectorAxes = Frame | Crs;

/** Options of the functions that take a vector. */
export interface VectorOptions extends WarningOptions {
  /** Which way the given components point. Default: as their names and codes say. */
  readonly from?: VectorAxes;
}

/** The systems whose axes meet at right angles on the ground. */
const SQUARE = /longitude|conformal|mercator|stereographic|cylindrical/;

/** The axes of a cube's own grid, unless they cannot be known. */
function ownAxes(cube: Cube): Axes | undefined {
  const crs = nativeCrs(cube);
  const grid = horizontalGrid(cube)?.grid;
  if (crs.kind !== GEOGRAPHIC.kind || (grid && grid.kind !== "points")) return crs;
  return grid?.kind === "points" && grid.shape[1] > 1 ? "rows" : undefined;
}

function resolve(axes: VectorAxes, cube: Cube): Axes {
  if (axes !== "earth" && axes !== "grid" && typeof axes !== "object") {
    throw new GribError(
      "invalid-argument",
      `axes are earth, grid or a reference system, not ${String(axes)}`,
    );
  }
  const found = axes === "grid" ? ownAxes(cube) : axes === "earth" ? GEOGRAPHIC : axes;
  if (found) return found;
  throw unsuitable(`${cube.name} has no rows or reference system that say which way its x points`);
}

/** Whether it matters which way a cube's components are said to point. */
function isTurnedGrid(cube: Cube): boolean {
  const own = ownAxes(cube);
  return own !== undefined && !sameAxes(own, GEOGRAPHIC);
}

/** Checks a vector, and gives it in one set of units, with the axes along which it lies. */
export function readVector(
  u: Cube,
  v: Cube,
  { from }: VectorOptions,
): { pair: [Cube, Cube]; axes: Axes } {
  checkVector(u, v);
  knownGrid(u);
  const said = componentOf(u)?.frame ?? componentOf(v)?.frame;
  const stated =
    from ??
    (FOREIGN_AXES in u.attributes ? undefined : (said ?? (isTurnedGrid(u) ? undefined : "earth")));
  if (!stated) {
    const advice = `Give ${option("from")}, or the standard names x_wind and y_wind, or eastward_wind and northward_wind`;
    throw new GribError(
      "ambiguous",
      `nothing says which way ${u.name} and ${v.name} point. ${advice}`,
    );
  }
  return { pair: [u, convertUnits(v, u.units)], axes: resolve(stated, u) };
}

function inFrame(cube: Cube, part: 0 | 1, frame: Frame): Cube {
  const { [FOREIGN_AXES]: _axes, ...attributes } = withoutFrame(withoutRanges(cube.attributes));
  const { standardName, origin } = cube;
  return cube.with({
    standardName: standardName && standardNameIn(frame, standardName, part),
    attributes,
    codes: codesInFrame(cube.codes, frame, {
      isNamed: Boolean(standardName),
      isTurned: () => isTurnedGrid(cube),
    }),
    origin: origin?.packingError
      ? { ...origin, packingError: origin.packingError * Math.SQRT2 }
      : origin,
  });
}

/** Components along a system that is not their grid's have no standard name, and no GRIB code. */
function inSystem(pair: readonly Cube[], crs: Crs): Cube[] {
  const { dimensions } = knownGrid(pair[0]);
  const places = xyGrids(pair[0], crs);
  const units = crs.kind === "rotated_latitude_longitude" ? "degrees" : "m";
  const [x, y] = (["x", "y"] as const).map(
    (axis) =>
      new Coordinate({ longName: `transformed_${axis}`, units, dimensions, points: places[axis] }),
  );
  return pair.map((cube) => {
    const bare = withoutIdentity(cube, {
      longName: `transformed_${cube.name.replace(/^transformed_/, "")}`,
    });
    return bare
      .with({ attributes: { ...bare.attributes, [FOREIGN_AXES]: crs.kind } })
      .withCoordinate(x)
      .withCoordinate(y);
  });
}

/**
 * The same vector at the same points, with components along other axes. A vector whose length would
 * change by more than 0.1%, as it can where a map's axes are not at right angles, becomes missing.
 * The result's names and codes say which way it points, so rotating again changes nothing.
 */
export function rotateWinds(
  u: Cube,
  v: Cube,
  to: VectorAxes = "earth",
  options: VectorOptions = {},
): [Cube, Cube] {
  const { pair, axes: from } = readVector(u, v, options);
  const target = resolve(to, u);
  const own = ownAxes(u);
  const isOwn = own !== undefined && sameAxes(target, own);
  const frame =
    to !== "grid" && sameAxes(target, GEOGRAPHIC) ? "earth" : isOwn ? "grid" : undefined;
  const isSame = sameAxes(from, target);
  if (isSame && frame && componentOf(u)?.frame === frame) return [u, v];
  const skewed = [from, target].find((axes) => axes !== "rows" && !SQUARE.test(axes.kind));
  if (skewed && skewed !== "rows" && !isSame) {
    const message = `the axes of ${skewed.kind} are not at right angles, so vectors whose length changes by over 0.1% are missing`;
    options.onWarning?.({ code: "skewed-axes", message });
  }
  const turned = turnVector(pair, { from, to: target, keepsLength: true });
  if (frame || target === "rows")
    return [inFrame(turned[0], 0, frame ?? "grid"), inFrame(turned[1], 1, frame ?? "grid")];
  const [x, y] = inSystem(turned, target);
  return [x, y];
}

/** Whether a cube is a component of a vector along the axes of a grid that do not point east and north. */
export function isGridRelative(cube: Cube): boolean {
  return componentOf(cube)?.frame === "grid" && isTurnedGrid(cube);
}

/**
 * The same cubes in the same order, with every grid-relative pair of components turned to east and
 * north. Pairs are found by their names, codes and coordinates. A lone component is an error.
 */
export function earthWinds(cubes: readonly Cube[], options: WarningOptions = {}): Cube[] {
  const done = new Map<Cube, Cube>();
  return cubes.map((cube) => {
    const { part = 0, frame, stems } = componentOf(cube) ?? {};
    if (stems && !frame && isTurnedGrid(cube)) {
      const message = `nothing says whether ${cube.name} is relative to its grid, so it is left as it is`;
      options.onWarning?.({ code: "unknown-axes", message });
    }
    if (frame !== "grid") return cube;
    if (ownAxes(cube) && !isTurnedGrid(cube))
      return inFrame(cube, part, "earth").with({ origin: cube.origin });
    if (!done.has(cube)) {
      const other = partnerOf(cube, cubes);
      const [u, v] = part === 0 ? [cube, other] : [other, cube];
      const [east, north] = rotateWinds(u, v, "earth", options);
      done.set(u, east).set(v, north);
    }
    return done.get(cube) ?? cube;
  });
}
