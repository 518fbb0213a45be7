import { index, rechunk, toScalars } from "@grib/array";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  classicDataset,
  contentsOf,
  fileOf,
  rampDataset,
  sourceOf,
  variable,
} from "./files.fixture";
import { FLAVOURS, netcdf, openNetcdf } from "./index";

describe.each(FLAVOURS)("%s", (flavour) => {
  it.each([undefined, 64])(
    "keeps every classic type, with a memory budget of %s",
    async (memory) => {
      const bytes = await fileOf(classicDataset(), { flavour, memory });
      expect(netcdf.detect(bytes)).toBe(true);
      const file = await openNetcdf(sourceOf(bytes));
      expect(file.flavour).toBe(flavour);
      expect(await contentsOf(file.dataset)).toEqual(await contentsOf(classicDataset()));
    },
  );

  it("reads any box of a lone record variable of shorts, from a slow source", async () => {
    const dataset = rampDataset({ t: 5, y: 3, x: 7 }, { Type: Int16Array, unlimited: "t" });
    const whole = rechunk(dataset.variables[0].data, [2, 2, 3]);
    const chunking = flavour.startsWith("NETCDF4")
      ? { chunks: { t: 2, x: 3 }, compression: 1 }
      : {};
    const bytes = await fileOf(
      { ...dataset, variables: [{ ...dataset.variables[0], data: whole }] },
      { flavour, ...chunking },
    );
    const [{ data }] = (await openNetcdf(sourceOf(bytes, { slow: true }))).dataset.variables;
    const range = (length) =>
      fc
        .tuple(fc.nat(length), fc.nat(length))
        .map(([a, b]) => ({ start: Math.min(a, b), stop: Math.max(a, b) }));
    await fc.assert(
      fc.asyncProperty(fc.tuple(range(5), range(3), range(7)), async (box) => {
        expect(toScalars(await index(data, box).read())).toEqual(
          toScalars(await index(whole, box).read()),
        );
      }),
      { numRuns: 30 },
    );
  });

  it.each([false, true])(
    "reads only the field that is asked for (slow source: %s)",
    async (slow) => {
      const source = sourceOf(await fileOf(rampDataset({ t: 20, y: 200, x: 200 }), { flavour }), {
        slow,
      });
      const [{ data }] = (await openNetcdf(source)).dataset.variables;
      expect((await index(data, [13]).read()).data[0]).toBe(13 * 40000 - 3);
      expect(source.reads.reduce((a, b) => a + b)).toBeLessThan(source.size / 8);
    },
  );

  it("calls a file that is cut anywhere truncated", async () => {
    const bytes = await fileOf(classicDataset(), { flavour });
    for (const length of [8, 9, 30, 47, 100, bytes.length >> 1, bytes.length - 3]) {
      await expect(openNetcdf(sourceOf(bytes.subarray(0, length)))).rejects.toMatchObject({
        code: "truncated",
        file: "test.nc",
      });
    }
  });

  it("keeps an unlimited dimension with no records", async () => {
    const dataset = rampDataset({ t: 0, x: 2 }, { unlimited: "t" });
    const file = await openNetcdf(sourceOf(await fileOf(dataset, { flavour })));
    expect(await contentsOf(file.dataset)).toEqual(await contentsOf(dataset));
  });

  it("refuses a variable's illegal name, and warns of an attribute's", async () => {
    const variables = [variable("a/b", {}, Int32Array.of(1))];
    await expect(fileOf({ ...classicDataset(), variables }, { flavour })).rejects.toThrow(
      /does not allow the name "a\/b"/,
    );
    const warnings = [];
    await fileOf(
      { ...classicDataset(), attributes: { "m/s": "x" } },
      { flavour, onWarning: (w) => warnings.push(w.code) },
    );
    expect(warnings).toEqual(["attribute-dropped"]);
  });
});

describe("options and foreign bytes", () => {
  it.each([
    [{ flavour: "NETCDF5" }, /choose from NETCDF4/],
    [{ compression: 12 }, /from 0 to 9/],
    [{ flavour: "netcdf3_64bit", compression: 1 }, /neither compression nor chunks/],
    [{ chunks: { time: 0 } }, /from 1 up/],
    [{ chunks: { tiem: 1 } }, /only time, station, letters/],
  ])("refuses %j", async (options, message) => {
    await expect(fileOf(classicDataset(), options)).rejects.toThrow(message);
  });

  it.each(["", "<html>", "CDF\x03"])("says that %j is not netCDF", async (text) => {
    const bytes = new TextEncoder().encode(text);
    expect(netcdf.detect(bytes)).toBe(false);
    await expect(netcdf.read(sourceOf(bytes))).rejects.toMatchObject({ code: "unknown-format" });
  });
});
