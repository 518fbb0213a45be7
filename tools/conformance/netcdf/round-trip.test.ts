import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { load, loadRaw, save } from "@grib/io";
import { differences, realize } from "@grib/model";
import { describe, expect, it } from "vitest";
import { conformance, scratchFolder, shared } from "../environment";

/** For time, only the middle of a larger cube is tried, with at most this many values. */
const MOST_VALUES = 10_000;
/** Of a file with more cubes than this, every nth is tried. `GRIB_FULL=1` lifts both limits. */
const MOST_CUBES = 6;
const isFull = Boolean(process.env.GRIB_FULL);

function thinned(cube) {
  const lengths = [...cube.shape];
  while (lengths.reduce((a, b) => a * b, 1) > MOST_VALUES) {
    const axis = lengths.indexOf(Math.max(...lengths));
    lengths[axis] = Math.ceil(lengths[axis] / 2);
  }
  const cuts = cube.dimensions.map((name, axis) => {
    const start = (cube.shape[axis] - lengths[axis]) >> 1;
    return [name, { start, stop: start + lengths[axis] }];
  });
  return cube.isel(Object.fromEntries(cuts));
}

/** What differs after saving and loading. A file must name its variables and its conventions. */
async function losses(cubes, path) {
  await save(cubes, path);
  const back = await loadRaw(path);
  const found = back.length === cubes.length ? [] : [`${back.length} of ${cubes.length} cubes`];
  // Zarr keeps no order, so each cube is paired with the first of its name that equals it.
  for (const cube of cubes) {
    let nearest;
    for (const counterpart of back.filter(({ name }) => name === cube.name)) {
      const lines = await differences(cube, counterpart, { ignore: ["Conventions", "varName"] });
      if (!nearest || lines.length < nearest.length) nearest = lines;
      if (lines.length > 0) continue;
      back.splice(back.indexOf(counterpart), 1);
      break;
    }
    found.push(...(nearest ?? ["it is absent"]).map((line) => `${cube.name}: ${line}`));
  }
  rmSync(path, { recursive: true });
  return found;
}

conformance("every corpus file survives netCDF and Zarr", { shared: true }, () => {
  const folder = scratchFolder();
  describe.each(["netcdf", "grib", "pp"])("from %s", (kind) => {
    it.each(readdirSync(shared("corpus", kind)))(
      "%s",
      async (name) => {
        const all = await load(shared("corpus", kind, name));
        const step = Math.ceil(all.length / MOST_CUBES);
        const cubes = isFull
          ? all
          : await realize(all.filter((_, at) => at % step === 0).map(thinned));
        expect({
          netcdf: await losses(cubes, join(folder, "copy.nc")),
          zarr: await losses(cubes, join(folder, "copy.zarr")),
        }).toEqual({ netcdf: [], zarr: [] });
      },
      120_000,
    );
  });
});
