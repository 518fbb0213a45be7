import type { Executor } from "@grib/array";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";

/** The built `library.ts`, which lies beside every other built file of the command. */
export function libraryModule(): URL {
  return new URL("./library.js", import.meta.url);
}

/** Loads `@grib/cluster`, which is installed apart from the command. */
export async function loadCluster(): Promise<typeof import("@grib/cluster")> {
  try {
    return await import("@grib/cluster");
  } catch (cause) {
    const isAbsent =
      cause instanceof Error && "code" in cause && /MODULE_NOT_FOUND$/.test(String(cause.code));
    if (!isAbsent) throw cause;
    const reason =
      "a cluster needs @grib/cluster, which brings BullMQ; install it beside grib with " +
      "npm install @grib/cluster (with --global if grib is global)";
    throw new GribError("not-found", reason, { cause });
  }
}

/** An executor for the cluster at a URL. Its results are kept until the whole command succeeds. */
export function clusterAt(url: string, { onWarning }: WarningOptions): Executor {
  return {
    async *run(tasks, options) {
      const { clusterExecutor } = await loadCluster();
      const cluster = clusterExecutor({ url, module: libraryModule(), keep: true, onWarning });
      // A command may run any number of jobs.
      process.setMaxListeners(process.getMaxListeners() + 1);
      process.once("exit", (code) => code === 0 && cluster.clear());
      yield* cluster.run(tasks, options);
    },
  };
}
