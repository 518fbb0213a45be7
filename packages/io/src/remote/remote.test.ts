import { describe, expect, it } from "vitest";
import { days, firstPoints, folderWith, message, serve } from "../era.fixture";
import { load, loadCube } from "../load";

const http = { retryDelay: 1 };
const series = async (url, options = {}) =>
  firstPoints(await loadCube(url, undefined, { http, ...options }));

describe("a URL", () => {
  it("is read by range, so that one point moves few bytes", async () => {
    const file = Buffer.concat(
      [1, 2, 3, 4, 5, 6].map((day) => message({ day, value: day, side: 256 })),
    );
    const { url, seen } = await serve({ "a.grib": file });
    expect(await series(url("a.grib"))).toEqual([1, 2, 3, 4, 5, 6]);
    expect(seen.bytes).toBeLessThan(file.length / 4);
  });

  it("is fetched once from a server that ignores ranges", async () => {
    const { url, seen } = await serve({ "a.grib": days(1, 2) }, { ranges: false });
    expect(await series(url("a.grib"))).toEqual([1, 2]);
    expect(seen.requests).toBe(1);
  });

  it("is asked again after a busy answer, a broken connection or silence", async () => {
    const faults = [
      (response) => response.writeHead(503).end(),
      (response) => response.destroy(),
      () => true,
    ];
    const intercept = (_, response) => faults.shift()?.(response);
    const { url } = await serve({ "a.grib": days(1, 2) }, { intercept });
    expect(
      await series(url("a.grib"), { http: { retryDelay: 1, retries: 60, timeout: 500 } }),
    ).toEqual([1, 2]);
  });

  it("fails with the server's answer, and without its password or signature", async () => {
    const { url } = await serve({});
    const secret = url("a.grib?token=secret").replace("//", "//me:secret@");
    await expect(load(secret)).rejects.toMatchObject({
      code: "not-found",
      message: `${url("a.grib")}: the server answered 404 Not Found`,
    });
  });

  it.each(["a.das", "a.dds", "a/zarr.json"])(
    "is refused unread where %s is past its limit",
    async (name) => {
      function intercept({ url }, response) {
        if (url === `/${name}`)
          response.writeHead(200, { "content-length": 2 ** 27 }).flushHeaders();
        return response.headersSent;
      }
      const files = name === "a.das" ? { "a.dds": Buffer.from("Dataset { Int32 n; } a;") } : {};
      await expect(load((await serve(files, { intercept })).url("a"))).rejects.toMatchObject({
        code: "limit",
      });
    },
  );

  it("that changes on the server is an error, not a mixture", async () => {
    const big = (value) => Buffer.concat([1, 2].map((day) => message({ day, value, side: 256 })));
    const files = { "a.grib": big(1) };
    const cube = await loadCube((await serve(files)).url("a.grib"));
    files["a.grib"] = big(2);
    await expect(cube.read()).rejects.toThrow("changed on the server");
  });
});

describe("an index beside a remote file", () => {
  const names = { 130: ["TMP", "t"], 131: ["UGRD", "u"], 132: ["VGRD", "v"] };
  const fields = [130, 131, 132].flatMap((code) =>
    [300, 400, 500, 600, 700, 850].map((level) => ({
      code,
      level,
      bytes: message({
        code,
        value: level,
        side: 64,
        keys: { indicatorOfTypeOfLevel: 100, level },
      }),
    })),
  );
  const size = fields[0].bytes.length;
  const file = Buffer.concat(fields.map(({ bytes }) => bytes));
  const lines = (line) => Buffer.from(fields.map(line).join("\n"));
  const noaa = lines(
    ({ code, level }, i) => `${i + 1}:${i * size}:d=2020010100:${names[code][0]}:${level} mb:anl:`,
  );
  const ecmwf = lines(({ code, level }, i) =>
    JSON.stringify({
      param: names[code][1],
      levtype: "pl",
      levelist: level,
      _offset: i * size,
      _length: size,
    }),
  );

  it.each([
    ["a.grib2.idx", noaa, "UGRD", 7],
    ["a.grib2.idx", noaa, "eastward_wind", 9],
    ["a.index", ecmwf, "u", 7],
  ])(
    "(%s) keeps other variables from being fetched (%#)",
    async (name, index, variable, messages) => {
      const { url, seen } = await serve({ "a.grib2": file, [name]: index });
      const cube = await loadCube(url("a.grib2"), "u", {
        variables: [variable],
        http: { concurrency: 2 },
      });
      await cube.read();
      expect(await firstPoints(cube)).toEqual([300, 400, 500, 600, 700, 850]);
      expect(seen.bytes).toBeLessThan(messages * size);
      expect(seen.mostOpen).toBeLessThanOrEqual(2);
    },
  );

  it("that belongs to another file is set aside", async () => {
    const stale = lines(
      ({ code }, i) => `${i + 1}:${i * (size - 8)}:d=2020010100:${names[code][0]}:1 mb:anl:`,
    );
    const { url } = await serve({ "a.grib2": file, "a.grib2.idx": stale });
    const codes = [];
    expect(
      await series(url("a.grib2"), { variables: ["v"], onWarning: ({ code }) => codes.push(code) }),
    ).toHaveLength(6);
    expect(codes).toContain("stale-index");
  });
});

describe("a file that refers to another", () => {
  const pointer = {
    name: "pointer",
    extensions: [".ref"],
    read: async (source, { resolve }) =>
      load(await resolve(new TextDecoder().decode(await source.read(0, source.size)), source)),
  };
  const formats = [pointer];

  it("finds it beside itself, locally or on its own server", async () => {
    const files = { "a.ref": Buffer.from("b.grib"), "b.grib": days(4) };
    expect(await series(folderWith(files)("a.ref"), { formats })).toEqual([4]);
    expect(await series((await serve(files)).url("a.ref"), { formats })).toEqual([4]);
  });

  it("makes us fetch a URL only when the user allows it", async () => {
    const { url, seen } = await serve({ "b.grib": days(4) });
    const path = folderWith({ "a.ref": url("b.grib") })("a.ref");
    await expect(load(path, { formats })).rejects.toThrow("`allowRemote`");
    expect(seen.requests).toBe(0);
    expect(await series(path, { formats, allowRemote: true })).toEqual([4]);
  });

  it("never reaches a local file from a server", async () => {
    const { url } = await serve({
      "a.ref": Buffer.from(`file://${folderWith({ "b.grib": days(4) })("b.grib")}`),
    });
    await expect(load(url("a.ref"), { formats, allowRemote: true })).rejects.toThrow(
      "a local file",
    );
  });
});
