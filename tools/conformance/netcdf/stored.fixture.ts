import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { openNetcdf } from "@grib/codec-netcdf";
import { blobSource } from "@grib/io";
import { python, run } from "../environment";

/** Opens a file through a source that answers asynchronously, as in a browser. */
export const openPath = (path, options = {}) =>
  openNetcdf(blobSource(new Blob([readFileSync(path)]), path), options);

/** Makes a file from CDL. */
export function ncgen(path, kind, cdl) {
  writeFileSync(`${path}.cdl`, cdl);
  run("ncgen", ["-k", kind, "-o", path, `${path}.cdl`]);
  return path;
}

const plain = (attributes) =>
  Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [
      name,
      ArrayBuffer.isView(value) ? Buffer.from(value.buffer).toString("hex") : value,
    ]),
  );

/** A group's structure, with the bytes of its attributes and a digest of its stored values. */
export async function summarise({ attributes, dimensions, variables, groups = [] }) {
  const summary = { attributes: plain(attributes), dimensions: {}, variables: {}, groups: {} };
  for (const { name, size, unlimited = false } of dimensions)
    summary.dimensions[name] = [size, unlimited];
  for (const { name, dimensions, attributes, data, char } of variables) {
    const { data: values, dtype, shape } = await data.read();
    const digest = dtype === "string" ? values : createHash("md5").update(values).digest("hex");
    summary.variables[name] = [
      char ? "bytes8" : dtype,
      dimensions,
      shape,
      plain(attributes),
      digest,
    ];
  }
  for (const group of groups) summary.groups[group.name] = await summarise(group);
  return summary;
}

/** The same for each file, by the netCDF library. */
export function summariseByPeer(paths) {
  const program = `
import hashlib, json, sys, netCDF4, numpy as np
def raw(a): return np.ascontiguousarray(a, a.dtype.newbyteorder("<")).tobytes()
def value(v):
    if isinstance(v, bytes): return v.decode().rstrip("\\0")
    return v if isinstance(v, (str, list)) else raw(np.asarray(v)).hex()
def attributes(o): return {k: value(o.getncattr(k)) for k in o.ncattrs()}
def variable(v):
    v.set_auto_maskandscale(False); v.set_auto_chartostring(False)
    a = np.asarray(v[...])
    kind, digest = ("string", a.ravel().tolist()) if v.dtype is str else (v.dtype.name, hashlib.md5(raw(a)).hexdigest())
    return [kind, v.dimensions, v.shape, attributes(v), digest]
def group(g): return dict(attributes=attributes(g),
    dimensions={k: [len(d), d.isunlimited()] for k, d in g.dimensions.items()},
    variables={k: variable(v) for k, v in g.variables.items()},
    groups={k: group(c) for k, c in g.groups.items()})
print(json.dumps([group(netCDF4.Dataset(p)) for p in json.load(sys.stdin)]))`;
  return python(program, paths);
}
