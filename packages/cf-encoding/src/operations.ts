import type { Operation } from "@grib/array";
import { gatherOperation } from "./values/gather";
import { interpolateOperation } from "./values/interpolate";
import { packOperation } from "./values/pack";
import { textOperation } from "./values/text";
import { unavailableOperation } from "./values/unavailable";
import { unpackOperation } from "./values/unpack";
import { wholeOperation } from "./values/whole";

/** The operations of decoded and encoded arrays, for other threads to look up by name. */
export const cfOperations: readonly Operation[] = [
  gatherOperation,
  interpolateOperation,
  packOperation,
  textOperation,
  unavailableOperation,
  unpackOperation,
  wholeOperation,
];
