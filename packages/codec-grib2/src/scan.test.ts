import { extractMessage, readKeys, setKeys } from "@grib/codec-common";
import { joinBytes } from "@grib/codec-common/internal";
import { allocateBytes } from "@grib/kernels";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { encode } from "./encode";
import { decode, edition2 } from "./format";
import { cubesOf, GRID, interval, message, VALUES } from "./messages.fixture";
import { assemble } from "./sections/frame";

function sectionsOf(bytes) {
  const sections = { 0: bytes.slice(0, 16) };
  for (let at = 16; at < bytes.length - 4;) {
    const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(at);
    sections[bytes[at + 4]] = bytes.slice(at, (at += length));
  }
  return sections;
}

/** One message of two fields, of which the second uses the first's bitmap. */
function together(first, second) {
  const [a, b] = [sectionsOf(first), sectionsOf(second)];
  return assemble([...Object.values(a), b[4], b[5], Uint8Array.of(0, 0, 0, 6, 6, 254), b[7]]);
}

describe("messages of several fields", () => {
  it.each([4, 200_000])(
    "[A13] reads and extracts both fields, with rows of %i points",
    async (columns) => {
      const grid = { ...GRID, x: Float64Array.from({ length: columns }, (_, i) => i / 1000) };
      const wind = (number) => {
        const values = Float32Array.from({ length: 3 * columns }, (_, i) =>
          i === 1 ? NaN : number + (i % 7),
        );
        return encode({ grid, values, date: "2020-01-01", parameter: [0, 2, number] });
      };
      const messages = [await wind(2), await wind(3)];
      const fields = await decode(together(...messages));
      expect(fields.map((field) => [field.shortName, field.part, field.messageOffset])).toEqual([
        ["u", 0, 0],
        ["v", 1, 0],
      ]);
      expect([...(await fields[1].values()).subarray(0, 3)]).toEqual([3, NaN, 5]);
      expect((await readKeys(fields[1])).get("parameterNumber")).toBe(3);
      expect(Buffer.compare(await extractMessage(fields[1]), messages[1])).toBe(0);
    },
  );

  it("sets a key in each field", async () => {
    const masked = (number) => message({ parameter: [0, 2, number], values: VALUES.with(0, NaN) });
    const bytes = await setKeys(together(await masked(2), await masked(3)), { step: "90m" }, [
      edition2,
    ]);
    expect((await decode(bytes)).map((field) => field.stepRange)).toEqual(["90m", "90m"]);
  });
});

describe("bad input", () => {
  it("lists an unknown template, and leaves out that field alone", async () => {
    const sections = sectionsOf(await message({ parameter: [0, 2, 2] }));
    sections[4].set([0x9c, 0x40], 7);
    const odd = assemble(Object.values(sections));
    expect((await decode(odd))[0].shortName).toBe("u");
    const warnings = [];
    expect(await cubesOf([odd, message()], { onWarning: (w) => warnings.push(w) })).toHaveLength(1);
    expect(warnings[0].message).toContain("template 4.40000");
  });

  it("[A22] names the offset wherever a file is cut", async () => {
    const one = await message();
    const bytes = joinBytes([one, one]);
    for (let end = one.length + 1; end < bytes.length; end++) {
      await expect(decode(bytes.subarray(0, end))).rejects.toMatchObject({
        code: "truncated",
        offset: one.length,
      });
    }
  });

  it("gives one of our errors, or fields, for any changed byte", async () => {
    const original = await message({
      template: 8,
      ...interval(0, 6, 6),
      values: VALUES.with(0, NaN),
    });
    await fc.assert(
      fc.asyncProperty(fc.nat(original.length - 1), fc.nat(255), async (at, byte) => {
        const read = cubesOf([original.with(at, byte)]).then((cubes) => cubes[0].read());
        expect(
          await read.then(
            () => "GribError",
            (error) => error.stack.split(":")[0],
          ),
        ).toBe("GribError");
      }),
      { numRuns: 600 },
    );
  });
});

