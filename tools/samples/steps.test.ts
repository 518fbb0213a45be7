import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toFloat64 } from "@grib/array";
import { load, save } from "@grib/io";
import { pipeline, step } from "@grib/pipeline";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { writeRecipeInputs } from "./recipes";

const folder = mkdtempSync(join(tmpdir(), "grib-steps-"));
const path = (name) => join(folder, name);
const valuesOf = async (cube) => Array.from(toFloat64(await cube.read()));
const run = (name, ...steps) => pipeline(path(name), steps);

beforeAll(async () => {
  await writeRecipeInputs(folder);
  await save(await load(path("forecasts.grib")), path("forecasts.nc"));
  await save(await run("forecasts.grib", step("select", { step: 24 })), path("day-ahead.nc"));
  await save(await run("t2m.grib", step("select", { time: "2020-01" })), path("t2m.nc"));
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("forecasts less analyses", () => {
  it.each([
    ["forecasts.grib", "t2m.grib"],
    ["forecasts.nc", "t2m.grib"],
    ["forecasts.grib", "t2m.nc"],
    ["day-ahead.nc", "t2m.nc"],
  ])("are the same from %s and %s, in verify and in calc", async (forecasts, analyses) => {
    const [all, truth] = await Promise.all(["forecasts.grib", "t2m.grib"].map((name) => run(name)));
    const [ahead, then] = await Promise.all([
      valuesOf(all[0].isel({ forecast_period: 1 })),
      valuesOf(truth[0].isel({ time: { start: 4, stop: 41, step: 4 } })),
    ]);
    const expected = ahead.map((value, at) => expect.closeTo(value - then[at], 4));
    const [verified] = await run(forecasts, step("verify", { step: 24, against: path(analyses) }));
    const labels = { f: path(forecasts), a: path(analyses) };
    const [calculated] = await pipeline(
      [],
      [step("calc", { expression: "f - a", labels, step: 24 })],
    );
    expect(await valuesOf(verified)).toEqual(expected);
    expect(await valuesOf(calculated)).toEqual(expected);
  });
});

describe("a second input", () => {
  it("is cut by the selection along the axes that it has", async () => {
    const selection = { time: "2020-07", box: "0,50,10,60", level: "2m" };
    const [masked] = await run("t2m.grib", step("mask", { ...selection, with: path("lsm.grib") }));
    expect(masked.shape).toEqual([124, 3, 3]);
    const options = { time: "2003", box: "180,-5,200,5", with: path("nino34.nc") };
    expect((await run("sst.nc", step("correlate", options)))[0].shape).toEqual([2, 4]);
  });
});

describe("stack", () => {
  it("makes a member of each file of a lone glob, and of each of several inputs", async () => {
    const [stacked] = await run("r?.nc", step("stack", { time: "2001" }));
    expect(stacked.shape.slice(0, 2)).toEqual([3, 12]);
    expect(stacked.coordinate("member_name").labels).toEqual(["r1.nc", "r2.nc", "r3.nc"]);
    await expect(run("r1.nc", step("stack"))).rejects.toThrow("two or more");
  });
});

describe("edit", () => {
  it("changes only the variables that are named, and netCDF keeps it", async () => {
    const options = {
      rename: "2t=tas,latitude=lat",
      attribute: ["tp@comment=wet, mostly", "version=1.10", "weight=2"],
      setUnits: "tp=mm",
      first: 2,
    };
    const edited = await pipeline([path("t2m.grib"), path("tp.grib")], [step("edit", options)]);
    await save(edited, path("edited.nc"));
    const [tas, tp] = await load(path("edited.nc"));
    expect([tas.varName, tas.units, tp.units]).toEqual(["tas", "K", "mm"]);
    expect(tas.coordinate("latitude").varName).toBe("lat");
    expect(tas.attributes).toEqual({ version: "1.10", weight: 2 });
    expect(tp.attributes.comment).toBe("wet, mostly");
  });

  it.each([
    [{ rename: "tp=rain" }, "tp"],
    [{ attribute: "tp@a=b" }, "tp"],
    [{ attribute: "comment" }, "NAME=VALUE"],
    [{ drop: "nothing" }, "no attribute nothing"],
    [{}, "say what to change"],
  ])("refuses %j", (options, reason) =>
    expect(run("t2m.grib", step("edit", options))).rejects.toThrow(reason),
  );
});

it.each([
  ["t2m.grib", step("detrend", { keepMean: true, first: 8 }), "air_temperature"],
  ["t2m.grib", step("interpolate", { every: "2h", first: 3 }), "air_temperature"],
  ["tp.grib", step("cumsum", { first: 8 }), "precipitation_amount"],
  ["wind.grib", step("divergence"), "divergence_of_wind"],
])("%s after %j saves as GRIB under its true name", async (name, change, standardName) => {
  await save(await run(name, change), path("result.grib2"));
  const cubes = await load(path("result.grib2"));
  expect(cubes).toHaveLength(1);
  expect(cubes[0].standardName).toBe(standardName);
  expect(cubes[0].shape).toEqual((await run(name, change))[0].shape);
});
