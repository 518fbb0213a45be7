import { createReadStream, mkdirSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { Cube } from "@grib/model";
import { describe, expect, it } from "vitest";
import { days, firstPoints, folderWith, message, zip } from "./era.fixture";
import { load, loadCube, loadCubes, loadRaw } from "./load";
import { bytesSource } from "./sources/memory";

const series = async (inputs, options) => firstPoints(await loadCube(inputs, undefined, options));
const twoVariables = () => Buffer.concat([days(1, 2), message({ code: 165, value: 7 })]);

describe("inputs", () => {
  it("[G6] may be paths, globs, folders, URLs of files, bytes, Blobs and streams", async () => {
    const path = folderWith({ "a.grib": days(1, 2) });
    const bytes = new Uint8Array(days(1, 2));
    const inputs = [
      path("a.grib"),
      path("*.grib"),
      path(),
      pathToFileURL(path("a.grib")),
      bytes,
      bytes.buffer,
      new Blob([bytes]),
      new Blob([bytes]).stream(),
      createReadStream(path("a.grib")),
    ];
    for (const input of inputs) expect(await series(input)).toEqual([1, 2]);
  });

  it("[A21] leave nothing beside the data, and a name that exists is no glob", async () => {
    const path = folderWith({ "a[1].nc": gzipSync(days(2, 1)), "a1.nc": days(9) });
    expect(await series(path("a[1].nc"))).toEqual([1, 2]);
    expect(readdirSync(path())).toHaveLength(2);
  });

  it("in a folder are searched in depth, and strangers are skipped with a warning", async () => {
    const path = folderWith({ "a.grib": days(1), "notes.txt": "some notes" });
    mkdirSync(path("later"));
    writeFileSync(path("later/b.grib"), days(2));
    const warnings = [];
    expect(await series(path(), { onWarning: ({ file }) => warnings.push(file) })).toEqual([1, 2]);
    expect(warnings).toEqual([path("notes.txt")]);
  });

  it("[A21] that change after loading are an error, not other numbers", async () => {
    const path = folderWith({ "a.grib": days(1, 2) });
    const cube = await loadCube(path("a.grib"));
    await cube.isel({ time: 0 }).read();
    writeFileSync(path("a.grib"), days(3, 4));
    utimesSync(path("a.grib"), 1, 1);
    await expect(cube.read()).rejects.toThrow("changed after it was loaded");
  });

  it.each([
    ["", "is empty"],
    ["<!DOCTYPE html><title>Error</title>No GRIB here", "is a web page"],
    ['{"error": "quota"}', "is JSON text"],
    ["version https://git-lfs", "Git LFS pointer"],
    ["something else", "none of the formats"],
    [gzipSync(days(1, 2)).subarray(0, 60), "ends early"],
    [zip({ "a.grib": days(1) }).subarray(0, 60), "cut short"],
  ])("that are no data say what they are (%#)", async (contents, words) => {
    await expect(load(folderWith({ "a.grib": contents })("a.grib"))).rejects.toThrow(
      new RegExp(`a\\.grib.*${words}`),
    );
  });

  it("that match nothing say so", async () => {
    await expect(load("file://data/a.grib")).rejects.toMatchObject({ code: "invalid-argument" });
    await expect(load(folderWith()("*.grib"))).rejects.toThrow("no file matches");
    await expect(load(folderWith()("a.grib"))).rejects.toMatchObject({ code: "not-found" });
  });
});

describe("archives", () => {
  it("[F5] are opened whatever their name, and nothing is unpacked to disk", async () => {
    const path = folderWith({
      "data.nc": zip({
        "../../a.grib": days(1),
        "in/b.grib.gz": gzipSync(days(2)),
        "__MACOSX/._a": days(9),
      }),
    });
    expect(await series(path("data.nc"))).toEqual([1, 2]);
    expect(readdirSync(path())).toEqual(["data.nc"]);
  });

  it("are refused when they inflate past the limit", async () => {
    const zeros = Buffer.alloc(2 ** 20);
    for (const bytes of [gzipSync(zeros), zip({ a: zeros })]) {
      await expect(load(bytes, { maxInflatedSize: 1000 })).rejects.toMatchObject({ code: "limit" });
    }
  });

  it("share one limit with the archives in them", async () => {
    const member = gzipSync(Buffer.concat([days(1), Buffer.alloc(6000)]));
    const options = { maxInflatedSize: 10_000 };
    expect(await series(zip({ a: member }), options)).toEqual([1]);
    await expect(load(zip({ a: member, b: member }), options)).rejects.toMatchObject({
      code: "limit",
    });
  });

  it("give every member, where names repeat or are empty", async () => {
    expect(
      await series(zip({ a: days(1), "./a": days(2), "../a": days(3), "..": days(4) })),
    ).toEqual([1, 2, 3, 4]);
  });

  it("are refused when a member fails its checksum", async () => {
    const bytes = zip({ "a.grib": days(1) });
    for (const at of [14, bytes.lastIndexOf("PK\x01\x02") + 16]) bytes[at] ^= 1;
    await expect(load(bytes)).rejects.toMatchObject({ code: "damaged" });
  });
});

describe("choosing", () => {
  it.each(["10u", "eastward_wind", "165", "128.165"])("finds a variable as %s", async (name) => {
    expect(await series(twoVariables(), { variables: [name] })).toEqual([7]);
  });

  it("lists the variables that there are when one is absent", async () => {
    await expect(load(twoVariables(), { variables: ["2t", "tp"] })).rejects.toThrow(
      "called tp; the input has 2t, 10u",
    );
  });

  it("gives one cube for each constraint, or one for each field", async () => {
    expect((await loadCubes(twoVariables(), ["10u", "2t"])).map((cube) => cube.varName)).toEqual([
      "10u",
      "2t",
    ]);
    expect(await loadRaw(twoVariables())).toHaveLength(3);
    await expect(loadCube(twoVariables())).rejects.toMatchObject({ code: "ambiguous" });
  });

  it("[G6] applies a constraint before any data is read", async () => {
    const whole = bytesSource(
      Buffer.concat([1, 2, 3].map((day) => message({ day, value: day, side: 200 }))),
    );
    let bytes = 0;
    const readInto = (target, offset) => {
      bytes += target.length;
      return whole.readInto(target, offset);
    };
    const [cube] = await load(
      { ...whole, readInto },
      { constraint: { coordinates: { time: "2020-01-02" } } },
    );
    bytes = 0;
    expect(await firstPoints(cube)).toEqual([2]);
    expect(bytes).toBe(2);
  });

  it("lets a callback change or skip each field, and sees its file", async () => {
    const path = folderWith({ "a.grib": days(1, 2, 3) });
    const callback = (cube, { file, field }) =>
      field.number === 2 ? null : cube.with({ attributes: { from: file } });
    const [cube] = await load(path("a.grib"), { callback });
    expect(cube.attributes.from).toBe(path("a.grib"));
    expect(await firstPoints(cube)).toEqual([1, 3]);
  });

  it("takes a format of the user's by its ending", async () => {
    const read = async (source) => [new Cube({ data: [source.size], dimensions: ["x"] })];
    const [cube] = await load(folderWith({ "a.own": "12345" })("a.own"), {
      formats: [{ name: "own", extensions: [".own"], read }],
    });
    expect([...(await cube.read()).data]).toEqual([5]);
  });
});
