import { join } from "node:path";
import { regrid } from "@grib/analysis";
import { namedGrid } from "@grib/analysis/internal";
import { gridAreas } from "@grib/geo";
import { horizontalGrid } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, scratchFolder, shared } from "../environment";
import { cdo, compare, describeGrid, firstField, valuesOf, writeCells } from "./peers";

// No target is half way between two source points, where either is the nearest.
const WORLD = namedGrid("8.9x4.3", [0.137, -84.887, 357, 85]);
const OPERATORS = { linear: "remapbil", nearest: "remapnn", conservative: "remapcon" };
// CDO leaves a bilinear value missing if any corner is, and a conservative one only if all are.
const LIKE_CDO = { linear: 1, nearest: 1, conservative: 0 };
const stored = (file, variable?) => [
  "-sellevidx,1",
  "-seltimestep,1",
  ...(variable ? [`-selname,${variable}`] : []),
  shared("corpus", file),
];

// Tolerances are parts of the field's range; 3e-6 is the rounding of float32.
const READ_BY_CDO = [
  { file: "grib/regular_ll_msl.grib", linear: 3e-6, conservative: 3e-6 },
  {
    file: "netcdf/ostia_monthly.nc",
    target: namedGrid("8.9x0.7", [0.137, -4.9, 357, 4.4]),
    linear: 3e-6,
    conservative: 3e-6,
  },
  // CDO puts the edges of Gaussian rows half way, and we where they give the quadrature weights.
  { file: "grib/gaussian-regular_gg.grib2", linear: 3e-6, conservative: 1e-3 },
  // On the rest CDO is bilinear in longitude and latitude, and we in the grid's own plane.
  {
    file: "grib/rotated_ll.grib1",
    target: namedGrid("1x0.7", [-13.863, 47.113, 32, 68]),
    linear: 1e-4,
    conservative: 3e-6,
  },
  {
    file: "grib/ngm.grb",
    target: namedGrid("4.1x2.3", [-169.863, 5.113, -20, 85]),
    linear: 2e-3,
    conservative: 3e-6,
  },
  {
    file: "netcdf/nemo_1m_20150101-20150201_grid-T.nc",
    variable: "tos",
    linear: 1e-3,
    conservative: 3e-6,
  },
];

// CDO finds no cells in these files. Given only their corners, it joins them by great circles, where
// reduced and HEALPix cells have curved edges.
const GIVEN_TO_CDO = [
  { file: "netcdf/mesh_C4_synthetic_float.nc", conservative: 3e-6 },
  { file: "netcdf/lambert_azimuthal_equal_area-euro_air_temp.nc", conservative: 3e-6 },
  { file: "grib/t_n48.grib", conservative: 5e-3 },
  { file: "grib/healpix_H8.grib2", conservative: 2e-2 },
];

conformance("regridding against CDO", { shared: true, commands: ["cdo"] }, () => {
  const folder = scratchFolder();

  async function check(cube, source, { target = WORLD, method, tolerance }) {
    const ours = await valuesOf(await regrid(cube, target, { method, minValid: LIKE_CDO[method] }));
    const operator = `-${OPERATORS[method]},${describeGrid(target, join(folder, "target.txt"))}`;
    const result = compare(ours, cdo(operator, ...source).slice(0, ours.length));
    expect(result.compared).toBeGreaterThan(50);
    expect(result.largest).toBeLessThan(tolerance);
    // A point on the very edge of a quadrilateral next to land can fall on either side.
    expect(result.onlyOurs).toBeLessThanOrEqual(method === "linear" ? result.compared / 1000 : 0);
    // CDO's nearest neighbour reaches outside the source, and ours does not.
    if (method !== "nearest") expect(result.onlyTheirs).toBe(0);
  }

  it.each(READ_BY_CDO)(
    "agrees by each method on $file",
    async ({ file, variable, target, ...limits }) => {
      const cube = await firstField(file, variable);
      for (const method of Object.keys(OPERATORS)) {
        await check(cube, stored(file, variable), {
          target,
          method,
          tolerance: limits[method] ?? 1e-12,
        });
      }
    },
    60_000,
  );

  it.each(GIVEN_TO_CDO)(
    "agrees on the cells of $file",
    async ({ file, conservative }) => {
      const cube = await firstField(file);
      const source = [await writeCells(cube, join(folder, "cells.nc"))];
      await check(cube, source, { method: "nearest", tolerance: 1e-12 });
      await check(cube, source, { method: "conservative", tolerance: conservative });
    },
    60_000,
  );

  it.each([
    ["grib/t_n48.grib", "F48"],
    ["grib/O32_global.grib2", "F32"],
  ])("fills the rows of %s as CDO does", async (file, name) => {
    const ours = await valuesOf(await regrid(await firstField(file), name));
    const columns = 4 * Number(name.slice(1));
    const theirs = cdo("-setgridtype,regular", ...stored(file));
    // CDO gives an octahedral grid's rows the length of its longest, 16 more, which meet ours at 0°.
    const step = theirs.length / (columns / 2);
    const [kept, wanted] =
      step === columns
        ? [ours, theirs]
        : [
            ours.filter((_, at) => at % (columns / 16) === 0),
            theirs.filter((_, at) => at % (step / 16) === 0),
          ];
    expect(compare(kept, wanted).largest).toBeLessThan(3e-6);
  });

  it("agrees on a projected target", async () => {
    const [file, map] = ["grib/regular_ll_msl.grib", "grib/ngm.grb"];
    const [cube, target] = [await firstField(file), await firstField(map)];
    for (const method of ["linear", "conservative"]) {
      const ours = await valuesOf(await regrid(cube, target, { method }));
      const theirs = cdo(`-${OPERATORS[method]},${shared("corpus", map)}`, ...stored(file));
      expect(compare(ours, theirs)).toMatchObject({ compared: 45 * 53, unequal: 0 });
    }
  }, 60_000);

  // CDO joins corners by great circles, and gives a regular cell's share of its row to 1e-4.
  it.each([
    ["grib/regular_ll_msl.grib", 2e-4],
    ["grib/rotated_ll.grib1", 1e-6],
    ["grib/ngm.grb", 1e-10],
    ["netcdf/mesh_C4_synthetic_float.nc", 1e-10],
  ])(
    "gives the cells of %s the areas that CDO does",
    async (file, tolerance) => {
      const cube = await firstField(file);
      const source = cube.mesh
        ? await writeCells(cube, join(folder, "cells.nc"))
        : shared("corpus", file);
      const theirs = cdo("-gridarea", source);
      const ratios = gridAreas(horizontalGrid(cube).grid)
        .map((area, at) => area / theirs[at])
        .sort();
      expect(ratios.at(-1) / ratios[0] - 1).toBeLessThan(tolerance);
      // CDO takes a radius of 6371 km for some grids, whatever the file says.
      const radius = horizontalGrid(cube).grid.crs.ellipsoid?.semiMajorAxis ?? 6371229;
      const misfits = [1, (radius / 6371000) ** 2].map((scale) => Math.abs(ratios[0] / scale - 1));
      expect(Math.min(...misfits)).toBeLessThan(tolerance);
    },
    60_000,
  );
});
