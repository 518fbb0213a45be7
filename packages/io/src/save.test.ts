import { describePlan, revivePlan } from "@grib/array/internal";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { LazyArray } from "@grib/array";
import { concatenate } from "@grib/model";
import { describe, expect, it } from "vitest";
import { days, firstPoints, folderWith, message, serve, zip } from "./era.fixture";
import { load, loadCube } from "./load";
import { save } from "./save";
import { library, openSource } from "./workers";

const stored = async (path) => firstPoints(await loadCube(path));

describe.each(["grib2", "grib1", "nc", "json"])("a .%s file", (ending) => {
  it("can be saved over the file that its cube reads from", async () => {
    const path = folderWith()(`a.${ending}`);
    await save(await load(days(1, 2, 3)), path);
    await save((await loadCube(path)).isel({ time: [0, 2] }), path);
    expect(await stored(path)).toEqual([1, 3]);
  });

  it("survives a save or an append that fails", async () => {
    const path = folderWith();
    await save(await load(days(1, 2)), path(`a.${ending}`));
    const before = readFileSync(path(`a.${ending}`));
    for (const append of [false, true]) {
      const signal = AbortSignal.abort();
      await expect(
        save(await load(days(3, 4)), path(`a.${ending}`), { append, signal }),
      ).rejects.toMatchObject({ code: "aborted" });
    }
    expect(readFileSync(path(`a.${ending}`))).toEqual(before);
    expect(readdirSync(path())).toEqual([`a.${ending}`]);
  });

  it("grows by appending", async () => {
    const path = folderWith()(`a.${ending}`);
    await save(await load(days(1, 2)), path, { append: true });
    await save(await load(days(3, 4)), path, { append: true });
    expect(await firstPoints(concatenate(await load(path)))).toEqual([1, 2, 3, 4]);
  });
});

it("refuses to append to a file that is cut or foreign", async () => {
  const path = folderWith({ "cut.grib1": days(1, 2).subarray(0, -5), "text.grib2": "notes" });
  const cubes = await load(days(3));
  await expect(save(cubes, path("cut.grib1"), { append: true })).rejects.toMatchObject({
    code: "truncated",
  });
  await expect(save(cubes, path("text.grib2"), { append: true })).rejects.toThrow("not grib2");
});

it("appends to JSON that has lost its last line end, and not to JSON that is cut", async () => {
  const path = folderWith()("a.json");
  await save(await load(days(1, 2)), path);
  const text = readFileSync(path, "utf8");
  writeFileSync(path, text.trimEnd());
  await save(await load(days(3, 4)), path, { append: true });
  expect(await firstPoints(concatenate(await load(path)))).toEqual([1, 2, 3, 4]);
  writeFileSync(path, text.slice(0, -9));
  await expect(save(await load(days(3)), path, { append: true })).rejects.toThrow("a.json");
});

it("does not append while another command is ending its own append", async () => {
  const path = folderWith({ "a.grib1": days(1) });
  mkdirSync(path(".a.grib1.lock"));
  await expect(save(await load(days(2)), path("a.grib1"), { append: true })).rejects.toThrow(
    "another command",
  );
  expect(await stored(path("a.grib1"))).toEqual([1]);
});

it("splits by the placeholders in the path, and keeps names from leaving the folder", async () => {
  const path = folderWith();
  const [cube, wind] = await load(Buffer.concat([days(30, 31, 32), message({ code: 165 })]));
  await save([cube, wind.with({ varName: "../u" })], path("out/{var}-{year}{month}.json"));
  expect(readdirSync(path("out"))).toEqual([
    "2t-202001.json",
    "2t-202002.json",
    "_._u-202001.json",
  ]);
  expect(await stored(path("out/2t-202001.json"))).toEqual([30, 31]);
});

it("says which endings and placeholders there are", async () => {
  const cubes = await load(days(1));
  await expect(save(cubes, folderWith()("a.txt"))).rejects.toThrow(".grib2");
  await expect(save(cubes, folderWith()("{yaer}.nc"))).rejects.toThrow("{year}");
});

it("writes CSV with a row for each value, in which text stays text", async () => {
  const path = folderWith()("a.csv");
  const cube = (await loadCube(days(1, 2))).isel({ latitude: 1, longitude: 0 });
  await save(cube.with({ varName: "=1+1", units: 'a,"b"' }), path);
  const [header, ...rows] = readFileSync(path, "utf8").trim().split("\n");
  expect(header).toMatch(/^variable,units,time,.*latitude,longitude,value$/);
  expect(rows).toEqual([
    expect.stringMatching(/^'=1\+1,"a,""b""",2020-01-01T00:00:00,.*,0\.25,0,3$/),
    expect.stringMatching(/2020-01-02T00:00:00,.*,4$/),
  ]);
});

describe("a Zarr store", () => {
  it("can be saved over itself, and is found by a glob", async () => {
    const path = folderWith();
    await save(await load(days(1, 2, 3)), path("a.zarr"));
    await save((await loadCube(path("a.zarr"))).isel({ time: [0, 2] }), path("a.zarr"));
    expect(await stored(path("*.zarr"))).toEqual([1, 3]);
    expect(readdirSync(path())).toEqual(["a.zarr"]);
  });

  it("is not read as fill values, on any thread, once it has been emptied or written afresh", async () => {
    const path = folderWith();
    await save(await load(days(1, 2)), path("a.zarr"));
    utimesSync(path("a.zarr/zarr.json"), 1, 1);
    const { data } = await loadCube(path("a.zarr"));
    const { description } = describePlan(data.plan, library);
    const elsewhere = () => new LazyArray(revivePlan(description, { library, openSource })).read();
    for (const name of readdirSync(path("a.zarr")))
      rmSync(path(`a.zarr/${name}`), { recursive: true });
    await expect(data.read()).rejects.toThrow("changed after it was loaded");
    await save(await load(days(3, 4)), path("a.zarr"));
    await expect(elsewhere()).rejects.toThrow("changed after it was loaded");
  });

  it("never replaces a folder that holds something else", async () => {
    const path = folderWith({ "notes.txt": "mine" });
    await expect(save(await load(days(1)), path(), { format: "zarr" })).rejects.toThrow(
      "something other than zarr",
    );
    expect(readdirSync(path())).toEqual(["notes.txt"]);
  });

  it("is read from a web server and from a zip", async () => {
    const path = folderWith();
    await save(await load(days(1, 2)), path("a.zarr"));
    const names = readdirSync(path(), { recursive: true }).filter((name) =>
      statSync(path(name)).isFile(),
    );
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(path(name))]));
    expect(await stored((await serve(files)).url("a.zarr"))).toEqual([1, 2]);
    expect(await stored(zip(files))).toEqual([1, 2]);
  });
});
