import type { Grid, Projection } from "@grib/geo";
import { choosePlane } from "./planes";
import { aspectOf, viewOf } from "./view";

/** The flat map of a grid. Its coordinates run from 0 to 1, rightwards and downwards. */
export interface GridPlane extends Projection {
  /** Width over height. */
  readonly aspect: number;
  /** About how many degrees the map is high. */
  readonly degrees: number;
}

const METRES_PER_DEGREE = 111_000;

/** A grid's own projection where it has one, and otherwise longitude against latitude. */
export function gridPlane(grid: Grid): GridPlane {
  const plane = choosePlane(grid, { projection: "native" });
  const { forward, inverse } = viewOf(plane, { width: 1, height: 1 });
  const height = plane.y[1] - plane.y[0];
  return {
    aspect: aspectOf(plane),
    // Only a plane of degrees is stretched.
    degrees: plane.stretch === undefined ? height / METRES_PER_DEGREE : height,
    forward,
    inverse(across, down) {
      const isOff = Math.abs(across - 0.5) > 0.5 || Math.abs(down - 0.5) > 0.5;
      return isOff ? [NaN, NaN] : inverse(across, down);
    },
  };
}
