// The module that threads and a cluster's workers load.

import { analysisOperations } from "@grib/analysis";
import type { Named } from "@grib/array";
import { library as formats } from "@grib/io/workers";
import manifest from "../package.json";

export { openSource } from "@grib/io/workers";

/** Every operation that the steps' plans name. Threads and cluster workers run nothing else. */
export const library: readonly Named[] = [...new Set([...formats, ...analysisOperations])];

/** A cluster's machines must all run the same version. */
export const version: string = manifest.version;
