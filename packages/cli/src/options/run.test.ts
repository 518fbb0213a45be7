import { fromOperation, wholeRegion } from "@grib/array";
import { runOptions } from "@grib/pipeline";
import { expect, it } from "vitest";
import { field, workspace } from "../cli.fixture";

it.each([
  [{}, /needs \d+M of memory, and the machine has \d+M/],
  [{ memory: 2 ** 33 }, /`memory` is too small/],
])(
  "refuses a field that cannot be held before it reads any of it, with %j",
  async (flags, message) => {
    const operation = { name: "vast", read: () => expect.fail("it was read") };
    const { plan } = fromOperation(operation, {}, { dtype: "float64", shape: [2 ** 22, 2 ** 22] });
    const results = runOptions(flags).executor.run([{ plan, region: wholeRegion(plan.shape) }], {});
    await expect(results.next()).rejects.toThrow(message);
  },
);

it("refuses regridding weights that --memory cannot hold, and makes them with what it asks for", () => {
  const { grib } = workspace({ "in.grib": field({ side: 20 }) });
  const regrid = (memory) => grib(`regrid in.grib --to O400 -o out.grib2 --memory ${memory}`);
  const [, needed] = /needs at least (\d+)M/.exec(regrid("150M").stderr);
  // The target's 654,400 points take 125 MiB, above what Node holds and the least working memory.
  expect(Number(needed)).toBeGreaterThan(200);
  expect(regrid(`${needed}M`).status).toBe(0);
});
