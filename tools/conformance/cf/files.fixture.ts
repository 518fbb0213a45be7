import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { netcdf } from "@grib/codec-netcdf";
import { bytesSource } from "@grib/io";
import { differences } from "@grib/model";
import { run } from "../environment";

/** Every variable of a file as a cube, not combined. */
export function readCubes(path, options = {}) {
  return netcdf.read(bytesSource(readFileSync(path), basename(path)), options);
}

/** Makes a netCDF-4 file from CDL with `ncgen`. */
export function generate(path, cdl) {
  writeFileSync(`${path}.cdl`, `netcdf made {\n${cdl}\n}`);
  run("ncgen", ["-k", "nc4", "-o", path, `${path}.cdl`]);
  return path;
}

/** How cubes differ after being written as netCDF and read again. */
export async function roundTripDifferences(cubes, options = {}) {
  const parts = [];
  const write = async (part) => void parts.push(Buffer.from(part));
  await netcdf.write(cubes, { name: "copy.nc", write }, options);
  const bytes = Buffer.concat(parts);
  const back = await netcdf.read(bytesSource(bytes, "copy.nc"));
  if (back.length !== cubes.length) return [`${cubes.length} cubes became ${back.join(", ")}`];
  const found = [];
  for (const [at, cube] of cubes.entries()) {
    const lines = await differences(cube, back[at], { sameType: true });
    found.push(...lines.map((line) => `${cube.name}: ${line}`));
  }
  return found;
}
