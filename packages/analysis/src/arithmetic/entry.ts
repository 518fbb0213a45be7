// The entry point @grib/analysis/arithmetic, apart so that statistics start without loading it.
export * from ".";
export * from "../along";
export * from "../binning";
export * from "../expression";
export * from "../vertical";
export * from "../weather";
