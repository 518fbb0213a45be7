import { checkPoints, signed, storedLongitude, unsigned } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { healpixGrid } from "@grib/geo/internal/positions";
import { earthLayout } from "./earth";
import { flags } from "./fragments";
import type { Template } from "./fragments";

// Code table 3.8: the centres of shapes.
const CENTRES = 4;

const layout = {
  ...earthLayout,
  ...flags,
  Nside: unsigned(4),
  longitudeOfFirstGridPoint: signed(4),
  gridPointPosition: unsigned(1, "3.8"),
  ordering: unsigned(1, "3.12"),
  scanningMode: unsigned(1, "3.13"),
};

/** Template 3.150. */
export const healpix: Template<typeof layout> = {
  number: 150,
  gridType: "healpix",
  description: "HEALPix, ring or nested",
  layout,
  read(keys, { points, perDegree, ellipsoid }) {
    const { Nside, gridPointPosition, ordering, scanningMode } = keys;
    checkPoints(12 * Nside ** 2, points);
    if (gridPointPosition !== CENTRES || ordering > 1 || scanningMode !== 0) {
      const reason = `HEALPix with point position ${gridPointPosition}, ordering ${ordering} and scanning mode ${scanningMode} is not supported`;
      throw new GribError("unsupported", reason);
    }
    return {
      ...healpixGrid(Nside, ordering === 0 ? "ring" : "nested"),
      crs: { kind: "latitude_longitude", ...(ellipsoid && { ellipsoid }) },
      firstLongitude: keys.longitudeOfFirstGridPoint / perDegree,
    };
  },
  write(grid, writing) {
    if (grid.kind !== "healpix") return [];
    const keys = {
      Nside: grid.nside,
      longitudeOfFirstGridPoint: storedLongitude(grid.firstLongitude, writing),
      gridPointPosition: CENTRES,
      ordering: grid.ordering === "ring" ? 0 : 1,
      scanningMode: 0,
    };
    return [keys];
  },
};
