import { size, toFloat64 } from "@grib/array";
import { GribError } from "@grib/errors";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cubesFromFields } from "./cubes-from-fields";
import { describeVariable, fileOf, HOUR, rain } from "./fields.fixture";

const values = async (cube) => [...toFloat64(await cube.read())];
const corners = (cube) => values(cube.isel({ y: 0, x: 0 }));
const hours = (seconds) => [...seconds].map((value) => value / HOUR);

async function build(fields, options = {}) {
  const warnings = [];
  const cubes = await cubesFromFields(fields, {
    ...options,
    onWarning: (w) => warnings.push(w.message),
  });
  return { cubes, warnings };
}

const box = [0, 1].flatMap((member) =>
  [0, 6, 12].flatMap((run) => [500, 850].map((level) => ({ member, run, level }))),
);
const numbered = box.map((spec, value) => ({ ...spec, value }));

describe("axes", () => {
  it("[C5] [A3] are member, time and level, whatever the order of the fields", async () => {
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(numbered, { minLength: 12 }), async (specs) => {
        const [cube] = await cubesFromFields(fileOf(specs));
        expect(cube.dimensions).toEqual(["realization", "time", "level", "y", "x"]);
        expect(cube.coordinate("kind").labels).toEqual(["control", "perturbed"]);
        expect(await corners(cube)).toEqual(numbered.map(({ value }) => value));
      }),
      { numRuns: 20 },
    );
  });

  it("[A2] [C5] take every field exactly once, under its own time and level, whatever is absent", async () => {
    const all = box
      .flatMap((spec) => [0, 6].map((step) => ({ ...spec, step })))
      .map((spec, value) => ({ ...spec, value }));
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(all, { minLength: 1 }), async (specs) => {
        const found = [];
        for (const cube of await cubesFromFields(fileOf(specs))) {
          const leading = cube.dimensions.slice(0, -2);
          for (let i = 0; i < size(cube.shape) / 12; i++) {
            const at = leading.map((name, axis) => [
              name,
              Math.floor(i / size(cube.shape.slice(axis + 1, -2))) % cube.shape[axis],
            ]);
            const field = cube.isel(Object.fromEntries(at));
            const [member, run, level, step] = [
              "realization",
              "forecast_reference_time",
              "level",
              "forecast_period",
            ].map((name) => field.coordinate(name).values[0]);
            expect(field.coordinate("time").values[0]).toBe(run + step * HOUR);
            found[(await corners(field))[0]] = { member, run: run / HOUR, level, step };
          }
        }
        expect(Object.keys(found)).toHaveLength(specs.length);
        for (const { value, ...place } of specs) expect(found[value]).toEqual(place);
      }),
      { numRuns: 60 },
    );
  });

  it("[C5] keep time series whole around a hole, and name it", async () => {
    const { cubes, warnings } = await build(fileOf(box.slice(0, 5)));
    expect(cubes.map((cube) => cube.shape)).toEqual([
      [3, 3, 4],
      [2, 3, 4],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/no field for level 850.*1970-01-01T12:00/)]);
  });

  it("[A5] are one of time where valid times are unique, else runs by steps", async () => {
    const runs = (steps) => fileOf([6, 18].flatMap((run) => steps.map((step) => ({ run, step }))));
    const [unique] = await cubesFromFields(runs([6, 12]));
    expect(hours(unique.coordinate("time").values)).toEqual([12, 18, 24, 30]);
    expect([...unique.coordinate("forecast_period").values]).toEqual([6, 12, 6, 12]);
    const [both] = await cubesFromFields(runs([6, 18]));
    expect(both.dimensions.slice(0, 2)).toEqual(["forecast_reference_time", "forecast_period"]);
    expect(hours(both.coordinate("time").values)).toEqual([12, 24, 24, 36]);
  });
});

describe("intervals", () => {
  const totals = (run, ...steps) => steps.map((step) => ({ description: rain, run, step }));

  it("[A6] that end together form separate cubes", async () => {
    const cubes = await cubesFromFields(fileOf(totals(0, [0, 0], [0, 3], [0, 6], [3, 6], [6, 9])));
    expect(cubes.map((cube) => hours(cube.coordinate("time").boundValues))).toEqual([
      [0, 0, 0, 3, 0, 6],
      [3, 6, 6, 9],
    ]);
  });

  it("[A6] of no length do not displace real ones", async () => {
    const { cubes, warnings } = await build(
      fileOf([0, 24].flatMap((run) => totals(run, [0, 0], [0, 24]))),
    );
    expect(cubes.map((cube) => hours(cube.coordinate("time").boundValues))).toEqual([
      [0, 24, 24, 48],
    ]);
    expect(warnings).toEqual([expect.stringContaining("2 totals over no time")]);
  });
});

