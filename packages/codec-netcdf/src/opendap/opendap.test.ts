import { toScalars } from "@grib/array";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { contentsOf, variable } from "../files.fixture";
import { decodeValues } from "./answers";
import { openOpendap, readOpendap } from "./index";
import { dapDataset, fetchBytes } from "./sample.fixture";
import { serveDap } from "./server.fixture";

const bytesOf = (text) => Uint8Array.from(Buffer.from(text, "latin1"));

/** Opens a data set that has only a DDS and a DAS. */
function described(dds, das = "Attributes {}", options = {}) {
  const fetchBytes = async (url) => bytesOf(url.endsWith(".dds") ? dds : das);
  return openOpendap("http://user:secret@127.0.0.1/x.nc.html", { fetchBytes, ...options });
}

describe("OPeNDAP", () => {
  const dataset = dapDataset();
  dataset.variables.push(variable("odd name", { site: 3 }, Uint16Array.of(1, 2, 65000)));
  dataset.variables.push(variable("blank", {}, [""]));
  let server;
  beforeAll(async () => (server = await serveDap(dataset)));
  afterAll(() => server.close());

  it("reads every type, from grids, arrays and scalars", async () => {
    const remote = await openOpendap(server.url, { fetchBytes });
    expect(await contentsOf(remote)).toEqual(await contentsOf(dataset));
  });

  it("moves only the bytes of a slice, and unpacks them", async () => {
    const cubes = await readOpendap(server.url, { fetchBytes });
    const cube = cubes.find(({ shape }) => shape.length === 3);
    server.sent.length = 0;
    const slice = await cube.isel({ time: 2, lat: 1, lon: { start: 3, stop: 6 } }).read();
    expect(toScalars(slice)).toEqual([1220, 1220.5, 1221]);
    expect(server.sent).toHaveLength(1);
    expect(server.sent[0]).toBeLessThan(200);
  });

  it("takes axes from maps, flattens structures and warns of sequences", async () => {
    const dds = `dataset { # a comment
      Grid { Array: Byte ice[2]; Maps: Float32 x[2]; } ice;
      Structure { Float64 depth[3]; } site;
      Sequence { Int32 id; } casts; } a b.nc;`;
    const das = `Attributes {
      ice { String _Unsigned "false"; Byte _FillValue -1; Int32 _ChunkSizes 2; x { String units "m"; } }
      site { depth { Float64 range -Inf, nan, 1e3; Alias other range; } }
      HDF5_GLOBAL { String history "caf\\351", "b"; } DODS_EXTRA { String Unlimited_Dimension "x"; } }`;
    const warnings = [];
    const found = await described(dds, das, { onWarning: ({ message }) => warnings.push(message) });
    expect(
      found.variables.map(({ name, dimensions, attributes, data }) => [
        name,
        dimensions,
        attributes,
        data.dtype,
      ]),
    ).toEqual([
      ["x", ["x"], { units: "m" }, "float32"],
      ["ice", ["x"], { _FillValue: Int8Array.of(-1) }, "int8"],
      ["site.depth", ["site.depth_0"], { range: Float64Array.of(-Infinity, NaN, 1000) }, "float64"],
    ]);
    expect(found.attributes).toEqual({ history: ["café", "b"] });
    expect(found.dimensions[0]).toEqual({ name: "x", size: 2, unlimited: true });
    expect(warnings).toEqual([expect.stringMatching(/^casts is left out/)]);
  });

  it.each([
    ["<html>Log in", /^http:\/\/127.0.0.1\/x.nc: the server's answer is a web page/],
    ['Error { code = 404; message = "No such file"; };', /refused: No such file/],
    ["Dataset { Float32 x[", /DDS ends where/],
    ["Dataset { Float32 x[n = -1]; }", /a length, not -1/],
    ["Dataset { Int64 x; }", /"Int64" where a type of DAP2/],
    [`Dataset {${"Structure {".repeat(40)}`, /nested more than 32/],
  ])("refuses %s", async (dds, message) => {
    await expect(described(dds)).rejects.toThrow(message);
  });

  it("refuses an answer that is not what was asked for", () => {
    const decode = (axis, data) => () =>
      decodeValues(bytesOf(`Dataset { Int16 x[${axis}]; } d;\r\nData:\r\n${data}`), {
        dtype: "int16",
        shape: [1],
      });
    expect(decode(1, "\0\0\0\x01\0\0\0\x01\xff\xff\xff\xfe")()).toEqual(Int16Array.of(-2));
    expect(decode(9, "")).toThrow(/sent int16 \(9\) when asked for int16 \(1\)/);
    expect(decode(1, "\0\0\0\x01\0\0\0\x01\xff")).toThrow(/cut short/);
    expect(decode(1, "Error { code")).toThrow(/does not hold/);
  });

  it("refuses a URL with a constraint", async () => {
    await expect(readOpendap(`${server.url}?time`, { fetchBytes })).rejects.toThrow(
      /without a constraint/,
    );
  });
});
