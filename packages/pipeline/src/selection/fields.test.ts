import { toFloat64 } from "@grib/array";
import { encode } from "@grib/codec-grib2";
import { isGribError } from "@grib/errors";
import { load, scanFields } from "@grib/io";
import fc from "fast-check";
import { readField } from "@grib/model/internal";
import { expect, it } from "vitest";
import { selectCubes, selectFields } from "../index";

const HOUR = 3_600_000;
const START = Date.UTC(2020, 0, 30);
const grid = {
  kind: "rectilinear",
  crs: { kind: "latitude_longitude" },
  x: Float64Array.of(0),
  y: Float64Array.of(0),
};
const surface = (which, type, value) => ({
  [`typeOf${which}FixedSurface`]: type,
  [`scaleFactorOf${which}FixedSurface`]: 2,
  [`scaledValueOf${which}FixedSurface`]: Math.round(value * 100),
});
const layer = (top, bottom) => ({
  ...surface("First", 106, top),
  ...surface("Second", 106, bottom),
});

const LEVELS = {
  none: [{}],
  pressures: [50_000, 85_000].map((pascals) => surface("First", 100, pascals)),
  layers: [layer(0, 0.1), layer(0.1, 0.4), layer(0.4, 1)],
};
/** The keys of a statistic from one step to another of a run. */
function interval(statistic, run, from, to) {
  const end = new Date(START + (run + to) * HOUR);
  const parts = {
    year: end.getUTCFullYear(),
    month: end.getUTCMonth() + 1,
    day: end.getUTCDate(),
    hour: end.getUTCHours(),
    minute: 0,
    second: 0,
  };
  const range = {
    typeOfStatisticalProcessing: statistic,
    typeOfTimeIncrement: 2,
    indicatorOfUnitForTimeRange: 1,
    lengthOfTimeRange: to - from,
    indicatorOfUnitForTimeIncrement: 1,
    timeIncrement: 0,
  };
  return {
    forecastTime: from,
    ...Object.fromEntries(
      Object.entries(parts).map(([name, value]) => [`${name}OfEndOfOverallTimeInterval`, value]),
    ),
    numberOfTimeRange: 1,
    numberOfMissingInStatisticalProcess: 0,
    timeRanges: [range],
  };
}

const KINDS = {
  instants: (_, step) => ({ forecastTime: step }),
  totals: (run, step) => interval(1, run, step - 6, step),
  running: (run, step) => interval(1, run, 0, step),
  means: (run, step) => interval(0, run, step - 6, step),
};

/** Each field's one value is its number. */
async function fileOf(variables) {
  const messages = variables.flatMap(({ kind, levels, runs, steps, members }, number) => {
    const times = runs.flatMap((run) => steps.map((step) => [run, step]));
    const places = LEVELS[levels].flatMap((level) => members.map((member) => [level, member]));
    return times.flatMap(([run, step]) =>
      places.map(([level, member]) => ({
        parameter: [0, 0, number],
        template: (kind === "instants" ? [0, 1] : [8, 11])[Number(member !== undefined)],
        date: new Date(START + run * HOUR).toISOString(),
        keys: {
          ...level,
          ...KINDS[kind](run, step),
          ...(member !== undefined && {
            perturbationNumber: member,
            typeOfEnsembleForecast: 3,
            numberOfForecastsInEnsemble: 2,
          }),
        },
      })),
    );
  });
  return Buffer.concat(
    await Promise.all(messages.map((each, i) => encode({ ...each, grid, values: [i] }))),
  );
}

const variable = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  levels: fc.constantFrom(...Object.keys(LEVELS)),
  runs: fc.constantFrom([0], [0, 24, 48], [0, 12, 24]),
  steps: fc.constantFrom([6], [6, 12], [6, 12, 18, 24]),
  members: fc.constantFrom([undefined], [0, 1]),
});
const some = (...items) => fc.subarray(items, { minLength: 1, maxLength: 2 });
const OPTIONS = {
  level: some("850", "500hPa", "0.1", "0.25", "1"),
  member: some(0, 1, 2),
  step: some(6, 12, 24),
  time: some(
    "2020-01",
    "2020-01-31",
    "2020-01-30T12",
    "2020-01-31T00",
    "2020-01-30T09",
    "2020-01-30T06/2020-01-31T06",
  ),
  months: some(1, 2),
  seasons: some("DJF", "FMA"),
  days: some(1, 30, 31),
  hours: some(0, 6, 9, 12),
  first: fc.integer({ min: 1, max: 3 }),
  last: fc.integer({ min: 1, max: 3 }),
};
const selection = fc
  .subarray(Object.keys(OPTIONS), { minLength: 1, maxLength: 3 })
  .chain((names) => fc.record(Object.fromEntries(names.map((name) => [name, OPTIONS[name]]))));

const sorted = (numbers) => numbers.sort((a, b) => a - b);

it("selects the same fields to copy as through cubes", async () => {
  let chosen = 0;
  const files = fc.array(variable, { minLength: 1, maxLength: 2 });
  const property = fc.asyncProperty(
    files,
    fc.array(selection, { minLength: 8, maxLength: 8 }),
    async (variables, selections) => {
      const bytes = await fileOf(variables);
      const fields = [];
      for await (const batch of scanFields(bytes)) fields.push(...batch);
      const cubes = await load(bytes);
      for (const wanted of selections) {
        const copied = await Promise.all(
          selectFields(fields, wanted).map(async (field) => (await readField(field))[0]),
        );
        const parts = await selectCubes(cubes, wanted).catch((error) =>
          isGribError(error, "not-found") ? [] : Promise.reject(error),
        );
        const values = await Promise.all(
          parts.map(async (cube) => [...toFloat64(await cube.read())]),
        );
        expect(sorted(copied)).toEqual(sorted(values.flat()));
        chosen += Number(copied.length > 0);
      }
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 60 });
  expect(chosen).toBeGreaterThan(150);
});
