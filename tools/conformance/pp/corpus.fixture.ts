import { existsSync, readdirSync, readFileSync } from "node:fs";
import { pp } from "@grib/codec-pp";
import { cubesFromFields } from "@grib/model";
import { shared } from "../environment";

export const files = existsSync(shared("corpus/pp")) ? readdirSync(shared("corpus/pp")) : [];

export const bytesOf = (name) => readFileSync(shared("corpus/pp", name));

export function expectedOf(name) {
  const path = shared("corpus/expected/pp", `${name}.json`);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

export async function scan(bytes, name = "memory.pp") {
  const source = {
    name,
    size: bytes.length,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
    readInto: (target, offset) => target.set(bytes.subarray(offset, offset + target.length)),
  };
  const fields = [];
  for await (const batch of pp.scan(source)) fields.push(...batch);
  return fields;
}

export async function cubesOf(...names) {
  const fields = await Promise.all(names.map((name) => scan(bytesOf(name), name)));
  return cubesFromFields(fields.flat());
}

/** What a format writes for some cubes, with its warnings. */
export async function written(format, cubes) {
  const [parts, warnings] = [[], []];
  const sink = { name: "out", write: async (bytes) => void parts.push(Buffer.from(bytes)) };
  await format.write(cubes, sink, { onWarning: (warning) => warnings.push(warning) });
  return { bytes: Buffer.concat(parts), warnings };
}

export function statistics(values) {
  let [min, max, sum, missing] = [Infinity, -Infinity, 0, 0];
  for (const value of values) {
    if (Number.isNaN(value)) missing++;
    else [min, max, sum] = [Math.min(min, value), Math.max(max, value), sum + value];
  }
  return { points: values.length, missing, min, max, mean: sum / (values.length - missing) };
}
