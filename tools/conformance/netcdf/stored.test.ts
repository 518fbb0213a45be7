import {
  appendFileSync,
  copyFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { load } from "@grib/io";
import { expect, it } from "vitest";
import { writeDataset } from "../../../packages/codec-netcdf/src/write";
import { conformance, python, run, scratchFolder, shared } from "../environment";
import { ncgen, openPath, summarise, summariseByPeer } from "./stored.fixture";

const WIDE_TYPES = `netcdf x { dimensions: t = UNLIMITED; x = 3;
  variables: ubyte a(t, x); ushort b(t, x); uint c(x); int64 d(t); uint64 e; char f(t, x);
    d:big = 9007199254740993LL; e:_FillValue = 7ULL;
  data: a = 1, 2, 254, 4, 5, 6; b = 1, 2, 65534, 4, 5, 6; c = 1, 2, 4000000000;
    d = -9007199254740993LL, 2; f = "ab", "cde"; }`;

const ENHANCED = `netcdf x { dimensions: t = UNLIMITED; u = UNLIMITED; x = 2; n = 3; label = 2;
  variables: double t(t); short behind(t, x); behind:_FillValue = -5s; float unwritten(t, x);
    int twice(t, u); int n(x); char label(label, n); string names(t); string one;
    float big(x); big:_Endianness = "big"; big:_Fletcher32 = "true"; big:_ChunkSizes = 1;
    int zipped(x, n); zipped:_DeflateLevel = 3; zipped:_Shuffle = "true";
    string :list = "a", "é"; :empty = ""; :text = "Zürich";
  data: t = 1, 2, 3; behind = 1, 2; twice = {1, 2}, {3, 4}, {5, 6}; n = 8, 9; label = "ab", "cde";
    names = "0001", "", "0005"; one = "x"; big = 1.5, -2; zipped = 1, 2, 3, 4, 5, 6;
  group: a { dimensions: y = 1; group: b { variables: float deep(x, y); data: deep = 1, 2; } } }`;

const needs = { shared: true, commands: ["ncgen", "nccopy"], python: ["netCDF4"] };

conformance("stored variables, against the netCDF library", needs, () => {
  const folder = scratchFolder();
  const samples = () => [
    ...readdirSync(shared("corpus/netcdf")).map((name) => shared("corpus/netcdf", name)),
    ncgen(join(folder, "wide5.nc"), "cdf5", WIDE_TYPES),
    ncgen(join(folder, "wide4.nc"), "nc4", WIDE_TYPES),
    ncgen(join(folder, "enhanced.nc"), "nc4", ENHANCED),
  ];

  it("reads the same bytes from every file, and writes files that give them again", async () => {
    const paths = samples();
    const expected = summariseByPeer(paths);
    const copies = [];
    for (const [at, path] of paths.entries()) {
      const { dataset, flavour: own } = await openPath(path);
      expect(await summarise(dataset), path).toEqual(expected[at]);
      for (const flavour of new Set([own, "NETCDF4"])) {
        const copy = join(folder, `${at}-${flavour}.nc`);
        writeFileSync(copy, "");
        const sink = {
          name: copy,
          path: copy,
          write: async (bytes) => appendFileSync(copy, bytes),
        };
        await writeDataset(dataset, sink, { flavour });
        copies.push({ copy, at });
      }
    }
    for (const [k, found] of summariseByPeer(copies.map(({ copy }) => copy)).entries()) {
      expect(found, copies[k].copy).toEqual(expected[copies[k].at]);
    }
  }, 120_000);

  it("reads an enumeration as flags, and warns of a compound", async () => {
    const cdl = `netcdf x { types: ubyte enum sky {clear = 0, cloudy = 200}; compound pair {int a; int b;};
      dimensions: x = 2; variables: sky cover(x); pair pairs(x); data: cover = cloudy, clear; }`;
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    const { dataset } = await openPath(ncgen(join(folder, "enum.nc"), "nc4", cdl), { onWarning });
    expect(dataset.variables[0].attributes).toEqual({
      flag_values: Uint8Array.of(0, 200),
      flag_meanings: "clear cloudy",
    });
    expect((await dataset.variables[0].data.read()).data).toEqual(Uint8Array.of(200, 0));
    expect(warnings).toEqual([expect.stringMatching(/pairs is left out: it has a compound type/)]);
  });

  it("reads a file after a user block", async () => {
    const path = ncgen(join(folder, "plain.nc"), "nc4", WIDE_TYPES);
    writeFileSync(`${path}.block`, Buffer.concat([Buffer.alloc(1024), readFileSync(path)]));
    expect(await summarise((await openPath(`${path}.block`)).dataset)).toEqual(
      summariseByPeer([path])[0],
    );
  });

  it("reads SZIP, and names a filter that it lacks", async () => {
    const path = join(folder, "szip.nc");
    const program = `
import json, sys, netCDF4
with netCDF4.Dataset(json.load(sys.stdin), "w") as d:
    d.createDimension("x", 640)
    d.createVariable("v", "i4", "x", compression="szip")[:] = range(640)
print(0)`;
    python(program, path);
    expect(await summarise((await openPath(path)).dataset)).toEqual(summariseByPeer([path])[0]);

    // Debian's library has no plug-ins, so deflate is renumbered in a header that has no checksum.
    const { ready } = await import("../../../packages/codec-netcdf/node_modules/h5wasm");
    const bindings = await ready;
    const file = bindings.open(
      "/old.h5",
      bindings.H5F_ACC_TRUNC,
      false,
      0,
      bindings.H5F_LIBVER_V18,
    );
    const layout = {
      shape: [8n],
      maxshape: [8n],
      chunks: [8n],
      compression: 1,
      compression_opts: [1],
    };
    bindings.create_dataset(file, "v", BigInt(bindings._malloc(32)), {
      type: 0,
      size: 4,
      ...layout,
    });
    bindings.close_file(file);
    const bytes = Buffer.from(bindings.FS.readFile("/old.h5"));
    bytes.writeUInt16LE(32015, bytes.indexOf("deflate") - 8);
    writeFileSync(path, bytes);
    const [{ data, dimensions }] = (await openPath(path)).dataset.variables;
    expect(dimensions).toEqual(["phony_dim_0"]);
    await expect(data.read()).rejects.toThrow(
      /v is compressed with Zstandard \(HDF5 filter 32015\)/,
    );
  });

  it.each(["nc4", "classic"])("fails when a %s file is replaced after loading", async (kind) => {
    const path = join(folder, `replaced-${kind}.nc`);
    run("nccopy", ["-k", kind, shared("corpus/netcdf/A1B_north_america.nc"), path]);
    const [cube] = await load(path);
    copyFileSync(shared("corpus/netcdf/E1_north_america.nc"), `${path}.new`);
    renameSync(`${path}.new`, path);
    // Until io lets go of the earlier file, that one is read, which is right as well.
    await expect
      .poll(() => cube.read().then(() => "read", String), { timeout: 5000, interval: 400 })
      .toMatch(/changed after it was loaded/);
  });
});
