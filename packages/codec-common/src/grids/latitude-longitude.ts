import { latitudesOf, readArea, ROUNDED_DEGREES, storedIncrement, writeArea } from "./area";
import { isEven, latitudeAxis } from "./axes";
import { isExactlyGaussian } from "./gaussian";
import type { AreaKeys, Geometry } from "./geometry";
import { directions } from "./scanning";

/** The keys of a grid whose rows are evenly spaced. */
export interface LatitudeLongitudeKeys extends AreaKeys {
  readonly jDirectionIncrement: number | null;
}

/** Regular and reduced latitude/longitude grids. */
export const latitudeLongitudeGeometry: Geometry<LatitudeLongitudeKeys> = {
  read(keys, reading) {
    const rows = {
      first: keys.latitudeOfFirstGridPoint,
      last: keys.latitudeOfLastGridPoint,
      direction: directions(keys.scanningMode).y,
      increment: reading.incrementsGiven.j ? keys.jDirectionIncrement : null,
    };
    return readArea(keys, reading, (count) => latitudeAxis({ ...rows, count }, reading));
  },

  write(grid, writing) {
    if (grid.kind !== "rectilinear" && grid.kind !== "reduced") return [];
    if (grid.crs.kind !== "latitude_longitude") return [];
    const y = latitudesOf(grid);
    // A band of Gaussian rows is very nearly even.
    if (!isEven(y, ROUNDED_DEGREES) || isExactlyGaussian(grid)) return [];
    const jDirectionIncrement = storedIncrement(y, writing);
    return writeArea(grid, writing).map((keys) => ({ ...keys, jDirectionIncrement }));
  },
};
