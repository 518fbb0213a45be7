import { expect, it } from "vitest";
import { binned, digitize, equalBins, histogram, uniqueValues } from ".";
import { axis, cubeOf, valuesOf } from "../arithmetic/cubes.fixture";
import { statistics } from "../statistics/several";

const time = axis("time", [0, 1, 2, 3, 4, 5]);
const cube = cubeOf([0, 1, 1, 2, 5, NaN], [time], { varName: "t" });
const rain = cubeOf([1, 2, 4, 9, 16, 32], [time], { varName: "tp", units: "mm" });
const edges = [0, 1, 2];

it("numbers bins, with either edge closed and in other units", async () => {
  expect(await valuesOf(digitize(cube, { edges }))).toEqual([0, 1, 1, 1, NaN, NaN]);
  expect(await valuesOf(digitize(cube, { edges, closed: "upper" }))).toEqual([
    0,
    0,
    0,
    1,
    NaN,
    NaN,
  ]);
  expect(await valuesOf(digitize(rain, { edges: [-Infinity, 1, Infinity], units: "cm" }))).toEqual([
    0, 0, 0, 0, 1, 1,
  ]);
  expect(() => digitize(cube, { edges: [1, 1] })).toThrow(/must increase/);
});

it("counts in joint bins", async () => {
  const counts = histogram([
    { cube, edges },
    { cube: rain, edges: [0, 3, 50] },
  ]);
  expect([counts.dimensions, await valuesOf(counts)]).toEqual([
    ["t", "tp"],
    [1, 0, 1, 2],
  ]);
  expect(await valuesOf(histogram({ cube, edges }, { weights: rain }))).toEqual([1, 15]);
});

it("takes statistics by the bins of another cube", async () => {
  const by = { cube, edges: [0, 1, 3, 4] };
  expect(await valuesOf(binned(rain, { by }))).toEqual([1, 5, NaN]);
  expect(await valuesOf(binned(rain, { by, statistic: "variance", ddof: 1 }))).toEqual([
    NaN,
    13,
    NaN,
  ]);
});

it("finds the range and the distinct values", async () => {
  expect((await equalBins(cube, 2)).edges).toEqual([0, 2.5, 5]);
  expect([...(await uniqueValues(cube))]).toEqual([0, 1, 2, 5]);
});

it("takes medians and percentiles by bins, in several passes where memory is short", async () => {
  const by = { cube, edges: [0, 1, 3, 4] };
  expect(await valuesOf(binned(rain, { by, statistic: "median" }))).toEqual([1, 4, NaN]);
  expect(await valuesOf(binned(rain, { by, statistic: "p75" }))).toEqual([1, 6.5, NaN]);
  expect(() => binned(rain, { by, statistic: "p101" })).toThrow(/no statistic p101/);

  const counting = Array.from({ length: 20_000 }, (_, at) => at);
  const long = cubeOf(counting, [axis("time", counting)]);
  const medians = (edges) => binned(long, { by: { cube: long, edges }, statistic: "median" });
  const { data } = await medians([0, 5000, 10_000, 20_000]).read({ memory: 200_000 });
  expect([...data]).toEqual([2499.5, 7499.5, 14_999.5]);
  await expect(medians([0, 20_000]).read({ memory: 200_000 })).rejects.toThrow(/one bin at once/);
});

it.each(["median", "std", "variance", "rms"])(
  "weighs the %s as it is weighed without bins",
  async (name) => {
    const weights = cubeOf([1, 5, 2, 1, 3, 1], [time]);
    const by = { cube: rain, edges: [0, 50] };
    const [plain] = await valuesOf(statistics(rain, [name], { over: "time", weights })[0]);
    expect((await valuesOf(binned(rain, { by, statistic: name, weights })))[0]).toBeCloseTo(
      plain,
      10,
    );
  },
);
