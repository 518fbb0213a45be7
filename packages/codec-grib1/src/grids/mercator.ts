import { mercatorGeometry, orMissing, raw, signed, unsigned } from "@grib/codec-common/internal";
import { firstPoint, flags, lastPoint, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  Ni: unsigned(2),
  Nj: unsigned(2),
  ...firstPoint,
  ...flags,
  ...lastPoint,
  Latin: signed(3),
  reservedOctet: raw(1),
  ...scanning,
  DiInMetres: orMissing(unsigned(3)),
  DjInMetres: orMissing(unsigned(3)),
};

/** Data representation type 1. */
export const mercator: Template<typeof layout> = {
  number: 1,
  gridType: "mercator",
  description: "Mercator",
  layout,
  read({ Ni, Nj, Latin, DiInMetres, DjInMetres, ...keys }, reading) {
    const lengths = { Dx: DiInMetres ?? 0, Dy: DjInMetres ?? 0 };
    return mercatorGeometry.read({ ...keys, Nx: Ni, Ny: Nj, LaD: Latin, ...lengths }, reading);
  },
  write: (grid, writing) =>
    mercatorGeometry.write(grid, writing).map(({ Nx, Ny, LaD, Dx, Dy, ...keys }) => {
      return { ...keys, Ni: Nx, Nj: Ny, Latin: LaD, DiInMetres: Dx, DjInMetres: Dy };
    }),
};
