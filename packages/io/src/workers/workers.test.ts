import { describePlan, revivePlan } from "@grib/array/internal";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inlineExecutor, LazyArray } from "@grib/array";
import { encode } from "@grib/codec-grib1";
import { afterAll, expect, it } from "vitest";
import { load, save } from "../index";
import { httpClient } from "../remote/client";
import { bytesSource } from "../sources/memory";
import { withHeaders } from "./headers";
import { library, openSource } from "./index";

const folder = mkdtempSync(join(tmpdir(), "grib-workers-"));
afterAll(() => rmSync(folder, { recursive: true }));

const axis = Float64Array.from({ length: 150 }, (_, i) => i / 4);
const grid = { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: axis, y: axis };
const values = Array.from({ length: 150 * 150 }, (_, i) => 250 + (i % 61));
const bytes = Buffer.concat(
  [1, 2, 3].map((day) =>
    encode({ grid, values, date: `2020-01-0${day}T00:00`, keys: { indicatorOfParameter: 167 } }),
  ),
);

it.each(["grib1", "grib2", "nc", "zarr"])(
  "sends a plan over a .%s file as plain data",
  async (ending) => {
    const path = join(folder, `a.${ending}`);
    await save(await load(bytes), path);
    const [{ data }] = await load(path);
    const description = structuredClone(describePlan(data.plan, library).description);
    const revived = new LazyArray(revivePlan(description, { library, openSource }));
    expect(await revived.read()).toEqual(await data.read());
  },
);

it("asks leave for each piece of a folder", async () => {
  const path = join(folder, "store");
  mkdirSync(path);
  for (const name of ["open", "shut"]) writeFileSync(join(path, name), "1");
  const access = { path: (each) => (each.endsWith("shut") ? expect.fail("refused") : each) };
  const store = openSource({ kind: "folder", name: "store", path }, access);
  expect(await store.get("open")).toHaveLength(1);
  await expect(store.get("shut")).rejects.toThrow("refused");
  await expect(store.open("shut")).rejects.toThrow("refused");
});

it("gives files in order, with headers that are scanned without a further read", async () => {
  let reads = 0;
  const stored = (name, content) => {
    const source = bytesSource(content, name);
    const readInto = (target, offset) => (reads++, source.readInto(target, offset));
    return { source: { ...source, readInto, descriptor: { kind: "test" } } };
  };
  const inputs = [
    { source: bytesSource(bytes, "memory") },
    stored("a.grib", bytes),
    stored("notes.txt", Buffer.from("no data")),
  ];
  const [names, cubes] = [[], []];
  for await (const { source } of withHeaders(inputs, {
    executor: inlineExecutor,
    client: httpClient(),
  })) {
    names.push(source.name);
    if (source.name !== "a.grib") continue;
    reads = 0;
    cubes.push(...(await load(source)));
    expect(reads).toBe(0);
  }
  expect(names).toEqual(["memory", "a.grib", "notes.txt"]);
  expect(await cubes[0].data.read()).toEqual(await (await load(bytes))[0].data.read());
});
