import type { NumericType } from "@grib/cf-encoding";

/** How the `NAME` of a dimension scale starts when it stands for a dimension alone. */
export const BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable.";

/** Goes before the name of a variable that is named like a dimension and is not its coordinate. */
export const NOT_A_COORDINATE = "_nc4_non_coord_";

/** Attributes through which netCDF-4 is laid over HDF5. They are not the user's. */
export const RESERVED_ATTRIBUTES: readonly string[] = [
  "CLASS",
  "NAME",
  "DIMENSION_LIST",
  "DIMENSION_LABELS",
  "REFERENCE_LIST",
  "_Netcdf4Dimid",
  "_Netcdf4Coordinates",
  "_NCProperties",
  "_nc3_strict",
];

/** What netCDF gives for a cell that was never written, unless `_FillValue` says otherwise. */
export const DEFAULT_FILLS: Readonly<Record<NumericType, number | bigint>> = {
  int8: -127,
  uint8: 255,
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -9223372036854775806n,
  uint64: 18446744073709551614n,
  float32: 9.969209968386869e36,
  float64: 9.969209968386869e36,
};

/** The path of something in a group. */
export function pathIn(group: string, name: string): string {
  return group === "/" ? `/${name}` : `${group}/${name}`;
}
