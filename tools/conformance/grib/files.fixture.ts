import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { decodeGrib } from "@grib/codec-common";
import { edition1 } from "@grib/codec-grib1";
import { edition2 } from "@grib/codec-grib2";
import { cubesFromFields } from "@grib/model";
import { python, shared } from "../environment";

export const EDITIONS = [edition1, edition2];

/** The corpus's GRIB files that have expected values. */
export function corpusNames() {
  return readdirSync(shared("corpus/expected/grib")).map((name) => name.replace(/\.json$/, ""));
}

export function expectedFields(name) {
  return JSON.parse(readFileSync(shared("corpus/expected/grib", `${name}.json`), "utf8")).fields;
}

export function fieldsOf(path, options = {}) {
  return decodeGrib(readFileSync(path), EDITIONS, options);
}

export async function cubesOf(path, options = {}) {
  return cubesFromFields(await fieldsOf(path, options), options);
}

export async function save(format, cubes, path, options = {}) {
  const pieces = [];
  const sink = { name: path, write: async (bytes) => void pieces.push(Buffer.from(bytes)) };
  const written = await format.write(cubes, sink, options);
  writeFileSync(path, Buffer.concat(pieces));
  return written;
}

/** ecCodes' step range as the seconds of its start and end. */
export function stepSeconds(stepRange) {
  const [, first, firstUnit, last = first, unit = firstUnit] =
    /^(-?\d+)([ms])?(?:-(-?\d+)([ms])?)?$/.exec(stepRange);
  const size = { m: 60, s: 1 }[unit] ?? 3600;
  return [first * size, last * size];
}

/** What ecCodes finds in each field of some files: `[{ path, keys, samples? }]`. */
export function readWithEccodes(jobs) {
  return python(readFileSync(new URL("read.py", import.meta.url), "utf8"), jobs);
}
