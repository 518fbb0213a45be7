// Every result is a good input: a statistic of a statistic is the same from memory and from a file.
import * as analysis from "@grib/analysis";
import { dense, toFloat64 } from "@grib/array";
import { loadCube, save } from "@grib/io";
import { amountSeconds, convertUnits, Coordinate, Cube, gridDomain } from "@grib/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import { workspace } from "../cli.fixture";

const HOUR = 3.6e6;
const STEP = 12 * HOUR;
const total = (values) => values.reduce((a, b) => a + b, 0);

/** Twelve-hour rain or twice-daily temperature, for whole months of a local clock. */
function samplesOf({ isRain, year, month, months, seed }) {
  const [first, last] = [month, month + months].map((at) => Date.UTC(year, at));
  return Array.from({ length: (last - first) / STEP }, (_, i) => {
    const noise = 0.1 + Math.abs(Math.sin(seed + i * i));
    const start = first + i * STEP;
    return { start, end: start + STEP, value: isRain ? 0.01 * noise : 270 + 30 * noise };
  });
}

function cubeOf(samples, { isRain, utcOffset }) {
  const axis = Float64Array.of(0, 1);
  const crs = { kind: "latitude_longitude" };
  const domain = gridDomain({ kind: "rectilinear", crs, x: axis, y: axis });
  const hours = (local) => local / HOUR - utcOffset;
  const time = new Coordinate({
    standardName: "time",
    units: "hours since 1970-01-01",
    points: samples.map(({ start, end }) => hours(isRain ? end : start)),
    bounds: isRain ? samples.flatMap(({ start, end }) => [start, end].map(hours)) : undefined,
  });
  const values = Float64Array.from(samples.flatMap(({ value }) => [value, value, value, value]));
  return new Cube({
    varName: isRain ? "tp" : "t2m",
    standardName: isRain ? "lwe_thickness_of_precipitation_amount" : "air_temperature",
    units: isRain ? "m" : "K",
    codes: { GRIB_paramId: isRain ? 228 : 167, GRIB_centre: 98 },
    cellMethods: isRain ? [{ method: "sum", coordinates: ["time"] }] : [],
    data: dense(values, [samples.length, 2, 2]),
    dimensions: ["time", ...domain.dimensions],
    coordinates: [time, ...domain.coordinates],
  });
}

/**
 * The plain reference. Totals count alike in a mean and other values by their length, and a mean of
 * amounts adds up as its `amounts` do.
 */
function reference(samples, { name, by, window }) {
  const digits = { day: 10, month: 7, year: 4 }[by] ?? 0;
  const groups = new Map();
  for (const [i, sample] of samples.entries()) {
    const key = new Date((sample.start + sample.end) / 2).toISOString().slice(0, digits);
    if (!window) groups.set(key, [...(groups.get(key) ?? []), sample]);
    else if (i + window <= samples.length) groups.set(i, samples.slice(i, i + window));
  }
  return [...groups.values()].map((group) => {
    const values = group.map(({ value }) => value);
    const weights = group.map(({ start, end, isTotal }) => (isTotal ? 1 : end - start));
    const value = {
      sum: () => total(group.map(({ value, amounts = 1 }) => value * amounts)),
      mean: () => total(values.map((value, i) => value * weights[i])) / total(weights),
      max: () => Math.max(...values),
      min: () => Math.min(...values),
    }[name]();
    const amounts = name === "mean" ? group.length : undefined;
    return {
      start: group[0].start,
      end: group.at(-1).end,
      value,
      amounts,
      isTotal: name === "sum",
    };
  });
}

const names = fc.constantFrom("mean", "sum", "max", "min");
const cases = fc
  .record({
    isRain: fc.boolean(),
    year: fc.integer({ min: 2018, max: 2021 }),
    month: fc.integer({ min: 0, max: 11 }),
    months: fc.integer({ min: 2, max: 15 }),
    seed: fc.nat(1000),
    utcOffset: fc.constantFrom(0, 0, -5, 5.5, 14),
    first: fc.oneof(
      fc.record({ name: names, by: fc.constantFrom("day", "month", "month") }),
      fc.record({ name: names, window: fc.constantFrom(3, 9) }),
    ),
    second: fc.record({ name: names, by: fc.constantFrom("month", "year", undefined) }),
  })
  // Only amounts add up, and only where they do not overlap.
  .filter(({ isRain, first, second }) => {
    const addsUp = isRain && !first.window && /sum|mean/.test(first.name);
    return (first.name !== "sum" || isRain) && (second.name !== "sum" || addsUp);
  });

const firstPoints = async (cube) => [
  ...toFloat64(await cube.isel({ latitude: 0, longitude: 0 }).read()),
];

function expectClose(got, wanted, tolerance) {
  expect(got).toHaveLength(wanted.length);
  got.forEach((value, i) => expect(Math.abs(value / wanted[i] - 1)).toBeLessThan(tolerance));
}

it("gives pairs of statistics alike in memory, through netCDF and through GRIB2", async () => {
  const { path } = workspace();
  const through = async (cube, name) => {
    await save(cube, path(name), name.endsWith(".nc") ? {} : { bits: 24 });
    return loadCube(path(name));
  };
  const property = fc.asyncProperty(cases, async (given) => {
    const { first, second, utcOffset, isRain } = given;
    const samples = samplesOf(given);
    const wanted = reference(reference(samples, first), second).map(({ value }) => value);
    const middle = analysis[first.name](cubeOf(samples, given), { ...first, utcOffset });
    const last = (cube, more) => analysis[second.name](cube, { by: second.by, ...more });
    const direct = last(middle);
    expectClose(await firstPoints(direct), wanted, 1e-12);

    const fromNetcdf = last(await through(middle, "middle.nc"));
    expectClose(await firstPoints(fromNetcdf), wanted, 1e-12);
    expect(fromNetcdf.cellMethods).toEqual(direct.cellMethods);

    // GRIB2 has no local clock, and holds a mean of amounts as a rate.
    const stored = await through(middle, "middle.grib2");
    const isRate = isRain && first.name === "mean";
    const input = isRate && second.name === "sum" ? convertUnits(stored, "m") : stored;
    const fromGrib = last(input, { utcOffset });
    const values = await firstPoints(convertUnits(direct, fromGrib.units));
    expectClose(await firstPoints(fromGrib), values, 1e-5);

    // However the mean of the rain is reached, GRIB2 gets its rate.
    if (!isRain || first.window || second.name !== "mean" || !/sum|mean/.test(first.name)) return;
    const rates = reference(samples, { name: "sum", by: second.by }).map(
      ({ start, end, value }) => (1e6 * value) / (end - start),
    );
    expect(amountSeconds(direct)).toBeDefined();
    const saved = await through(direct, "last.grib2");
    expect(saved.units).toBe("kg m-2 s-1");
    expectClose(await firstPoints(saved), rates, 1e-5);
  });
  await fc.assert(property, { numRuns: 100 });
});
