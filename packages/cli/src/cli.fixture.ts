import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { encode } from "@grib/codec-grib1";
import { onTestFinished } from "vitest";

/** The built command, as users run it. */
export const BIN = process.env.GRIB_BIN ?? resolve(import.meta.dirname, "../dist/bin.cjs");

/** A field of `side` × `side` points, some hours into 2020, in which point `i` holds `value + i`. */
export function field({ hour = 0, value = 0, side = 2, code = 167, level, keys = {}, mars } = {}) {
  const axis = Float64Array.from({ length: side }, (_, i) => i / 16);
  return encode({
    grid: { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: axis, y: axis },
    values: Array.from({ length: side * side }, (_, i) => value + i),
    date: new Date(Date.UTC(2020, 0, 1, hour)).toISOString(),
    keys: {
      indicatorOfParameter: code,
      ...(level && { indicatorOfTypeOfLevel: 100, level }),
      ...keys,
    },
    mars,
  });
}

/** One field a day from 1 January, each holding its day's number. */
export const daily = (count, rest = {}) =>
  Buffer.concat(
    Array.from({ length: count }, (_, i) => field({ hour: 24 * i, value: i + 1, ...rest })),
  );

/** A temporary folder for one test, and the command run in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "grib-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const grib = (line, input) =>
    spawnSync(process.execPath, [BIN, ...line.split(" ")], {
      cwd: folder,
      encoding: "utf8",
      input,
    });
  const records = (line) =>
    grib(`${line} --json`)
      .stdout.trim()
      .split("\n")
      .map((text) => JSON.parse(text));
  return { folder, path: (name) => join(folder, name), grib, records };
}
