// A thread of the process that runs the cases. It ends that process when one case takes too much,
// and counts processor time, so that a busy machine raises no false alarm.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";

// The running case sets these before it starts, so it does not matter how late this thread looks.
const { ceilings, mostSeconds, mostMegabytes } = workerData;

function stop(reason) {
  writeSync(2, `${reason}\n`);
  process.kill(process.pid, "SIGKILL");
}

setInterval(() => {
  const [{ user, system }, bytes] = [process.cpuUsage(), process.memoryUsage.rss()];
  if ((user + system) / 1e3 > Atomics.load(ceilings, 0)) stop(`hang: over ${mostSeconds} s`);
  if (bytes / 1e6 > Atomics.load(ceilings, 1)) stop(`allocation: over ${mostMegabytes} MB`);
}, 20);
