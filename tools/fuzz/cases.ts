// The process that runs cases, so that a hang or a crash costs one case and not the run.
import { readFileSync, writeFileSync, writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { isGribError } from "@grib/errors";
import type { Job, Report } from "./fuzz";
import { mutate, randomFor } from "./mutate";
import type { Target } from "./targets/target";

const job = JSON.parse(process.argv[2]) as Job;
const report = (line: Report) => writeSync(3, `${JSON.stringify(line)}\n`);
const { TARGETS } = (await import(job.list)) as { TARGETS: Record<string, Target> };
const names = job.targets ?? Object.keys(TARGETS);

const MOST_MEGABYTES = 300;
const NONE = 2 ** 31 - 1;
/** The processor time in milliseconds, and the memory in MB, that the process must stay under. */
const ceilings = new Int32Array(new SharedArrayBuffer(8)).fill(NONE);
const workerData = { ceilings, mostSeconds: job.mostSeconds, mostMegabytes: MOST_MEGABYTES };
new Worker(new URL("watchdog.mjs", import.meta.url), { workerData, execArgv: [] }).unref();

function setCeilings(): void {
  const { user, system } = process.cpuUsage();
  Atomics.store(ceilings, 0, (user + system) / 1e3 + 1e3 * job.mostSeconds);
  Atomics.store(ceilings, 1, process.memoryUsage.rss() / 1e6 + MOST_MEGABYTES);
}

const samples = new Map<string, Uint8Array[]>();
for (const name of names) {
  if (!Object.hasOwn(TARGETS, name))
    throw new Error(`the targets are ${Object.keys(TARGETS).join(", ")}`);
  const given = job.samples?.map((path) => readFileSync(path)) ?? (await TARGETS[name].samples());
  const list = given.map((sample) => Buffer.from(sample));
  // A sample that is itself refused would leave the rest of its parser untried.
  if (!job.samples) for (const sample of list) await TARGETS[name].run(Uint8Array.from(sample));
  samples.set(name, list);
}

for (
  let index = job.first;
  index < job.first + job.cases && Date.now() < (job.until ?? Infinity);
  index++
) {
  const target = names[index % names.length];
  const random = randomFor(job.seed, index);
  const list = samples.get(target) ?? [];
  const input = mutate(list[random(list.length)], TARGETS[target].isText ?? false, random);
  if (job.keep) writeFileSync(job.keep, input);
  report({ index, target });
  setCeilings();
  try {
    await TARGETS[target].run(Uint8Array.from(input));
    report({ index, target, isAccepted: true });
  } catch (error) {
    const fault = error instanceof Error ? error.stack : String(error);
    if (!isGribError(error)) report({ index, target, fault });
  }
}
ceilings.fill(NONE);
