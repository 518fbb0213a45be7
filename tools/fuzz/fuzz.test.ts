import * as grib1 from "@grib/codec-grib1";
import * as grib2 from "@grib/codec-grib2";
import { scanFields } from "@grib/io";
import { expect, it } from "vitest";
import { fuzz } from "./fuzz";
import { TARGETS } from "./targets/list";

it.each([
  [1, grib1.packingTypes, ["grib1", "grib1-read-only"]],
  [2, grib2.packingTypes, ["grib2-grids", "grib2-packings", "grib2-read-only"]],
])("every packing of edition %i has a sample", async (_, packingTypes, targets) => {
  const samples = await Promise.all(targets.map((name) => TARGETS[name].samples()));
  const sampled = [];
  for await (const fields of scanFields(Buffer.concat(samples.flat())))
    sampled.push(...fields.map(({ packingType }) => packingType));
  expect(sampled).toEqual(expect.arrayContaining(packingTypes.map((each) => each.packingType)));
});

it("every parser answers a damaged input with a result or a GribError", async () => {
  const { findings, counts } = await fuzz({ seed: 1, cases: 3000, mostSeconds: 10 });
  expect(findings).toEqual([]);
  // Mutations that were all refused, or all harmless, would prove little.
  const shallow = Object.entries(counts).filter(
    ([, { tried, accepted }]) => accepted === 0 || accepted === tried,
  );
  expect(shallow).toEqual([]);
  expect(Object.values(counts).reduce((sum, { tried }) => sum + tried, 0)).toBe(3000);
}, 600_000);

it.each([
  ["throws", /^RangeError/, 10],
  ["spins", /^hang/, 0.2],
  ["grows", /^allocation/, 10],
  ["stalls", /ended with 13/, 10],
])("the fuzzer notices a parser that %s", async (target, fault, mostSeconds) => {
  const list = new URL("faulty.fixture.ts", import.meta.url).href;
  const { findings } = await fuzz({ seed: 1, cases: 1, list, targets: [target], mostSeconds });
  expect(findings).toEqual([{ index: 0, target, fault: expect.stringMatching(fault) }]);
});
