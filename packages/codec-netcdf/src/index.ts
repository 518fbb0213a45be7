export { netcdf, openNetcdf } from "./format";
export { netcdfOperations } from "./operations";
export { FLAVOURS } from "./options";
export type { Flavour, NetcdfReadOptions, NetcdfWriteOptions } from "./options";
export type { NetcdfFile } from "./file";
