import { fromChunks, dense, readSlabs } from "@grib/array";
import { parseCellMethods } from "@grib/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import { convolve, cumulativeSum, derivative, difference } from "..";
import { axis, chunked, cubeOf, valuesOf } from "../cubes.fixture";
import { binned } from "../../binning";
import { toLevels } from "../../vertical";

const along = "time";
const series = (values, more) =>
  cubeOf(values, [
    axis(
      "time",
      values.map((_, i) => i + 1),
      more,
    ),
  ]);

it("takes differences between points, round a cyclic axis too", async () => {
  const result = difference(series([1, 4, 9, NaN]).with({ units: "degC" }), { along });
  expect([result.units, ...(await valuesOf(result))]).toEqual(["K", 3, 5, NaN]);
  expect([...result.coordinate("time").boundValues]).toEqual([1, 2, 2, 3, 3, 4]);
  const ring = cubeOf([1, 2, 4], [axis("longitude", [0, 120, 240])]);
  expect(await valuesOf(difference(ring, { along: "longitude" }))).toEqual([1, 2, -3]);
  expect(() => difference(ring, { along })).toThrow(/longitude/);
});

it("differentiates a parabola exactly on uneven levels", async () => {
  const cube = cubeOf([0, 1, 9, 49], [axis("height", [0, 1, 3, 7])]);
  const slope = derivative(cube, { along: "height" });
  expect([slope.units, ...(await valuesOf(slope))]).toEqual(["K m-1", 1, 2, 6, 10]);
  expect(await valuesOf(derivative(cube, { along: "height", edges: "missing" }))).toEqual([
    NaN,
    2,
    6,
    NaN,
  ]);
  expect(await valuesOf(derivative(series([0, 3600]), { along }))).toEqual([1, 1]);
});

it("adds up amounts into running totals, and never overlapping ones", async () => {
  const rain = series([1, NaN, 3], { bounds: [0, 1, 1, 2, 2, 3] }).with({
    varName: "tp",
    cellMethods: parseCellMethods("time: sum"),
  });
  const totals = cumulativeSum(rain, { along });
  expect([totals.varName, ...(await valuesOf(totals))]).toEqual(["tp", 1, NaN, NaN]);
  expect([...totals.coordinate("time").boundValues]).toEqual([0, 1, 0, 2, 0, 3]);
  expect(await valuesOf(cumulativeSum(rain, { along, skipMissing: true }))).toEqual([1, NaN, 4]);
  expect(() => cumulativeSum(totals, { along })).toThrow(/overlap/);
});

it("streams running totals in one pass over the input", async () => {
  let reads = 0;
  const data = fromChunks({ dtype: "float64", shape: [9, 2 ** 16], chunks: [1, 2 ** 16] }, () => {
    reads++;
    return dense(new Float64Array(2 ** 16).fill(1), [1, 2 ** 16]);
  });
  const cube = series(Array(9).fill(0)).with({ data, dimensions: ["time", "cell"] });
  const firsts = [];
  for await (const slab of readSlabs(cumulativeSum(cube, { along }).data, 1))
    firsts.push(slab.data[0]);
  expect([reads, firsts]).toEqual([9, [1, 2, 3, 4, 5, 6, 7, 8, 9]]);
});

it.each([
  ["missing", [NaN, 123, NaN]],
  ["zero", [12, 123, 230]],
  ["wrap", [312, 123, 231]],
  ["reflect", [112, 123, 233]],
  ["mirror", [212, 123, 232]],
])("convolves with %s edges", async (edges, expected) => {
  expect(
    await valuesOf(convolve(series([1, 2, 3]), { along, weights: [1, 10, 100], edges })),
  ).toEqual(expected);
});

it("gives the same for any chunking, memory and part read", async () => {
  const value = fc.oneof(
    { arbitrary: fc.integer({ min: -9, max: 9 }), weight: 9 },
    fc.constant(NaN),
  );
  const chunks = fc.tuple(...[3, 4, 2].map((max) => fc.integer({ min: 1, max })));
  const axes = [
    axis("time", [0, 1, 3]),
    axis("air_pressure", [200, 500, 700, 900]),
    axis("latitude", [0, 5]),
  ];
  const level = { along: "air_pressure" };
  const jobs = [
    (cube) => cumulativeSum(cube, { ...level, skipMissing: true }),
    (cube) => derivative(cube, level),
    (cube) => convolve(cube, { ...level, weights: [1, 2], edges: "nearest" }),
    (cube) => toLevels(cube, { pressure: [950, 600, 500], outside: "clamp" }),
    (cube) => binned(cube, { by: { cube, edges: [-9, 0, 4, 9] }, over: "time" }),
  ];
  const same = async (values, lengths, memory) => {
    const cube = cubeOf(values, axes);
    for (const job of jobs) {
      const whole = job(cube);
      const stored = whole.with({ data: await whole.read() });
      const part = { air_pressure: { start: 1 }, latitude: 1 };
      const result = job(chunked(cube, lengths));
      expect(await valuesOf(result.isel(part), { memory })).toEqual(
        await valuesOf(stored.isel(part)),
      );
      expect(await valuesOf(result, { memory })).toEqual(await valuesOf(stored));
    }
  };
  const memory = fc.constantFrom(1000, 4000, 2 ** 20);
  await fc.assert(
    fc.asyncProperty(fc.array(value, { minLength: 24, maxLength: 24 }), chunks, memory, same),
    { numRuns: 20 },
  );
});