describe("duplicates", () => {
  it("refuse a misspelt policy", async () => {
    await expect(build(fileOf(numbered), { duplicates: "lsat" })).rejects.toThrow("not lsat");
  });

  const rivals = (value) => [
    ...fileOf([{ value: 1 }, { run: 6, value: 2 }]),
    ...fileOf([{ run: 6, value }], "b.grib"),
  ];

  it("[C4] count once when they are the same", async () => {
    expect(await corners((await cubesFromFields(rivals(2)))[0])).toEqual([1, 2]);
  });

  it("[C4] are refused with both files and the time when they differ", async () => {
    await expect(cubesFromFields(rivals(3))).rejects.toThrow(
      /1970-01-01T06:00.*a\.grib \(field 2\) and b\.grib \(field 1\)/,
    );
  });

  it.each([
    ["first", [[1, 2]]],
    ["last", [[1, 3]]],
    ["separate", [[1, 2], [3]]],
  ])("[C4] follow the policy %s", async (duplicates, expected) => {
    const { cubes, warnings } = await build(rivals(3), { duplicates });
    expect(await Promise.all(cubes.map(corners))).toEqual(expected);
    expect(warnings).toHaveLength(1);
  });

  it("[A4] go to final data, and preliminary months are named", async () => {
    const specs = [
      { run: 0, expver: 5, value: 5 },
      { run: 744, expver: 5, value: 6 },
      { run: 0, expver: 1, value: 1 },
    ];
    const { cubes, warnings } = await build(fileOf(specs));
    expect(await corners(cubes[0])).toEqual([1, 6]);
    expect(cubes[0].coordinate("expver").labels).toEqual(["0001", "0005"]);
    expect(warnings.at(-1)).toMatch(/expver 0005.* in 1970-02$/);
  });
});

describe("reading", () => {
  it.each([true, false])("gives any window of the fields (in place: %s)", async (linear) => {
    const [cube] = await cubesFromFields(fileOf([{ linear }, { run: 6, value: 100, linear }]));
    const window = cube.isel({ y: { start: 1 }, x: { start: 1, stop: 3 } });
    expect(await values(window)).toEqual([5, 6, 9, 10, 105, 106, 109, 110]);
  });

  it("takes nothing at load, and one byte for one simply packed value", async () => {
    const fields = fileOf([{ linear: true }, { run: 6, value: 100, linear: true }]);
    const [cube] = await cubesFromFields(fields);
    expect(await values(cube.isel({ time: 1, y: 2, x: 1 }))).toEqual([109]);
    expect(fields[0].source.bytesRead).toBe(1);
  });

  it("leaves out a variable on an unsupported grid with a warning, unless it is the only one", async () => {
    const domain = () => {
      throw new GribError("unsupported", "grid template 3.999");
    };
    const strange = { description: describeVariable("q", { domain }) };
    const { cubes, warnings } = await build(fileOf([{}, strange]));
    expect(cubes.map((cube) => cube.name)).toEqual(["t"]);
    expect(warnings).toEqual([expect.stringMatching(/q is left out.*3\.999/)]);
    await expect(cubesFromFields(fileOf([strange]))).rejects.toThrow("a.grib, field 1");
  });
});

it("gives the decoder each field's settings, and compares duplicates by them", async () => {
  const decode = (record, _part, output, { add }) => output.set(record.map((byte) => byte + add));
  const description = describeVariable("t", { decoder: { name: "adding", decode } });
  const withSettings = (specs) =>
    fileOf(specs).map((field, i) => ({ ...field, description, settings: { add: 10 * i } }));
  const { cubes } = await build(withSettings([{ run: 0 }, { run: 6 }]));
  expect(await corners(cubes[0])).toEqual([0, 10]);
  await expect(build(withSettings([{}, {}]))).rejects.toThrow("two different t fields");
});

it("lets a description warn while it finishes a cube", async () => {
  const finish = (cube, _others, { onWarning }) => {
    onWarning({ code: "test", message: "no orography" });
    return cube;
  };
  const { warnings } = await build(fileOf([{ description: describeVariable("t", { finish }) }]));
  expect(warnings).toEqual(["no orography"]);
});