describe("times", () => {
  const stepsOf = async (keys, options) =>
    (await decode(await message(keys), options))[0].stepRange;

  it("[A12] [B10] reads steps in any unit, and negative ones", async () => {
    expect(await stepsOf({ indicatorOfUnitOfTimeRange: 13, forecastTime: 45 })).toBe("45s");
    expect(await stepsOf({ indicatorOfUnitOfTimeRange: 3, forecastTime: 2 })).toBe("1440");
    expect(await stepsOf({ forecastTime: -3 })).toBe("-3");
    const minutes = interval(1, 120, 3, { indicatorOfUnitForTimeRange: 0 });
    expect(await stepsOf({ template: 8, forecastTime: 1, ...minutes })).toBe("1-3");
  });

  it("[A2] [A6] keeps windows that end together apart", async () => {
    const rain = (from, to) =>
      message({
        parameter: [0, 1, 8],
        template: 8,
        forecastTime: from,
        ...interval(1, to - from, to),
      });
    const cubes = await cubesOf([rain(0, 3), rain(0, 6), rain(3, 6), rain(6, 9)]);
    const bounds = cubes.map((cube) => [...cube.coordinate("forecast_period").boundValues]);
    expect(bounds).toEqual([
      [0, 3, 0, 6],
      [3, 6, 6, 9],
    ]);
  });

  it.each([
    [0, 6, 12, "0-12"],
    [6, 6, 6, "0-6"],
    [6, 6, 0, "6-12"],
  ])(
    "[A24] settles start %i, length %i and end %i as %s, and warns",
    async (forecastTime, length, end, range) => {
      const warnings = [];
      const keys = { template: 8, forecastTime, ...interval(0, length, end) };
      expect(await stepsOf(keys, { onWarning: (w) => warnings.push(w) })).toBe(range);
      expect(warnings).toMatchObject([{ code: "inconsistent-interval" }]);
    },
  );

  it("moves the end of an interval with a date or step that is set", async () => {
    const original = await message({ template: 8, ...interval(0, 6, 6) });
    const set = async (changes) =>
      readKeys(await setKeys(original, changes, [edition2]), [edition2]);
    const end = (keys) =>
      ["day", "hour"].map((part) => keys.get(`${part}OfEndOfOverallTimeInterval`));
    expect(end(await set({ dataDate: 20200115 }))).toEqual([15, 6]);
    expect(end(await set({ stepRange: "24-36" }))).toEqual([2, 12]);
    expect(end(await set({ lengthOfTimeRange: 9 }))).toEqual([1, 9]);
    await expect(set({ numberOfTimeRange: 2 })).rejects.toThrow(/decides how/);
  });
});

it("sets a level by its name and value", async () => {
  const bytes = await setKeys(
    await message(),
    { typeOfLevel: "isobaricInhPa", level: 850, centre: "ecmf" },
    [edition2],
  );
  const keys = await readKeys(bytes, [edition2]);
  expect(
    ["typeOfFirstFixedSurface", "scaledValueOfFirstFixedSurface", "centre:i"].map(keys.get),
  ).toEqual([100, 85000, 98]);
});

it("places an unstructured grid's cells where a grid file says", async () => {
  const grid = {
    kind: "unstructured",
    crs: GRID.crs,
    count: 2,
    gridNumber: 26,
    numberInReference: 1,
  };
  const bytes = encode({ grid, values: [1, 2], date: "2020-01-01", parameter: [0, 0, 0] });
  const gridPositions = { latitudes: Float64Array.of(10, 20), longitudes: Float64Array.of(30, 40) };
  const [cube] = await cubesOf([bytes], { gridPositions });
  expect([...cube.coordinate("latitude").values]).toEqual([10, 20]);
  const short = { ...gridPositions, latitudes: Float64Array.of(1) };
  await expect(cubesOf([bytes], { gridPositions: short })).rejects.toThrow(/2 cells/);
});

describe("decoding in place", () => {
  it("is offered to means for simple packing alone", async () => {
    const keys = { grid: GRID, values: VALUES, date: "2020-01-01", parameter: [0, 0, 0] };
    const [simple] = await decode(await encode(keys));
    const [complex] = await decode(await encode({ ...keys, packing: "complex" }));
    expect(simple.linear.reference).toBe(Math.min(...VALUES));
    expect(complex.linear).toBeUndefined();
  });

  it.each(["simple", "complex"])(
    "gives %s packing's values, and NaN where missing",
    async (packing) => {
      const grid = { ...GRID, x: Float64Array.from({ length: 90_001 }, (_, i) => i / 1000) };
      const values = Float32Array.from({ length: 270_003 }, (_, i) =>
        i % 97 ? (i * 31) % 4099 : NaN,
      );
      const file = await encode({
        grid,
        values,
        date: "2020-01-01",
        parameter: [0, 0, 0],
        packing,
      });
      const bytes = allocateBytes(file.length);
      bytes.set(file);
      const [field] = await decode(bytes);
      const output = field.allocate();
      expect(output.buffer.byteLength).toBeGreaterThan(output.byteLength);
      expect(await field.values(output)).toBe(output);
      expect(output.findIndex((value, i) => !Object.is(value, values[i]))).toBe(-1);
    },
  );
});
