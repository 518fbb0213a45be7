import { GribError, locate } from "@grib/errors";
import { cubeFromJson, cubeToJson } from "@grib/model";
import type { Format } from "@grib/model";

/** The longest string that JavaScript engines allow is a little more. */
const LARGEST_TEXT = 500 * 2 ** 20;

function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Cubes as `cubeToJson` writes them, one after another on lines of their own. */
export const json: Format = {
  name: "json",
  extensions: [".json", ".jsonl"],
  append: "concatenate",
  detect: (head) => /^\s*\{[^]*"format"\s*:\s*"@grib\/cube"/.test(decode(head)),
  async read(source) {
    const file = source.name;
    if (source.size > LARGEST_TEXT) {
      throw new GribError("limit", `JSON is read up to ${LARGEST_TEXT} bytes`, { file });
    }
    const text = decode(await source.read(0, source.size));
    try {
      // Within JSON no string has a line break and no value follows another without a comma.
      const cubes = text.split(/(?<=\})\s*\n\s*(?=\{)/).map((part) => cubeFromJson(part));
      return cubes.map((cube) => cube.with({ origin: { ...cube.origin, files: [file] } }));
    } catch (error) {
      throw locate(error, { file });
    }
  },
  async write(cubes, sink, options) {
    for (const cube of cubes)
      await sink.write(new TextEncoder().encode(`${await cubeToJson(cube, options)}\n`));
    return cubes.map((cube) => ({
      name: cube.varName ?? cube.name,
      units: cube.units,
      details: [],
    }));
  },
};
