import { spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { afterAll, vi } from "vitest";
import { GRIB } from "../environment";

/** Waits until something holds. */
export const until = (holds) => vi.waitUntil(holds, { timeout: 120_000, interval: 2 });

/**
 * A port on loopback that nothing listens on. It lies below those that the system hands out, so that
 * no other test or connection takes it while Redis is down.
 */
export async function freePort() {
  for (;;) {
    const port = randomInt(10_000, 30_000);
    const server = createServer().listen(port, "127.0.0.1");
    try {
      await once(server, "listening");
      await once(server.close(), "close");
      return port;
    } catch (error) {
      if (error.code !== "EADDRINUSE") throw error;
    }
  }
}

/** Starts processes in a folder, and ends those that are left after the enclosing tests. */
export function processesIn(cwd) {
  const children = [];
  afterAll(() => Promise.all(children.map((child) => child.end("SIGKILL"))));

  function start(command, words) {
    const process = spawn(command, words, { cwd });
    const ended = once(process, "close").then(([code, signal]) => code ?? signal);
    const end = (signal) => (process.kill(signal), ended);
    const child = { process, output: "", ended, end };
    for (const stream of [process.stdout, process.stderr]) {
      stream.on("data", (text) => (child.output += text));
    }
    children.push(child);
    return child;
  }
  async function ready(child, words) {
    await until(() => child.output.includes(words) || child.process.exitCode !== null);
    if (child.output.includes(words)) return child;
    throw new Error(child.output);
  }
  const grib = (line, flags = []) => start(GRIB[0], [...flags, GRIB[1], ...line.split(" ")]);
  return {
    grib,
    /** Runs the command to its end, and returns what it said. Throws if it ends otherwise. */
    async finish(line, code = 0, flags = []) {
      const child = grib(line, flags);
      if ((await child.ended) === code) return child.output;
      throw new Error(`grib ${line} ended with ${await child.ended}: ${child.output}`);
    },
    worker: (line) => ready(grib(`worker ${line}`), "is ready"),
    /** A Redis that keeps nothing over a restart. */
    redis: (port) =>
      ready(
        start("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", ""]),
        "Ready to accept",
      ),
  };
}
