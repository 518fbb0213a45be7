import { readFileSync } from "node:fs";
import { join } from "node:path";
import { regionMeans } from "@grib/analysis/cartography";
import { dense, toFloat64 } from "@grib/array";
import { gridCorners, gridSize, octahedralGrid } from "@grib/geo";
import { loadCube } from "@grib/io";
import { Cube, gridDomain, horizontalGrid, timeAxis } from "@grib/model";
import { beforeAll, expect, it } from "vitest";
import { writeRecipeInputs } from "../../samples/recipes";
import { conformance, GRIB, python, run, scratchFolder } from "../environment";

const valuesOf = async (cube) => Array.from(toFloat64(await cube.read()));
const grib = (...words) => run(GRIB[0], [GRIB[1], ...words]);

// Areas are equal in longitude and the sine of latitude, so edges are drawn there in many pieces.
const SHAPELY = `
import json, sys
import numpy as np
from pyproj import Geod
from shapely.geometry import Polygon
job = json.load(sys.stdin)
def flat(ring, great=False):
    points = []
    for a, b in zip(ring, ring[1:] + ring[:1]):
        between = Geod(a=1, b=1).npts(*a, *b, 40) if great else np.linspace(a, b, 400)[1:-1]
        points += [a, *between]
    return [(x, np.sin(np.radians(y))) for x, y in points]
cells = [(Polygon(flat(ring, job["great"])), value) for ring, value in job["cells"]]
means = []
for feature in job["features"]:
    outline, *holes = [flat(ring[:-1]) for ring in feature["geometry"]["coordinates"]]
    shape = Polygon(outline, holes)
    weights = [shape.intersection(cell).area for cell, _ in cells]
    means.append(np.average([value for _, value in cells], weights=weights))
print(json.dumps(means))`;

/** The means by Shapely, from the cells near western Europe. */
function shapelyMeans(grid, values, features, great) {
  const { longitudes, latitudes } = gridCorners(grid);
  const cells = values.flatMap((value, cell) => {
    const turn = 360 * Math.round(longitudes[4 * cell] / 360);
    const ring = [0, 1, 2, 3].map((at) => [
      longitudes[4 * cell + at] - turn,
      latitudes[4 * cell + at],
    ]);
    return ring.every(([x, y]) => Math.abs(x - 5) < 25 && Math.abs(y - 50) < 18)
      ? [[ring, value]]
      : [];
  });
  return python(SHAPELY, { cells, features, great });
}

/** A jagged star with a hole. */
function star(x, y, radius) {
  const ring = (size, points) =>
    Array.from({ length: points + 1 }, (_, i) => {
      const at = i % points;
      const [angle, reach] = [(2 * Math.PI * at) / points, size * (0.7 + 0.3 * Math.sin(at * at))];
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    });
  const geometry = { type: "Polygon", coordinates: [ring(radius, 23), ring(radius / 4, 5)] };
  return { type: "Feature", properties: {}, geometry };
}

const axis = (first, step, length) => Float64Array.from({ length }, (_, i) => first + i * step);
const PLAIN = { kind: "latitude_longitude" };
const LAMBERT = {
  kind: "lambert_conformal_conic",
  standardParallel: [40, 60],
  longitudeOfCentralMeridian: 0,
  latitudeOfProjectionOrigin: 50,
};
const GRIDS = {
  regular: { kind: "rectilinear", crs: PLAIN, x: axis(0, 2.5, 144), y: axis(90, -2.5, 73) },
  reduced: octahedralGrid(32),
  lambert: { kind: "rectilinear", crs: LAMBERT, x: axis(-2e6, 2e5, 21), y: axis(-2e6, 2e5, 21) },
};

conformance("recipes that CDO has no line for", { python: ["shapely", "pyproj"] }, () => {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  beforeAll(() => writeRecipeInputs(folder));

  it.each(Object.keys(GRIDS))("weigh part cells as Shapely does on a %s grid", async (kind) => {
    const grid = GRIDS[kind];
    const values = Array.from({ length: gridSize(grid) }, (_, cell) => Math.sin(cell * cell));
    const { shape, ...domain } = gridDomain(grid);
    const cube = new Cube({ ...domain, units: "1", data: dense(Float64Array.from(values), shape) });
    const features = [star(1, 50, 9), star(-1.3, 48.8, 1.5), star(6.2, 51.2, 0.2)];
    const means = regionMeans(cube, { type: "FeatureCollection", features }, { partCells: true });
    const expected = shapelyMeans(grid, values, features, kind === "lambert");
    const digits = kind === "lambert" ? 3 : 5;
    expect(await valuesOf(means)).toEqual(expected.map((mean) => expect.closeTo(mean, digits)));
  });

  it("give a small country a value from the command", async () => {
    const areas = ["--areas", path("countries.geojson"), "--part-cells"];
    grib("points", path("t2m.grib"), "--first", "1", ...areas, "-o", path("countries.nc"));
    const field = (await loadCube(path("t2m.grib"))).isel({ time: 0 });
    const { features } = JSON.parse(readFileSync(path("countries.geojson"), "utf8"));
    const expected = shapelyMeans(
      horizontalGrid(field).grid,
      await valuesOf(field),
      features,
      false,
    );
    expect(await valuesOf(await loadCube(path("countries.nc")))).toEqual(
      expected.map((mean) => expect.closeTo(mean, 3)),
    );
  });

  it.each(["Europe/Berlin", "America/Santiago"])(
    "take the days and then the months of %s as zoneinfo does, through netCDF",
    async (zone) => {
      const [hourly, days, months] = ["hourly", "days", "months"].map((name) => path(`${name}.nc`));
      grib("interpolate", path("t2m.grib"), "--box", "0,60,0,60", "--every", "1h", "-o", hourly);
      grib("mean", hourly, "--by", "day", "--time-zone", zone, "-o", days);
      grib("max", days, "--by", "month", "-o", months);
      const series = await loadCube(hourly);
      const expected = python(
        `
import json, sys
from datetime import datetime
from zoneinfo import ZoneInfo
job, days, months = json.load(sys.stdin), {}, {}
for time, value in zip(job["times"], job["values"]):
    days.setdefault(datetime.fromtimestamp(time, ZoneInfo(job["zone"])).date(), []).append(value)
means = {day: sum(values) / len(values) for day, values in days.items()}
for day, mean in means.items(): months.setdefault((day.year, day.month), []).append(mean)
print(json.dumps([list(means.values()), [max(each) for each in months.values()]]))`,
        { zone, times: [...timeAxis(series).points], values: await valuesOf(series) },
      );
      for (const [at, file] of [days, months].entries()) {
        const close = expected[at].map((value) => expect.closeTo(value, 3));
        expect(await valuesOf(await loadCube(file))).toEqual(close);
      }
    },
  );
});
