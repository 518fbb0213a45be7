import { GribError } from "@grib/errors";
import type { Crs } from "./crs";
import { projection } from "./projections/from-crs";

/** Coordinates in some reference system. Longitudes are `x` and latitudes `y`. */
export interface Points<Values = Float64Array> {
  readonly x: Values;
  readonly y: Values;
}

/**
 * Points of one system in another, NaN where they have no image. Longitude and latitude carry over
 * unchanged from one figure of the Earth to the other: there is no datum shift.
 */
export function transformPoints(from: Crs, to: Crs, points: Points<ArrayLike<number>>): Points {
  const count = points.x.length;
  if (points.y.length !== count) {
    throw new GribError("mismatch", `there are ${count} x values but ${points.y.length} y values`);
  }
  const { inverse } = projection(from);
  const { forward } = projection(to);
  const x = new Float64Array(count);
  const y = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const position = inverse(points.x[i], points.y[i]);
    const image = forward(position[0], position[1]);
    x[i] = image[0];
    y[i] = image[1];
  }
  return { x, y };
}
