import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { mean } from "@grib/analysis";
import { toFloat64 } from "@grib/array";
import { bytesSource, load, scanFields } from "@grib/io";
import { grib2 } from "@grib/codec-grib2";
import { expect, it } from "vitest";
import { message } from "./commands.fixture";

/** Hourly fields as a source that records what is read of it. */
function hourly(count, side) {
  const source = bytesSource(
    Buffer.concat(Array.from({ length: count }, (_, hour) => message(hour, hour, side))),
  );
  const reads = [];
  const read = (offset, length) => (reads.push({ offset, length }), source.read(offset, length));
  const readInto = (target, offset) => (
    reads.push({ offset, length: target.length }),
    source.readInto(target, offset)
  );
  return { name: "hourly", size: source.size, read, readInto, reads };
}

const bytesRead = ({ reads }) => reads.reduce((sum, { length }) => sum + length, 0);

it("[G1] opens 12,000 tiny messages in a few reads, as one cube", async () => {
  const source = hourly(12_000, 2);
  expect((await load(source)).map(({ shape }) => shape)).toEqual([[12_000, 2, 2]]);
  expect(source.reads.length).toBeLessThan(40);
  expect(bytesRead(source)).toBeLessThan(1.2 * source.size);
});

it("[G2] shares one grid among the fields of many files, and does not scan again to read", async () => {
  const domains = new Set();
  for await (const batch of scanFields([0, 1, 2].map((hour) => message(hour, 0, 50))))
    for (const field of batch) domains.add(field.description.domain());
  expect(domains.size).toBe(1);

  const source = hourly(100, 50);
  const [cube] = await load(source);
  source.reads.length = 0;
  expect(toFloat64(await cube.isel({ time: 70 }).read())[0]).toBe(70);
  expect(bytesRead(source)).toBeLessThanOrEqual(source.size / 100);
});

it("[G3] writes the first period before it reads the last, and reads a series in small pieces", async () => {
  const source = hourly(24 * 20, 100);
  const [cube] = await load(source);
  const memory = 2 ** 20;
  const furthest = [];
  source.reads.length = 0;
  const write = async () =>
    void furthest.push(Math.max(...source.reads.map(({ offset }) => offset)));
  await grib2.write(
    [mean(cube, { by: "3h" })],
    { name: "means", write },
    { memory, packing: "ieee" },
  );
  expect(furthest[0]).toBeLessThan(source.size / 2);
  expect(furthest.at(-1)).toBeGreaterThan(source.size * 0.9);

  const series = await cube.isel({ latitude: 0, longitude: 1 }).read({ memory });
  expect([...toFloat64(series)]).toEqual(Array.from({ length: 24 * 20 }, (_, hour) => hour + 1));
  expect(Math.max(...source.reads.map(({ length }) => length))).toBeLessThanOrEqual(memory);
});

it("[G7] needs no package that is native, or that runs a script to install", () => {
  const packages = resolve(import.meta.dirname, "../../../packages");
  const folders = new Set(readdirSync(packages).map((name) => join(packages, name)));
  const native = [];
  for (const folder of folders) {
    const {
      name,
      dependencies = {},
      scripts = {},
      os,
      cpu,
    } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const builds = scripts.install ?? scripts.preinstall ?? scripts.postinstall;
    if (builds || os || cpu || existsSync(join(folder, "binding.gyp"))) native.push(name);
    // pnpm keeps a library's dependencies beside it.
    const places = [join(folder, "node_modules"), folder.slice(0, -name.length)];
    for (const dependency of Object.keys(dependencies))
      folders.add(realpathSync(places.map((place) => join(place, dependency)).find(existsSync)));
  }
  expect(folders.size).toBeGreaterThan(readdirSync(packages).length);
  expect(native).toEqual([]);
});
