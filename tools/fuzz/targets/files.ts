import { gzipSync } from "node:zlib";
import { createRegridder } from "@grib/analysis";
import { zarr as zarrFormat } from "@grib/codec-zarr";
import { bytesSource, load } from "@grib/io";
import { cubeFromJson, cubeToJson } from "@grib/model";
import type { Cube } from "@grib/model";
import { checksum } from "../../../packages/analysis/src/regridding/weights/fingerprint";
import { cubesAsFile, sampleCubes } from "./cubes";
import { useCubes } from "./target";
import type { Target } from "./target";

const run = async (input: Uint8Array): Promise<void> => useCubes(await load(input));

/** The three flavours of netCDF-3, with the CF conventions on top. */
export const netcdf3: Target = {
  run,
  samples: () =>
    Promise.all(
      (["NETCDF3_CLASSIC", "NETCDF3_64BIT", "NETCDF3_64BIT_DATA"] as const).map((flavour) =>
        cubesAsFile({ format: "netcdf", flavour }),
      ),
    ),
};

/** netCDF-4. */
export const netcdf4: Target = {
  run,
  samples: async () => [await cubesAsFile({ format: "netcdf", flavour: "NETCDF4" })],
};

/** A file in gzip, once and twice. */
export const gzip: Target = {
  run,
  async samples() {
    const once = gzipSync(await cubesAsFile({ format: "grib1" }));
    return [once, gzipSync(once)];
  },
};

/** PP as we write it. */
export const pp: Target = { run, samples: async () => [await cubesAsFile({ format: "pp" })] };

/** The first header of a PP file, with LBPACK set and other data words after it. */
function repacked(file: Uint8Array, packing: number, words: readonly number[]): Uint8Array {
  const header = Buffer.from(file.subarray(0, 264));
  // LBLREC, LBEXT and LBPACK are words 15, 20 and 21, after a record marker of one word.
  for (const [word, value] of [
    [15, words.length],
    [20, 0],
    [21, packing],
  ])
    header.writeUInt32BE(value, 4 * word);
  const record = Uint32Array.of(4 * words.length, ...words, 4 * words.length);
  return Buffer.concat([header, Buffer.from(record.buffer).swap32()]);
}

/** PP's packings, which we do not write: WGDOS rows of each kind, and runs of missing values. */
export const ppPackings: Target = {
  run,
  async samples() {
    const file = await cubesAsFile({ format: "pp" });
    const [base, one] = [0x42fa0000, 0x3f800000];
    const missing = Buffer.from(file).readUInt32BE(4 * 63);
    const rows = [
      [base, 0x00080001, 0x01020300],
      [base, 0x00a40002, 0x8c000000, 0x70000000],
      [base, 0],
    ].flat();
    return [
      repacked(file, 1, [3 + rows.length, -2, 0x00030003, ...rows]),
      repacked(file, 4, [one, missing, 0x40e00000, one]),
    ];
  },
};

/** A UM fieldsfile of 32-bit words: a land mask, and a field of land points that it places. */
export const fieldsfile: Target = {
  run,
  async samples() {
    const header = (await cubesAsFile({ format: "pp" })).subarray(4, 260);
    const file = Buffer.alloc(4 * 420);
    const put = (start: number, words: Readonly<Record<number, number>>) => {
      for (const [word, value] of Object.entries(words))
        file.writeInt32BE(value, 4 * (start + Number(word) - 1));
    };
    // The format, the kind of file, the staggering, the real constants and the lookup table.
    put(0, { 1: 20, 5: 3, 9: 6, 105: 257, 106: 6, 150: 263, 151: 64, 152: 2, 160: 401 });
    file.set(header, 4 * 262);
    file.set(header, 4 * 326);
    // LBLREC, LBEXT, LBPACK, LBEGIN, the type of the values and the STASH item.
    put(262, { 15: 9, 20: 0, 21: 0, 29: 400, 39: 3, 42: 30 });
    put(326, { 15: 2, 20: 0, 21: 120, 29: 410, 39: 1, 42: 23 });
    put(400, { 2: 1, 5: 1, 11: 0x3f800000, 12: 0x40000000 });
    return [file];
  },
};

/** Cube JSON. */
export const json: Target = {
  isText: true,
  samples: async () => Promise.all((await sampleCubes()).map((cube) => cubeToJson(cube))),
  run: (input) => useCubes([cubeFromJson(input)]),
};

const pieces = new Map<string, Uint8Array>();

/** The metadata of a Zarr store, whose root document describes every array. */
export const zarr: Target = {
  isText: true,
  async samples() {
    const set = (key: string, bytes: Uint8Array) =>
      Promise.resolve(void pieces.set(key, bytes.slice()));
    await zarrFormat.writeStore?.(await sampleCubes(), { name: "sample", set }, {});
    return [pieces.get("zarr.json") ?? ""];
  },
  async run(input) {
    const get = (key: string) => Promise.resolve(key === "zarr.json" ? input : pieces.get(key));
    const open = (key: string) => get(key).then((bytes) => bytes && bytesSource(bytes));
    await useCubes((await zarrFormat.readStore?.({ name: "sample", get, open }, {})) ?? []);
  },
};

let sources: Cube[] = [];

/** Saved regridding weights, applied to the cubes that they were made for. */
export const weights: Target = {
  async samples() {
    sources = await sampleCubes();
    const regridder = await createRegridder("5x5");
    await regridder.regrid(sources);
    return [regridder.toBytes()];
  },
  async run(input) {
    // With its checksum left wrong, no damaged file would get as far as the parser.
    const body = input.subarray(0, -16);
    const weights = Buffer.concat([body, Buffer.from(checksum([body]))]);
    await useCubes(await (await createRegridder("5x5", { weights })).regrid(sources));
  },
};
