import { GribError } from "@grib/errors";

/** The error for something that GRIB cannot state. The writer adds the cube's name. */
export function unrepresentable(reason: string): GribError {
  return new GribError("unrepresentable", reason);
}
