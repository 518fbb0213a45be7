import type { CfReadOptions, CfWriteOptions } from "@grib/cf-encoding";

/** The kinds of netCDF file. `NETCDF3_64BIT` has 64-bit offsets; `NETCDF3_64BIT_DATA` is CDF-5. */
export const FLAVOURS = [
  "NETCDF4",
  "NETCDF4_CLASSIC",
  "NETCDF3_64BIT",
  "NETCDF3_64BIT_DATA",
  "NETCDF3_CLASSIC",
] as const;

/** A kind of netCDF file. */
export type Flavour = (typeof FLAVOURS)[number];

/** Options for reading netCDF. */
export type NetcdfReadOptions = CfReadOptions;

/** Options for writing netCDF. */
export interface NetcdfWriteOptions extends Omit<CfWriteOptions, "packing"> {
  /** Default: `NETCDF4`, or when appending, that of the file. */
  readonly flavour?: Flavour;
  /** The zlib level, from 0 (the default: none) to 9. netCDF-4 only. */
  readonly compression?: number;
  /** The length of a stored chunk along named dimensions; others are whole. netCDF-4 only. */
  readonly chunks?: Readonly<Record<string, number>>;
  /** Stores floating-point data as integers. Without a scale, the data is read twice. */
  readonly packAs?: CfWriteOptions["packing"];
}
