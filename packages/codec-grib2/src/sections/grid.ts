import { GridSections } from "@grib/codec-common/internal";
import { outlineGrid, readGrid } from "../grids/read";

/** The grids that scans and decoders have met. */
export const gridSections = /* @__PURE__ */ new GridSections({ edition: 2, outlineGrid, readGrid });
