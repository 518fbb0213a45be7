import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encode } from "@grib/codec-grib1";
import { bytesSource, loadCube } from "@grib/io";
import { expect, it, onTestFinished } from "vitest";
import { pipeline, runJob, step } from "./index";

const SIDE = 40;
const axis = Float64Array.from({ length: SIDE }, (_, i) => i / 4);
const grid = { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: axis, y: axis };

/** Forty days, every six hours, in which each point holds the day's number plus the hour in hundredths. */
const bytes = Buffer.concat(
  Array.from({ length: 160 }, (_, i) =>
    encode({
      grid,
      values: Array.from({ length: SIDE * SIDE }, (_, cell) => (i >> 2) + (i % 4) / 4 + (cell % 2)),
      date: new Date(Date.UTC(2020, 0, 1, 6 * i)).toISOString(),
      keys: { indicatorOfParameter: 167 },
    }),
  ),
);
const STEPS = [
  step("max", { by: "day" }),
  step("mean", { by: "month" }),
  step("min", { over: "area" }),
];

it("plans a chain without reading values, and then reads them once", async () => {
  const source = bytesSource(bytes, "in.grib");
  let count = 0;
  const counting = {
    ...source,
    read: (offset, length) => ((count += length), source.read(offset, length)),
    readInto: (target, offset) => ((count += target.length), source.readInto(target, offset)),
  };
  const [series] = await pipeline(counting, STEPS);
  count = 0;
  expect([...(await series.read()).data]).toEqual([15.75, 35.75]);
  expect(count / bytes.length).toBeGreaterThan(0.9);
  expect(count / bytes.length).toBeLessThanOrEqual(1);
});

it("starts from cubes too, and takes lists as items, arrays or text", async () => {
  const cube = await loadCube(bytes);
  for (const days of [2, [2], "2", "2-2"]) {
    const [chosen] = await pipeline(cube, [step("select", { days, months: "jan", var: "2t" })]);
    expect(chosen.shape).toEqual([4, SIDE, SIDE]);
  }
});

it("runs a step of your own", async () => {
  const definition = {
    summary: "Rename",
    options: { to: { value: "name", description: "" } },
    examples: [],
    run: (cubes, { to }) => cubes.map((cube) => cube.with({ varName: to })),
  };
  const [cube] = await pipeline(bytes, [
    { name: "rename", definition, options: { to: "air", first: 1 } },
  ]);
  expect([cube.varName, cube.shape[0]]).toEqual(["air", 1]);
});

it("writes its results, and copies messages that are only selected", async () => {
  const folder = mkdtempSync(join(tmpdir(), "grib-pipeline-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [copy] = await runJob(bytes, [step("select", { first: 2 })], {
    output: join(folder, "a.grib1"),
  });
  expect(copy.copiedFields).toBe(2);
  expect(readFileSync(copy.path).equals(bytes.subarray(0, copy.bytes))).toBe(true);
  const [saved] = await runJob(bytes, STEPS, { output: join(folder, "b.nc") });
  expect([...(await (await loadCube(saved.path)).read()).data]).toEqual([15.75, 35.75]);
});

it("refuses new names for a format that cannot store them", async () => {
  const job = runJob(bytes, [step("edit", { rename: "2t=tas" })], { output: "absent/a.grib2" });
  await expect(job).rejects.toMatchObject({ options: [{ name: "rename" }] });
});

it.each([
  [step("mean", { ovr: "area" }), /there is no option ovr\. Did you mean over\?/],
  [step("maen"), /there is no step maen/],
  [step("mean", { incomplete: "skp" }), /`incomplete`: Choose from keep, skip, error/],
  [step("mean", { window: 0 }), /`window`: Give a whole number/],
  [step("mean", { window: 3, by: "day" }), /`window` cannot be given with `by`/],
  [step("mean", { over: "area", stamps: "end" }), /`stamps` bears only on a statistic in time/],
  [step("percentile"), /`percent` must be given/],
  [step("select", { seasons: "DFJ" }), /initials of months/],
])("refuses %j before it opens the input", async (wrong, message) => {
  await expect(pipeline("absent.grib", [wrong])).rejects.toMatchObject({
    code: "invalid-argument",
    message: expect.stringMatching(message),
  });
});
