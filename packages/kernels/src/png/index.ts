// The container and filters of PNG, for GRIB2's packing and for plots. Any release may change it.
export { PNG_SIGNATURE, pngFile } from "./chunks";
export { crc32 } from "./crc32";
export { filterRows, unfilterRows } from "./filters";
