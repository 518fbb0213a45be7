import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  loadPositions,
  regionMeans,
  rotateWinds,
  samplePoints,
  selectBox,
} from "@grib/analysis/cartography";
import { full, toFloat64 } from "@grib/array";
import { gridPositions, wrapLongitude } from "@grib/geo";
import { load, save } from "@grib/io";
import { horizontalGrid } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, python, run, scratchFolder, shared } from "../environment";

/** The first field of a corpus file's first cube. */
async function firstField(file) {
  const cube = await loadPositions((await load(resolve(shared("corpus"), file)))[0]);
  const { dimensions } = horizontalGrid(cube);
  return cube.isel(
    Object.fromEntries(
      cube.dimensions.filter((name) => !dimensions.includes(name)).map((name) => [name, 0]),
    ),
  );
}

const valuesOf = async (cube) => Array.from(toFloat64(await cube.read()));
const positionsOf = (cube) => gridPositions(horizontalGrid(cube).grid);
const largest = (a, b) =>
  a.reduce(
    (most, value, at) =>
      Math.max(most, Number.isNaN(value) && Number.isNaN(b[at]) ? 0 : Math.abs(value - b[at])),
    0,
  );
const spreadOf = (values) =>
  Math.max(...values.filter(Number.isFinite)) - Math.min(...values.filter(Number.isFinite));
const cdo = (...words) =>
  run("cdo", ["-s", "outputf,%.9g", "-setmissval,nan", ...words])
    .trim()
    .split(/\s+/)
    .map(Number);

/** A box about a point well inside a grid, a third as tall as the grid. */
function middleBox(cube) {
  const { latitudes, longitudes } = positionsOf(cube);
  const { shape } = cube;
  const at =
    shape.length === 2
      ? Math.floor(shape[0] * 0.45) * shape[1] + (shape[1] >> 1)
      : Math.floor(shape[0] * 0.4);
  const reach =
    (latitudes.reduce((a, b) => Math.max(a, b)) - latitudes.reduce((a, b) => Math.min(a, b))) / 6.1;
  const [x, y] = [wrapLongitude(longitudes[at]), latitudes[at]];
  return {
    west: x - reach,
    east: x + reach,
    south: Math.max(-90, y - reach),
    north: Math.min(90, y + reach),
  };
}

// CDO interpolates in quadrilaterals of longitude and latitude, where we do so on the grid's own map.
const SAMPLED = [
  ["grib/regular_ll_msl.grib", 1e-5],
  ["grib/gaussian-regular_gg.grib2", 1e-5],
  ["grib/O32_global.grib2"],
  ["grib/rotated_ll.grib1", 5e-3],
  ["grib/lambert-lambert.grib2", 5e-3],
  // Not safrica.grib2: CDO passes over the radius that it states, and so misplaces its points.
  ["grib/ngm.grb", 5e-3],
  ["netcdf/nemo_1m_20150101-20150201_grid-T.nc", 1e-3],
];

conformance(
  "stations and areas against CDO",
  { shared: true, commands: ["cdo", "grib_copy"] },
  () => {
    const folder = scratchFolder();

    function firstOf(file) {
      if (file.endsWith(".nc")) return shared("corpus", file);
      run("grib_copy", ["-w", "count=1", shared("corpus", file), join(folder, "first.grib")]);
      return join(folder, "first.grib");
    }

    it.each(SAMPLED)("samples %s as remapnn and remapbil do", async (file, tolerance) => {
      const source = firstOf(file);
      const cube = await firstField(source);
      const { west, east, south, north } = middleBox(cube);
      const spaced = (from, to, step) =>
        Array.from({ length: 40 }, (_, i) => from + (((i + 1) * step) % 1) * (to - from));
      const at = {
        longitude: spaced(west, east, 0.6180339),
        latitude: spaced(south, north, 0.7548776),
      };
      const target = join(folder, "stations.txt");
      writeFileSync(
        target,
        `gridtype=unstructured\ngridsize=40\nxvals=${at.longitude.join(" ")}\nyvals=${at.latitude.join(" ")}\n`,
      );
      const input = file.includes("O32") ? ["-setgridtype,unstructured", source] : [source];
      const nearest = cdo(`-remapnn,${target}`, ...input).slice(0, 40);
      const spread = spreadOf(nearest);
      expect(spread).toBeGreaterThan(0);
      expect(
        largest(await valuesOf(samplePoints(cube, at, { method: "nearest" })), nearest) / spread,
      ).toBeLessThan(1e-5);
      if (!tolerance) return;
      const linear = await valuesOf(samplePoints(cube, at, { minValid: 1 }));
      expect(
        largest(linear, cdo(`-remapbil,${target}`, ...input).slice(0, 40)) / spread,
      ).toBeLessThan(tolerance);
    });

    it.each(["grib/regular_ll_msl.grib", "grib/gaussian-regular_gg.grib2"])(
      "cuts and averages %s as CDO does",
      async (file) => {
        const cube = await firstField(file);
        const source = shared("corpus", file);
        for (const [west, east] of [
          [-10, 30],
          [170, -170],
        ]) {
          const ours = await valuesOf(selectBox(cube, { west, east, south: -20, north: 45 }));
          const theirs = cdo(`-sellonlatbox,${west},${east},-20,45`, source);
          expect(ours.length).toBe(theirs.length);
          expect(largest(ours, theirs) / theirs[0]).toBeLessThan(1e-6);
        }
        const outline = [
          [10.3, 5.2],
          [80.1, 20.4],
          [40.6, 30.3],
          [50.2, 66.7],
          [10.3, 5.2],
        ];
        writeFileSync(
          join(folder, "region.txt"),
          outline.map((pair) => `${pair.join(" ")}\n`).join(""),
        );
        const [mean] = await valuesOf(
          regionMeans(cube, { type: "Polygon", coordinates: [outline] }),
        );
        expect(
          mean / cdo("-fldmean", `-maskregion,${join(folder, "region.txt")}`, source)[0],
        ).toBeCloseTo(1, 5);
      },
    );
  },
);

