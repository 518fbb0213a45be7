import { DEFAULT_EARTH, gridPositions, projection, sameCrs } from "@grib/geo";
import type { Crs, Grid, Positions } from "@grib/geo";
import { DEGREE, toVector } from "@grib/geo/internal";
import type { Vector } from "@grib/geo/internal";

/** Whose x and y are meant: a system's, or those of a curvilinear grid's rows and columns. */
export type Axes = Crs | "rows";

/** The eastward and northward parts of a unit step along x, then those of one along y. */
type Directions = readonly [number, number, number, number];

/** The step on a map, in metres, over which its directions are measured. */
const STEP = 4;

/** The eastward and northward parts of a vector in space, at a position. At a pole they follow its longitude. */
export function tangentParts(
  [x, y, z]: Vector,
  longitude: number,
  latitude: number,
): [number, number] {
  const [sine, cosine] = [Math.sin(longitude * DEGREE), Math.cos(longitude * DEGREE)];
  return [
    cosine * y - sine * x,
    Math.cos(latitude * DEGREE) * z - Math.sin(latitude * DEGREE) * (cosine * x + sine * y),
  ];
}

function unit([east, north]: readonly [number, number]): [number, number] {
  const length = Math.hypot(east, north);
  return [east / length, north / length];
}

/** Axes at right angles, given where x points. */
function square(x: readonly [number, number]): Directions {
  const [east, north] = unit(x);
  return [east, north, -north, east];
}

function alongRows(
  { longitudes, latitudes }: Positions,
  width: number,
): (point: number) => Directions {
  return (point) => {
    const towards = (other: number): [number, number] =>
      tangentParts(
        toVector(longitudes[other], latitudes[other]),
        longitudes[point],
        latitudes[point],
      );
    const column = point % width;
    const [before, after] = [
      towards(point - Number(column > 0)),
      towards(point + Number(column < width - 1)),
    ];
    return square([after[0] - before[0], after[1] - before[1]]);
  };
}

function onMap(crs: Crs, { longitudes, latitudes }: Positions): (point: number) => Directions {
  const { forward, inverse } = projection(crs);
  const { semiMajorAxis, semiMinorAxis } = crs.ellipsoid ?? DEFAULT_EARTH;
  const eccentricity2 = 1 - (semiMinorAxis / semiMajorAxis) ** 2;
  return (point) => {
    const [longitude, latitude] = [longitudes[point], latitudes[point]];
    const [x, y] = forward(longitude, latitude);
    // On an ellipsoid a degree along the meridian is shorter than one across it, by this factor.
    const squash = (1 - eccentricity2) / (1 - eccentricity2 * Math.sin(latitude * DEGREE) ** 2);
    const direction = (dx: number, dy: number): [number, number] => {
      const [east, north] = tangentParts(toVector(...inverse(x + dx, y + dy)), longitude, latitude);
      return unit([east, north * squash]);
    };
    return [...direction(STEP, 0), ...direction(0, STEP)];
  };
}

/** Makes the function that gives the directions of some axes at each point of a grid. */
function directionsOf(axes: Axes, grid: Grid, positions: Positions): (point: number) => Directions {
  if (axes === "rows") return alongRows(positions, grid.kind === "points" ? grid.shape[1] : 1);
  if (axes.kind === "latitude_longitude") return () => [1, 0, 0, 1];
  if (axes.kind !== "rotated_latitude_longitude") return onMap(axes, positions);
  const { forward, inverse } = projection(axes);
  const columns = grid.kind === "rectilinear" && sameCrs(grid.crs, axes) ? grid.x : undefined;
  return (point) => {
    const [longitude, latitude] = [positions.longitudes[point], positions.latitudes[point]];
    // A row at the grid's own pole is one place, so only its columns can say which way x points.
    const x = columns ? columns[point % columns.length] : forward(longitude, latitude)[0];
    // A quarter turn on along the rotated equator lies straight ahead of every point of a meridian.
    return square(tangentParts(toVector(...inverse(x + 90, 0)), longitude, latitude));
  };
}

/** For each point, row by row, the 2 × 2 matrix from components along some axes to those along others. */
export function turningMatrices(grid: Grid, from: Axes, to: Axes): Float64Array {
  const positions = gridPositions(grid);
  const [source, target] = [from, to].map((axes) => directionsOf(axes, grid, positions));
  const matrices = new Float64Array(4 * positions.latitudes.length);
  for (let point = 0; point < positions.latitudes.length; point++) {
    const [xEast, xNorth, yEast, yNorth] = source(point);
    const [a, b, c, d] = target(point);
    const determinant = a * d - b * c;
    matrices[4 * point] = (d * xEast - c * xNorth) / determinant;
    matrices[4 * point + 1] = (d * yEast - c * yNorth) / determinant;
    matrices[4 * point + 2] = (a * xNorth - b * xEast) / determinant;
    matrices[4 * point + 3] = (a * yNorth - b * yEast) / determinant;
  }
  return matrices;
}
