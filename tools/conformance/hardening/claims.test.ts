import { encode } from "@grib/codec-grib2";
import { octahedralGrid, regularGaussianGrid, gridSize, healpixGrid } from "@grib/geo";
import { load } from "@grib/io";
import { cubeFromJson } from "@grib/model";
import { expect, it } from "vitest";
import { cubesAsFile } from "../../fuzz/targets/cubes";

/** A small GRIB2 message, with four octets overwritten at each `[section, octet, value]`. */
async function claiming(grid, packing, ...changes) {
  const values = Array.from({ length: gridSize(grid) }, (_, i) => i);
  const bytes = Buffer.from(
    await encode({ grid, values, packing, date: "2020-01-01", parameter: [0, 0, 0] }),
  );
  for (const [section, octet, value] of changes) {
    let start = 16;
    while (bytes[start + 4] !== section) start += bytes.readUInt32BE(start);
    bytes.writeUInt32BE(value, start + octet - 1);
  }
  return bytes;
}

async function ppClaiming(rows, columns) {
  const bytes = Buffer.from(await cubesAsFile({ format: "pp" }));
  bytes.writeUInt32BE(rows, 4 * 18);
  bytes.writeUInt32BE(columns, 4 * 19);
  return bytes;
}

const GRID = regularGaussianGrid(2);
const HUGE = 2 ** 31 - 1;

it.each([
  [
    "points",
    () =>
      claiming(
        GRID,
        "simple",
        [3, 7, 2 ** 30],
        [5, 6, 2 ** 30],
        [3, 31, 2 ** 15],
        [3, 35, 2 ** 15],
      ),
  ],
  ["rows", () => claiming(octahedralGrid(2), "simple", [3, 35, HUGE])],
  ["Gaussian latitudes", () => claiming(GRID, "simple", [3, 68, HUGE])],
  [
    "HEALPix cells",
    () =>
      claiming(
        healpixGrid(2, "ring"),
        "simple",
        [3, 7, 12 * 4 ** 13],
        [5, 6, 12 * 4 ** 13],
        [3, 32, 2 ** 13],
      ),
  ],
  [
    "harmonics",
    () =>
      claiming(
        { kind: "spectral", j: 23, k: 23, m: 23 },
        "simple",
        [3, 15, HUGE],
        [3, 19, HUGE],
        [3, 23, HUGE],
      ),
  ],
  ["groups", () => claiming(GRID, "complex", [5, 32, HUGE])],
  ["packed values", () => claiming(GRID, "ccsds", [5, 6, HUGE])],
  ["rows of PP", () => ppClaiming(HUGE, 1)],
  ["points of PP", () => ppClaiming(2 ** 14, 2 ** 14)],
])("refuses a tiny file that claims a great many %s", async (_, make) => {
  const bytes = await make();
  const read = async () => Promise.all((await load(bytes)).map((cube) => cube.read()));
  await expect(read()).rejects.toMatchObject({
    code: expect.stringMatching(/^(limit|damaged|truncated)$/),
  });
});

it("says that JSON is nested too deeply", () => {
  expect(() => cubeFromJson("[".repeat(1e5) + "]".repeat(1e5))).toThrow("nested too deeply");
});
