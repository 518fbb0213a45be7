import { GribError } from "@grib/errors";
import { fromSouthPole, toSouthPole } from "@grib/geo/internal/positions";
import type { Grid } from "@grib/geo";
import { checkLatitudes } from "./axes";
import { storedAngle, storedLongitude } from "./geometry";
import type { Geometry } from "./geometry";

/** The keys that move a grid's pole. */
export interface RotationKeys {
  readonly latitudeOfSouthernPole: number;
  readonly longitudeOfSouthernPole: number;
  /** In degrees. */
  readonly angleOfRotation: number;
}

/** A rotated grid's own coordinates as those of a plain grid, moved east by an angle. */
function unrotated(grid: Grid, angle: number): Grid {
  const crs = { kind: "latitude_longitude" } as const;
  if (grid.kind === "rectilinear") return { ...grid, crs, x: grid.x.map((x) => x + angle) };
  if (grid.kind !== "reduced") return grid;
  const rows = grid.rows.map((row) => ({ ...row, firstLongitude: row.firstLongitude + angle }));
  return { ...grid, crs, rows };
}

/** The same family of grids about a moved pole. */
export function rotatedGeometry<Keys>(plain: Geometry<Keys>): Geometry<Keys & RotationKeys> {
  return {
    read(keys, reading) {
      const { angleOfRotation } = keys;
      checkLatitudes([keys.latitudeOfSouthernPole], reading.perDegree);
      if (!(Math.abs(angleOfRotation) <= 360)) {
        throw new GribError("damaged", `the grid's angle of rotation is ${angleOfRotation}°`);
      }
      const latitude = keys.latitudeOfSouthernPole / reading.perDegree;
      const longitude = keys.longitudeOfSouthernPole / reading.perDegree;
      const crs = fromSouthPole({ latitude, longitude, angleOfRotation }, reading.ellipsoid);
      const grid = plain.read(keys, reading);
      return grid.kind === "rectilinear" || grid.kind === "reduced" ? { ...grid, crs } : grid;
    },

    write(grid, writing) {
      if (grid.kind === "spectral" || grid.crs.kind !== "rotated_latitude_longitude") return [];
      const pole = toSouthPole(grid.crs);
      // Readers disagree about the angle of rotation, so it is added to the longitudes instead.
      return plain.write(unrotated(grid, pole.angleOfRotation), writing).map((keys) => ({
        ...keys,
        latitudeOfSouthernPole: storedAngle(pole.latitude, writing),
        longitudeOfSouthernPole: storedLongitude(pole.longitude, writing),
        angleOfRotation: 0,
      }));
    },
  };
}
