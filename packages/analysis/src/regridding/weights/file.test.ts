import { describe, expect, it } from "vitest";
import { cubeOn, GLOBAL, rectilinear, steps, valuesOf } from "../grids.fixture";
import { createRegridder, regrid } from "../regrid";
import { namedGrid } from "../targets";

const SOURCE = rectilinear(steps(2, 1, 0), steps(2, 1, 0));
const TARGET = namedGrid("1x1", [0.25, 0.5, 0.25, 0.5]);
// Version 1 of the format, for the two grids above. These bytes must stay readable.
const STORED =
  "R1JJQldHVFMBAAAAvAAAAFt7InNvdXJjZSI6InJlY3RpbGluZWFyIDJ4MiA4OGIwYzdjNjQ4OWFhOTMwIiwidGFy" +
  "Z2V0IjoicmVjdGlsaW5lYXIgMXgxIDY2ZGY5ZTM4MTE4OGJjMGQiLCJtZXRob2QiOiJsaW5lYXIiLCJzb3VyY2VT" +
  "aGFwZSI6WzIsMl0sInRhcmdldFNoYXBlIjpbMSwxXSwiZmFjdG9ycyI6W1sxLDIsMl0sWzEsMiwyXV0sInBvbGVz" +
  "IjpbXX1dAAAAAAIAAAAAAAAAAQAAAAAAAAAAAOA/AAAAAAAA4D8AAAAAAgAAAAAAAAABAAAAAAAAAAAA6D8AAAAA" +
  "AADQPzFmN2QxMWJjYzNiOWY5ZjE=";

async function saved(source, target, options) {
  const regridder = await createRegridder(target, options);
  const result = await regridder.regrid(cubeOn(source));
  return { result, weights: regridder.toBytes() };
}

describe("saved weights", () => {
  const stored = Uint8Array.from(atob(STORED), (letter) => letter.charCodeAt(0));

  it("are written and read as version 1 says", async () => {
    expect((await saved(SOURCE, TARGET)).weights).toEqual(stored);
    const result = await regrid(
      cubeOn(SOURCE, (x, y) => 4 * x + 20 * y),
      TARGET,
      { weights: stored },
    );
    expect([...(await valuesOf(result))]).toEqual([11]);
  });

  it.each(["linear", "nearest", "conservative"])(
    "[G5] give the same values again, by %s",
    async (method) => {
      const { result, weights } = await saved(GLOBAL.octahedral, "10x10", { method });
      const again = await regrid(cubeOn(GLOBAL.octahedral), "10x10", { method, weights });
      expect(await valuesOf(again)).toEqual(await valuesOf(result));
    },
  );

  it.each([
    ["another source grid", { ...SOURCE, y: steps(2, -1, 1) }, TARGET, "linear"],
    [
      "another source grid",
      { ...SOURCE, xBounds: Float64Array.of(0, 0.1, 0.1, 1) },
      TARGET,
      "linear",
    ],
    ["another target grid", SOURCE, namedGrid("1x1", [0.26, 0.5, 0.26, 0.5]), "linear"],
    ["another method", SOURCE, TARGET, "conservative"],
  ])("refuse %s", async (reason, source, target, method) => {
    await expect(regrid(cubeOn(source), target, { method, weights: stored })).rejects.toThrow(
      reason,
    );
  });

  it.each([
    ["unknown-format", stored.with(0, 0)],
    ["unsupported", stored.with(8, 2)],
    ["damaged", stored.with(-20, 1)],
    ["damaged", stored.subarray(0, -30)],
  ])("are refused as %s", async (code, weights) => {
    await expect(createRegridder(TARGET, { weights })).rejects.toMatchObject({ code });
  });
});
