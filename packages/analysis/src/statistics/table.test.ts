import { arrayOperations, reducers as builtIn } from "@grib/array";
import { describePlan } from "@grib/array/internal";
import { describe, expect, it } from "vitest";
import * as library from ".";
import { field, valuesOf } from "./collapse/cubes.fixture";
import { definitions, STATISTICS } from "./table";

const cube = field(8, (step, row, column) => 1 + ((7 * step + 3 * row + column) % 11));
const SETTINGS = {
  ddof: [{ ddof: 0 }, { ddof: 2 }],
  method: [{ method: "lower" }, { method: "higher" }],
  percent: [{ percent: 30 }, { percent: 80 }],
  per: [{ per: "day" }, { per: "year" }],
  coordinate: [
    { over: "area", coordinate: "latitude" },
    { over: "area", coordinate: "longitude" },
  ],
  condition: [{ above: 3 }, { above: 8 }],
};
const optionsOf = (name) =>
  Object.assign({}, ...STATISTICS[name].options.map((each) => SETTINGS[each][0]));

describe.each(Object.keys(STATISTICS))("%s", (name) => {
  const { compute, options: own } = STATISTICS[name];
  const options = optionsOf(name);

  it("is the same from the table, from its function and among several", async () => {
    const expected = await valuesOf(compute(cube, options));
    expect(await valuesOf(library[name](cube, options))).toEqual(expected);
    expect(await valuesOf(library.statistics(cube, [name], options)[0])).toEqual(expected);
  });

  it("heeds the options that it lists, and no others", async () => {
    for (const [option, settings] of Object.entries(SETTINGS)) {
      if (option === "coordinate" && !own.includes(option)) continue;
      const [a, b] = await Promise.all(
        settings.map((context) => valuesOf(compute(cube, { ...options, ...context }))),
      );
      expect(String(a) !== String(b), option).toBe(own.includes(option));
    }
  });

  it("lists the reducers that workers need for it", () => {
    const { reducers = [] } = definitions().get(name);
    const { plan } = compute(cube, options).data;
    expect(
      describePlan(plan, [...arrayOperations, ...Object.values(builtIn), ...reducers]).portable,
    ).toBe(true);
  });
});

it("takes one percent among several statistics", () => {
  expect(() => library.statistics(cube, ["mean", "percentile"], { percent: [10, 90] })).toThrow(
    "name each, as in p10 and p90",
  );
});
