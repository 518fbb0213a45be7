export { grib1Decoder } from "./decoder";
export { encode } from "./encode";
export type { Grib1Message, MarsLabels } from "./encode";
export { decode, edition1, grib1 } from "./format";
export { gridTypes } from "./grids";
export { packingTypes } from "./packings";
export type { DecodedField, GribField, GribReading, GribWriting } from "@grib/codec-common";
export { allocateBytes } from "@grib/kernels";
