import { spawn } from "node:child_process";
import { once } from "node:events";
import { buffer, text } from "node:stream/consumers";
import { encode } from "@grib/codec-grib1";
import { GRIB } from "../environment";

/** A field of 2 m temperature, some hours into 2020, whose point `i` holds `value + i`. */
export function message(hour, value, side = 2) {
  const axis = Float64Array.from({ length: side }, (_, i) => i / 4);
  return encode({
    grid: { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: axis, y: axis },
    values: Array.from({ length: side * side }, (_, i) => value + i),
    date: new Date(Date.UTC(2020, 0, 1, hour)).toISOString(),
    keys: { indicatorOfParameter: 167 },
  });
}

async function ending(child) {
  const [stdout, stderr, [status, signal]] = await Promise.all([
    buffer(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { stdout, stderr, status, signal };
}

/** Runs a script of bash in a folder, with `grib` as a function. */
export function shell(script, cwd) {
  const prelude = 'set -o pipefail; command=("$@"); grib() { "${command[@]}" "$@"; }';
  return ending(
    spawn("bash", ["-c", `${prelude}; ${script}`, "bash", ...GRIB], {
      cwd,
      stdio: ["ignore", "pipe", "pipe"],
    }),
  );
}

/** Starts the command and waits until it is held at a moment of its writing. */
export async function heldAt(moment, words, cwd, after = 0) {
  const preload = new URL("pause.fixture.mjs", import.meta.url).href;
  const child = spawn(GRIB[0], ["--import", preload, GRIB[1], ...words], {
    cwd,
    env: { ...process.env, PAUSE_AT: moment, PAUSE_AFTER: after },
    stdio: ["pipe", "pipe", "pipe", "pipe"],
  });
  const ended = ending(child);
  const early = await Promise.race([ended, once(child.stdio[3], "data").then(() => undefined)]);
  if (early) throw new Error(`the command ended before it wrote: ${early.stderr}`);
  return (signal) => {
    if (signal) child.kill(signal);
    child.stdin.on("error", () => undefined).end();
    return ended;
  };
}
