import { fork } from "node:child_process";
import { once, setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import type { WorkerOptions } from "@grib/cluster";
import { Option } from "commander";
import type { Terminal } from "../terminal/terminal";
import { GribError } from "@grib/errors";
import { byteCount, count } from "@grib/pipeline/internal";
import { loadCluster, workingMemory } from "@grib/pipeline/internal/node";
import { libraryModule } from "../options/run";
import type { CommandSpec } from "../command";

interface Flags {
  readonly cluster: string;
  readonly scratch: string;
  readonly root?: string[];
  readonly allowUrl?: string[];
  readonly jobs?: number;
  readonly memory?: number;
  readonly quiet?: boolean;
}

const collect = (value: string, earlier: readonly string[] = []) => [...earlier, value];

/** Settles on Ctrl-C, on a request to end, or when the process that started this one has gone. */
function stopRequest(): Promise<unknown> {
  // That one may have gone while this one was loading.
  if (process.connected === false) return Promise.resolve();
  return Promise.race(["SIGINT", "SIGTERM", "disconnect"].map((event) => once(process, event)));
}

/** Keeps one more worker process going, until the signal fires. */
async function keepProcess(flags: Flags, signal: AbortSignal, { say }: Terminal): Promise<void> {
  const words = [
    ...["worker", "--jobs", "1", `--cluster=${flags.cluster}`, `--scratch=${flags.scratch}`],
    ...(flags.root ?? []).map((folder) => `--root=${folder}`),
    ...(flags.allowUrl ?? []).map((prefix) => `--allow-url=${prefix}`),
    ...(flags.memory ? [`--memory=${Math.floor(flags.memory / 2 ** 20)}M`] : []),
    ...(flags.quiet ? ["--quiet"] : []),
  ];
  while (!signal.aborted) {
    const child = fork(process.argv[1], words);
    const stop = () => child.kill();
    signal.addEventListener("abort", stop);
    const [code, killer] = (await once(child, "exit")) as [number | null, string | null];
    signal.removeEventListener("abort", stop);
    // One that ended by itself has said why, and would do so again.
    if (code !== null || killer === "SIGINT" || killer === "SIGTERM") return;
    say(`A worker process was ended by ${killer}; starting another`);
  }
}

/** `grib worker`. */
export const worker: CommandSpec<Flags> = {
  name: "worker",
  summary: "Take tasks from a cluster, until stopped",
  arguments: {},
  options: [
    new Option(
      "--cluster <url>",
      "the cluster's Redis, such as redis://head:6379",
    ).makeOptionMandatory(),
    new Option(
      "--scratch <folder>",
      "a folder that all machines share, for partial results",
    ).makeOptionMandatory(),
    new Option("--root <folder>", "a folder under which it may read; repeat for more").argParser(
      collect,
    ),
    new Option("--allow-url <prefix>", "a URL under which it may read; repeat for more").argParser(
      collect,
    ),
    new Option("--jobs <n>", "worker processes (default: one for each core)").argParser(count),
    new Option("--memory <size>", "the most memory for all of them, such as 8G").argParser(
      byteCount,
    ),
  ],
  examples: [
    "worker --cluster redis://head:6379 --root /data/era5 --scratch /data/scratch",
    "worker --cluster redis://head:6379 --allow-url https://example.org/era5/ --scratch /mnt/scratch",
  ],
  async run(_, flags, { terminal }) {
    const {
      cluster: url,
      scratch,
      root: roots,
      allowUrl: urls,
      jobs = availableParallelism(),
    } = flags;
    if (!roots && !urls)
      throw new GribError(
        "invalid-argument",
        "say what the worker may read, with --root or --allow-url",
      );
    const { startWorker } = await loadCluster();
    const share = flags.memory && flags.memory / jobs;
    const memory = flags.memory && workingMemory(flags.memory, jobs);
    const onTask: WorkerOptions["onTask"] = ({ id, state }) => terminal.say(`Task ${id}: ${state}`);
    const stopped = stopRequest();
    const own = await startWorker({
      url,
      module: libraryModule(),
      scratch,
      roots,
      urls,
      memory,
      onTask,
    });
    terminal.say(`Worker ${process.pid} is ready`);

    const stopping = new AbortController();
    setMaxListeners(jobs, stopping.signal);
    const others = Array.from({ length: jobs - 1 }, () =>
      keepProcess({ ...flags, memory: share }, stopping.signal, terminal),
    );
    await stopped;
    stopping.abort();
    await Promise.all([own.close(), ...others]);
    // BullMQ may still be trying to reach a Redis that has gone.
    process.exit(0);
  },
};
