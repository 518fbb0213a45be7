import type { JobSettings, OptionSpecs } from "@grib/pipeline";
import { byteCount, count } from "@grib/pipeline/internal";
import type { Terminal } from "../terminal/terminal";

/** The flags that say how values are computed. */
export type RunFlags = Pick<JobSettings, "jobs" | "memory" | "cluster">;

const group = "Running";

/** The options of every command that computes. */
export const RUN_OPTIONS: OptionSpecs<RunFlags> = {
  jobs: {
    group,
    value: "n",
    description: "threads to use (default: every core, where that pays)",
    parse: count,
  },
  memory: {
    group,
    value: "size",
    description: "the most memory to use, such as 512M or 2G",
    parse: byteCount,
  },
  cluster: {
    group,
    value: "url",
    description: "compute on the workers of the Redis at this address",
    conflicts: "jobs",
  },
};

/** The built `library.ts`, which lies beside every other built file of the command. */
export function libraryModule(): URL {
  return new URL("./library.js", import.meta.url);
}

/** The settings of a job that this command runs. */
export function settingsOf(
  { jobs, memory, cluster }: RunFlags,
  { onWarning, onProgress }: Terminal,
): JobSettings {
  return { jobs, memory, cluster, onWarning, onProgress, workerModule: libraryModule() };
}
