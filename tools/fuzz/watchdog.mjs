// A thread of the process that runs the cases. It ends that process when one case takes too much,
// and counts processor time, so that a busy machine raises no false alarm.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";

const { current, mostSeconds, mostMegabytes } = workerData;
const seconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const megabytes = () => process.memoryUsage.rss() / 1e6;

function stop(reason) {
  writeSync(2, `${reason}\n`);
  process.kill(process.pid, "SIGKILL");
}

let start = { index: -1 };
setInterval(() => {
  const index = Atomics.load(current, 0);
  if (index < 0 || index !== start.index)
    start = { index, seconds: seconds(), megabytes: megabytes() };
  if (seconds() - start.seconds > mostSeconds) stop(`hang: over ${mostSeconds} s`);
  if (megabytes() - start.megabytes > mostMegabytes) stop(`allocation: over ${mostMegabytes} MB`);
}, 20);
