import type { Named } from "@grib/array";
import { partOperation } from "./collapse/one-pass";
import { statisticReducers } from "./reducers/list";
import { weightsOperation } from "./regrid/apply/operation";
import { synthesisOperation } from "./spectral/operation";

/** Every operation and reducer of this package, for other threads and machines to find by name. */
export const analysisOperations: readonly Named[] = [
  ...statisticReducers,
  weightsOperation,
  synthesisOperation,
  partOperation,
];
