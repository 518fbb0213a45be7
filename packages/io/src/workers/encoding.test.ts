import { readFileSync } from "node:fs";
import { batchTasks, describeJob, openJob, runBatches } from "@grib/array/workers";
import { encode } from "@grib/codec-grib1";
import { expect, it } from "vitest";
import { folderWith } from "../era.fixture";
import { load } from "../load";
import { save } from "../save";
import { library, openSource } from ".";

/** Sends plans and results through `structuredClone`, as threads and the cluster do. */
function copyingExecutor(seen) {
  return {
    run(tasks, options) {
      const job = describeJob(tasks, library);
      const worker = () => openJob(structuredClone(job.description), { library, openSource });
      const batches = batchTasks(tasks, job.isSerializable, { seconds: 1e-5, bytes: 2 ** 20 });
      const send = (batch) => ({
        async collect() {
          const results = structuredClone(await worker().compute(job.requestFor(batch)));
          for (const { dtype } of results) seen.add(dtype);
          return results;
        },
      });
      return runBatches({ tasks, batches }, { lookAhead: () => 2, send }, options);
    },
  };
}

const axis = (length) => Float64Array.from({ length }, (_, i) => i / 4);
const grid = { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: axis(70), y: axis(61) };

/** Temperature and precipitation for 20 days, with points missing on two days in three. */
function series() {
  const field = (code, day) =>
    encode({
      grid,
      values: Array.from({ length: 70 * 61 }, (_, i) =>
        day % 3 > 0 && i % 11 === day % 11 ? NaN : day + Math.sin(i * i + code),
      ),
      date: new Date(Date.UTC(2020, 0, day)).toISOString(),
      keys: { indicatorOfParameter: code },
    });
  const days = Array.from({ length: 20 }, (_, i) => i + 1);
  return Buffer.concat(days.flatMap((day) => [field(167, day), field(129, day)]));
}
const bytes = series();

it.each([
  ["grib1", {}],
  ["grib1", { bits: 11 }],
  ...[1, 7, 16, 25, 32].map((bits) => ["grib2", { bits }]),
  ...["complex", "ccsds", "png", "ieee"].map((packing) => ["grib2", { packing }]),
])("packs %s with %j on workers, into the same bytes", async (ending, options) => {
  const path = folderWith({ "in.grib": bytes });
  const cubes = await load(path("in.grib"));
  const seen = new Set();
  const [here] = await save(cubes, path(`here.${ending}`), options);
  const executor = copyingExecutor(seen);
  const [there] = await save(cubes, path(`there.${ending}`), { ...options, executor });
  expect([...seen]).toEqual(["uint8"]);
  expect(there.cubes).toEqual(here.cubes);
  expect(readFileSync(there.path).equals(readFileSync(here.path))).toBe(true);
});

it("names the cube whose values a worker cannot pack", async () => {
  const path = folderWith({ "in.grib": bytes });
  const options = { bits: 2, maxError: 1e-6, executor: copyingExecutor(new Set()) };
  await expect(save(await load(path("in.grib")), path("out.grib2"), options)).rejects.toThrow(
    /cannot save \w+ as GRIB: 2 bits move values/,
  );
});
