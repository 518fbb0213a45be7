import { mercatorGeometry, orMissing, signed, unsigned } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { earthLayout } from "./earth";
import { firstPoint, flags, lastPoint, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  ...earthLayout,
  Ni: unsigned(4),
  Nj: unsigned(4),
  ...firstPoint,
  ...flags,
  LaD: signed(4),
  ...lastPoint,
  ...scanning,
  orientationOfTheGrid: unsigned(4),
  Di: orMissing(unsigned(4)),
  Dj: orMissing(unsigned(4)),
};

/** Template 3.10. */
export const mercator: Template<typeof layout> = {
  number: 10,
  gridType: "mercator",
  description: "Mercator",
  layout,
  read(keys, reading) {
    // The angle is limited to 90°. NDFD's upright grids hold a longitude here instead.
    const angle = keys.orientationOfTheGrid / reading.perDegree;
    if (angle > 0 && angle <= 90) {
      throw new GribError("unsupported", `a Mercator grid turned by ${angle}° is not supported`);
    }
    const lengths = { Dx: keys.Di ?? 0, Dy: keys.Dj ?? 0 };
    return mercatorGeometry.read({ ...keys, Nx: keys.Ni, Ny: keys.Nj, ...lengths }, reading);
  },
  write: (grid, writing) =>
    mercatorGeometry.write(grid, writing).map(({ Nx, Ny, Dx, Dy, ...keys }) => {
      return { ...keys, Ni: Nx, Nj: Ny, Di: Dx, Dj: Dy, orientationOfTheGrid: 0 };
    }),
};
