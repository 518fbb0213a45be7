import { conicGeometry, signed } from "@grib/codec-common/internal";
import type { Conic } from "@grib/geo";
import { plane, spacing } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  ...plane,
  LoV: signed(3),
  ...spacing,
  Latin1: signed(3),
  Latin2: signed(3),
  latitudeOfSouthernPole: signed(3),
  longitudeOfSouthernPole: signed(3),
};

function conic(kind: Conic["kind"]): Pick<Template<typeof layout>, "layout" | "read" | "write"> {
  const geometry = conicGeometry(kind);
  return {
    layout,
    read(keys, reading) {
      const implied = { Dx: keys.DxInMetres, Dy: keys.DyInMetres, LaD: keys.Latin1 };
      return geometry.read({ ...keys, ...implied }, reading);
    },
    write: (grid, writing) =>
      geometry
        .write(grid, writing)
        .map((keys) => ({ ...keys, DxInMetres: keys.Dx, DyInMetres: keys.Dy })),
  };
}

/** Data representation type 3. */
export const lambert: Template<typeof layout> = {
  number: 3,
  gridType: "lambert",
  description: "Lambert conformal",
  ...conic("lambert_conformal_conic"),
};

/** Data representation type 8. */
export const albers: Template<typeof layout> = {
  number: 8,
  gridType: "albers",
  description: "Albers equal-area",
  ...conic("albers_conical_equal_area"),
};
