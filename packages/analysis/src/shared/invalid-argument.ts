import { GribError } from "@grib/errors";

/** Throws the error for an option that cannot be right. */
export function throwInvalidArgument(reason: string): never {
  throw new GribError("invalid-argument", reason);
}
