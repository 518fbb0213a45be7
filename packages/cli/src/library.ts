// The module that the command's threads and cluster workers load.

import manifest from "../package.json";

export { library, openSource } from "@grib/pipeline/worker";

/** A cluster's machines must all run the same version. */
export const version: string = manifest.version;
