import { GribError, option } from "@grib/errors";
import type { Platform, RunSettings } from "../platform";

function checkLocal({ jobs = 1, cluster }: RunSettings): undefined {
  if (jobs === 1 && cluster === undefined) return;
  throw new GribError("unsupported", `${option(jobs > 1 ? "jobs" : "cluster")} needs Node`);
}

/** A browser has no paths, and computes on the calling thread. */
export const platform: Platform = {
  exists: () => false,
  readFile: (file) =>
    Promise.reject(
      new GribError("unsupported", "a browser has no file paths; pass bytes", { file }),
    ),
  runOptions(settings) {
    checkLocal(settings);
    const { onProgress, signal, memory } = settings;
    return { onProgress, signal, memory };
  },
  cluster: checkLocal,
  reserve: () => undefined,
};
