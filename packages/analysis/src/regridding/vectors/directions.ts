import { unsuitable } from "@grib/errors";
import { gridPositions, projection } from "@grib/geo";
import type { Grid, PointGrid } from "@grib/geo";
import { isAngular, toVector } from "@grib/geo/internal";
import type { Vector } from "@grib/geo/internal";

/** The x, y and z in space of a unit vector at each point of a grid. */
export type Directions = readonly [Float64Array, Float64Array, Float64Array];

function gather(count: number, directionAt: (point: number) => Vector): Directions {
  const parts = [
    new Float64Array(count),
    new Float64Array(count),
    new Float64Array(count),
  ] as const;
  for (let point = 0; point < count; point++) {
    const [x, y, z] = directionAt(point);
    const length = Math.sqrt(x * x + y * y + z * z);
    parts[0][point] = x / length;
    parts[1][point] = y / length;
    parts[2][point] = z / length;
  }
  return parts;
}

function from(a: Vector, to: Vector): Vector {
  return [to[0] - a[0], to[1] - a[1], to[2] - a[2]];
}

/** East (0) or north (1) at each point. At a pole they are those of the point's own meridian. */
export function trueDirections(grid: Grid, axis: 0 | 1): Directions {
  const { longitudes, latitudes } = gridPositions(grid);
  return gather(latitudes.length, (at) =>
    axis === 0 ? toVector(longitudes[at] + 90, 0) : toVector(longitudes[at], latitudes[at] + 90),
  );
}

function curvilinearDirections(
  { shape, longitudes, latitudes }: PointGrid,
  axis: 0 | 1,
): Directions {
  if (!(shape[0] > 1 && shape[1] > 1)) {
    throw unsuitable("scattered points have no x and y axes for a vector to lie along");
  }
  const [stride, length] = axis === 0 ? [1, shape[1]] : [shape[1], shape[0]];
  const position = (at: number): Vector => toVector(longitudes[at], latitudes[at]);
  return gather(latitudes.length, (at) => {
    const place = Math.floor(at / stride) % length;
    return from(
      position(place > 0 ? at - stride : at),
      position(place < length - 1 ? at + stride : at),
    );
  });
}

/** The way in which a grid's x (0) or y (1) grows at each point. */
export function gridDirections(grid: Grid, axis: 0 | 1): Directions {
  if (grid.kind === "points" && !grid.parent) return curvilinearDirections(grid, axis);
  const whole = grid.kind === "points" ? grid.parent?.grid : grid;
  if (!whole || whole.kind === "spectral" || whole.crs.kind === "latitude_longitude") {
    return trueDirections(grid, axis);
  }
  const { forward, inverse } = projection(whole.crs);
  const { longitudes, latitudes } = gridPositions(grid);
  const ownAt = (at: number): number[] =>
    grid.kind === "rectilinear"
      ? [grid.x[at % grid.x.length], grid.y[Math.floor(at / grid.x.length)]]
      : forward(longitudes[at], latitudes[at]);
  const isRotated = isAngular(whole.crs);
  return gather(latitudes.length, (at) => {
    const [x, y] = ownAt(at);
    // A quarter of a turn ahead on a sphere is the direction itself; a map needs a step of 10 m.
    if (isRotated) return toVector(...(axis === 0 ? inverse(x + 90, 0) : inverse(x, y + 90)));
    const [dx, dy] = axis === 0 ? [10, 0] : [0, 10];
    return from(toVector(...inverse(x - dx, y - dy)), toVector(...inverse(x + dx, y + dy)));
  });
}
