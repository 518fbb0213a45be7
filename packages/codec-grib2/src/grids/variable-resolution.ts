import {
  checkLatitudes,
  checkShape,
  directions,
  readLayout,
  repeat,
  rotatedGeometry,
  scanningModeOf,
  signed,
  stepOf,
  storedAngle,
  storedLongitude,
  unsigned,
  writeLayout,
} from "@grib/codec-common/internal";
import type { Geometry, ValuesOf } from "@grib/codec-common/internal";
import { GribError, isGribError } from "@grib/errors";
import { earthLayout } from "./earth";
import { angleUnit, flags, rotation, scanning } from "./fragments";
import type { Template } from "./fragments";

const size = { Ni: unsigned(4), Nj: unsigned(4) };
const head = { ...earthLayout, ...size, ...angleUnit, ...flags, ...scanning };
const lists = {
  columns: repeat("Ni", { longitudes: signed(4) }),
  rows: repeat("Nj", { latitudes: signed(4) }),
};
const layout = { ...head, ...lists };
const rotatedLayout = { ...head, ...lists, ...rotation };
const rotatedWmoLayout = { ...head, ...rotation, ...lists };

function checkMonotonic(name: string, axis: Float64Array): Float64Array {
  const direction = Math.sign(stepOf(axis));
  if (axis.every((point, i) => i === 0 || (point - axis[i - 1]) * direction > 0)) return axis;
  throw new GribError("damaged", `the grid's ${name} do not all run one way`);
}

/** Longitudes that run on past the end of the circle, and start below 0 to cross Greenwich. */
function unwrap(stored: readonly number[], direction: number, circle: number): Float64Array {
  const axis = Float64Array.from(stored);
  for (let i = 1; i < axis.length; i++) {
    const step = direction * (stored[i] - stored[i - 1]);
    axis[i] = axis[i - 1] + direction * (step < 0 ? step + circle : step);
  }
  const [west, east] = [axis[0], axis[axis.length - 1]].sort((a, b) => a - b);
  if (east - west > 1.5 * circle) {
    throw new GribError("damaged", "the grid's longitudes run against its scanning mode");
  }
  return west >= circle / 2 && east > circle ? axis.map((point) => point - circle) : axis;
}

const geometry: Geometry<ValuesOf<typeof size & typeof scanning & typeof lists>> = {
  read(keys, { perDegree, points, ellipsoid }) {
    checkShape(keys.Ni, keys.Nj, points);
    const latitudes = Float64Array.from(keys.rows, (row) => row.latitudes);
    checkLatitudes(latitudes, perDegree);
    const stored = keys.columns.map((column) => column.longitudes);
    const longitudes = unwrap(stored, directions(keys.scanningMode).x, 360 * perDegree);
    return {
      kind: "rectilinear",
      crs: { kind: "latitude_longitude", ...(ellipsoid && { ellipsoid }) },
      x: checkMonotonic("longitudes", longitudes).map((point) => point / perDegree),
      y: checkMonotonic("latitudes", latitudes).map((point) => point / perDegree),
    };
  },

  write(grid, writing) {
    if (grid.kind !== "rectilinear" || grid.crs.kind !== "latitude_longitude") return [];
    const keys = {
      Ni: grid.x.length,
      Nj: grid.y.length,
      scanningMode: scanningModeOf(stepOf(grid.x), stepOf(grid.y)),
      columns: Array.from(grid.x, (x) => ({ longitudes: storedLongitude(x, writing) })),
      rows: Array.from(grid.y, (y) => ({ latitudes: storedAngle(y, writing) })),
    };
    return [keys];
  },
};

const rotated = rotatedGeometry(geometry);

/** Template 3.4. */
export const variableResolution: Template<typeof layout> = {
  number: 4,
  gridType: "varres_ll",
  description: "Variable-resolution latitude/longitude",
  layout,
  ...geometry,
};

/**
 * Template 3.5. The WMO puts the pole before the lists, but ecCodes, through which this template is
 * read and written in practice, puts it after them. Both orders are read, and ecCodes' is written.
 */
export const rotatedVariableResolution: Template<typeof rotatedLayout> = {
  number: 5,
  gridType: "varres_rotated_ll",
  description: "Variable-resolution rotated latitude/longitude",
  layout: rotatedLayout,
  read(keys, reading) {
    try {
      // In the wrong order the latitudes end with the pole's three keys, and turn back there.
      return rotated.read(readLayout(rotatedWmoLayout, writeLayout(rotatedLayout, keys)), reading);
    } catch (error) {
      if (!isGribError(error, "damaged")) throw error;
      return rotated.read(keys, reading);
    }
  },
  write: (grid, writing) => rotated.write(grid, writing),
};
