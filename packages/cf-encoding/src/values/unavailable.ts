import type { Operation } from "@grib/array";
import { GribError } from "@grib/errors";

/** Stands for a fragment that could not be opened: the rest can be read, and this part says why not. */
export const unavailableOperation: Operation<{ readonly reason: string }> = {
  name: "cf.unavailable",
  read({ parameters }) {
    throw new GribError("not-found", parameters.reason);
  },
};
