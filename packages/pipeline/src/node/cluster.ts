import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Executor } from "@grib/array";
import { GribError } from "@grib/errors";
import type { RunSettings } from "../platform";

/** The module that threads and workers load: the settings' own, or this package's. */
export function workerModuleOf({ workerModule }: RunSettings): string | URL {
  return workerModule ?? pathToFileURL(createRequire(import.meta.url).resolve("#worker"));
}

/** Loads `@grib/cluster`, which is installed apart. */
export async function loadCluster(): Promise<typeof import("@grib/cluster")> {
  try {
    return await import("@grib/cluster");
  } catch (cause) {
    const isAbsent =
      cause instanceof Error && "code" in cause && /MODULE_NOT_FOUND$/.test(String(cause.code));
    if (!isAbsent) throw cause;
    const reason =
      "a cluster needs @grib/cluster, which brings BullMQ; install it beside this package " +
      "with npm install @grib/cluster (globally, if this one is global)";
    throw new GribError("not-found", reason, { cause });
  }
}

/** An executor for the settings' cluster. Its results are kept until the whole process succeeds. */
export function clusterOf(settings: RunSettings): Executor | undefined {
  const { cluster: url, onWarning } = settings;
  if (url === undefined) return undefined;
  return {
    async *run(tasks, options) {
      const { clusterExecutor } = await loadCluster();
      const module = workerModuleOf(settings);
      const cluster = clusterExecutor({ url, module, keep: true, onWarning });
      // A process may run any number of jobs.
      process.setMaxListeners(process.getMaxListeners() + 1);
      process.once("exit", (code) => code === 0 && cluster.clear());
      yield* cluster.run(tasks, options);
    },
  };
}
