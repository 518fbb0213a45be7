export { grib2Decoder } from "./decoder";
export { encode } from "./encode";
export type { Grib2Message } from "./encode";
export { decode, edition2, grib2 } from "./format";
export { gridTypes } from "./grids/templates";
export { packingTypes } from "./packings/list";
export type { DecodedField, GribField, GribReading, GribWriting } from "@grib/codec-common";
export { productTemplates } from "./templates/list";
export type { ProductTemplate } from "./templates/list";
