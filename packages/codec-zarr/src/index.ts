export { openZarr, zarr } from "./format";
export { zarrOperations } from "./operations";
export type { ZarrReadOptions, ZarrWriteOptions } from "./options";