const READ_BACK = `
import eccodes, json, sys
with open(json.load(sys.stdin), "rb") as file:
    h = eccodes.codes_grib_new_from_file(file)
print(json.dumps({"type": eccodes.codes_get(h, "gridType"),
    **{key: eccodes.codes_get_array(h, key).tolist() for key in ["latitudes", "longitudes", "values"]}}))`;

conformance(
  "boxes saved as GRIB2 and read by ecCodes",
  { shared: true, python: ["eccodes"] },
  () => {
    const folder = scratchFolder();
    const seams = [
      { west: -12, east: 33, south: 35, north: 62 },
      { west: 160, east: -150, south: -90, north: -40 },
    ];

    it.each([
      ["regular_ll_msl.grib", "regular_ll", seams],
      ["gaussian-regular_gg.grib2", "regular_gg", seams],
      [
        "O32_global.grib2",
        "reduced_gg",
        [
          ...seams,
          { west: 1, east: 5, south: 0, north: 90 },
          { west: -180, east: 180, south: 0, north: 30 },
        ],
      ],
      ["grids-reduced_gg.grib", "reduced_gg", seams],
      ["rgg_small_subarea_cellarea_ref.grib", "reduced_gg"],
      ["rotated_ll.grib1", "rotated_ll"],
      ["lambert-lambert.grib2", "lambert"],
      ["safrica.grib2", "polar_stereographic"],
      ["mercator.grib", "mercator"],
    ])("%s stays %s", async (file, type, boxes) => {
      const cube = await firstField(`grib/${file}`);
      for (const box of boxes ?? [middleBox(cube)]) {
        const part = selectBox(cube, box);
        const path = join(folder, "box.grib2");
        await save([part], path, { bits: 24 });
        const theirs = python(READ_BACK, path);
        const { latitudes, longitudes } = positionsOf(part);
        expect([theirs.type, theirs.values.length]).toEqual([type, latitudes.length]);
        expect(largest(theirs.latitudes, latitudes)).toBeLessThan(1e-3);
        expect(
          Math.max(
            ...theirs.longitudes.map((x, at) => Math.abs(wrapLongitude(x - longitudes[at]))),
          ),
        ).toBeLessThan(1e-3);
        const source = await valuesOf(
          samplePoints(
            cube,
            { latitude: theirs.latitudes, longitude: theirs.longitudes },
            { method: "nearest" },
          ),
        );
        expect(
          largest(
            theirs.values.map((value) => (value === 9999 ? NaN : value)),
            source,
          ),
        ).toBeLessThanOrEqual(1e-5 * spreadOf(source));
      }
    });
  },
);

// The bearing of a short step along y, by PROJ's own projections and geodesics.
const BEARINGS = `
import json, re, sys, numpy, pyproj
given = json.load(sys.stdin)
system = given["crs"]
figure = system.pop("ellipsoid", {"semiMajorAxis": 6371229, "semiMinorAxis": 6371229})
names = {re.sub("[A-Z]", lambda m: "_" + m[0].lower(), key): value for key, value in {**system, **figure}.items()}
if isinstance(names.get("standard_parallel"), list):
    names["standard_parallel"] = (names["standard_parallel"] * 2)[:2]
crs = pyproj.CRS.from_cf({"grid_mapping_name": names.pop("kind"), **names})
plain = pyproj.CRS(proj="longlat", a=figure["semiMajorAxis"], b=figure["semiMinorAxis"])
turn = pyproj.Transformer.from_crs(plain, crs, always_xy=True)
x, y = turn.transform(numpy.array(given["x"]), numpy.array(given["y"]))
ahead = turn.transform(x, y + (1e-6 if "rotated" in system["kind"] else 1), direction="INVERSE")
geod = pyproj.Geod(ellps="sphere") if "rotated" in system["kind"] else plain.get_geod()
print(json.dumps(geod.inv(numpy.array(given["x"]), numpy.array(given["y"]), *ahead)[0].tolist()))`;

conformance("winds against PROJ", { shared: true, python: ["pyproj"] }, () => {
  it.each([
    "grib/rotated_wind_20x20.grib",
    "netcdf/rotated_pole.nc",
    "grib/rotated_N32_subarea.grib",
    "grib/nam.t00z.awp21100.tm00.grib2",
    "grib/ngm.grb",
    "grib/safrica.grib2",
    "grib/grids-transverse_mercator.grib",
    "grib/grids-mercator.grib",
  ])("[E1] turns the y axis of %s to its true bearing", async (file) => {
    const cube = await firstField(file);
    const component = (standardName, value) =>
      cube.with({ standardName, data: full(cube.shape, value) });
    const [u, v] = await Promise.all(
      rotateWinds(component("x_wind", 0), component("y_wind", 1)).map(valuesOf),
    );
    const { longitudes, latitudes } = positionsOf(cube);
    const some = [...u.keys()].filter(
      (at) => at % Math.ceil(u.length / 200) === 0 && Math.abs(latitudes[at]) < 89,
    );
    const [x, y] = [longitudes, latitudes].map((values) => some.map((at) => values[at]));
    const bearings = python(BEARINGS, { crs: horizontalGrid(cube).grid.crs, x, y });
    const errors = some.map((at, i) =>
      Math.abs(wrapLongitude((Math.atan2(u[at], v[at]) * 180) / Math.PI - bearings[i])),
    );
    expect(Math.max(...errors)).toBeLessThan(2e-4);
  });
});
