// The inputs of docs/recipes.md. The values come from formulas, and describe no real day.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { anomaly, mean } from "@grib/analysis";
import { selectBox } from "@grib/analysis/cartography";
import { encode } from "@grib/codec-grib1";
import type { RectilinearGrid } from "@grib/geo";
import { save } from "@grib/io";
import { Coordinate, Cube, gridDomain } from "@grib/model";
import { formatDate, fromSeconds, toSeconds } from "@grib/units";

type Field = (latitude: number, longitude: number) => number;
type Keys = Record<string, number> & { readonly indicatorOfParameter: number };

const sin = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);
const cos = (degrees: number): number => sin(degrees + 90);
const steps = (first: number, step: number, length: number): number[] =>
  Array.from({ length }, (_, i) => first + i * step);

function gridOf(x: readonly number[], y: readonly number[]): RectilinearGrid {
  const crs = { kind: "latitude_longitude" } as const;
  return { kind: "rectilinear", crs, x: Float64Array.from(x), y: Float64Array.from(y) };
}

const EUROPE = gridOf(steps(0, 5, 5), steps(60, -5, 4));
const PACIFIC = gridOf(steps(162.5, 5, 24), steps(-12.5, 5, 6));
const WORLD = gridOf(steps(0, 2.5, 144), steps(90, -2.5, 73));

const valuesOf = ({ x, y }: RectilinearGrid, field: Field): number[] =>
  [...y].flatMap((latitude) => [...x].map((longitude) => field(latitude, longitude)));

/** A GRIB1 message with ERA5's headers, for a run that starts so many hours into 2020. */
function message(hour: number, keys: Keys, field: Field, grid = EUROPE) {
  const start = toSeconds({ year: 2020, month: 1, day: 1 }, "standard") + hour * 3600;
  const date = formatDate(fromSeconds(start, "standard"));
  const mars = { class: "ea", type: "P1" in keys ? "fc" : "an" };
  return encode({ grid, values: valuesOf(grid, field), date, keys, mars });
}

/** In K, with seasons, a daily cycle and a passing wave. */
const temperature =
  (hour: number): Field =>
  (y, x) =>
    308 -
    0.5 * y -
    9 * cos(hour / 24.4) +
    3 * cos(15 * (hour - 14) + x) +
    4 * sin(8 * x + 3 * y - 2.1 * hour);

/** In metres over six hours. */
const rain =
  (hour: number): Field =>
  (y, x) =>
    0.006 * Math.max(0, sin(8 * x + 3 * y - 2.1 * hour) - 0.5);

function gribFiles(): Record<string, Uint8Array[]> {
  const T2M = { indicatorOfParameter: 167 };
  const TOTAL = { indicatorOfParameter: 228, timeRangeIndicator: 4, P1: 0, P2: 6 };
  const AT_850 = { indicatorOfTypeOfLevel: 100, level: 850 };
  const forecast = (run: number, step: number): Uint8Array =>
    message(run, { ...T2M, P1: step }, (y, x) => temperature(run + 1.1 * step)(y, x));
  return {
    "t2m.grib": steps(0, 6, 366 * 4).map((hour) => message(hour, T2M, temperature(hour))),
    "tp.grib": steps(0, 6, 31 * 4).map((hour) => message(hour, TOTAL, rain(hour))),
    "lsm.grib": [
      message(0, { indicatorOfParameter: 172 }, (y, x) => Math.max(0, sin(6 * x - 4 * (y - 48)))),
    ],
    "forecasts.grib": steps(0, 24, 10).flatMap((run) =>
      [0, 24, 48].map((step) => forecast(run, step)),
    ),
    "wind.grib": [
      message(
        0,
        { ...AT_850, indicatorOfParameter: 131 },
        (y, x) => cos(y) * (15 + 9 * cos(y) * sin(2 * x)),
        WORLD,
      ),
      message(
        0,
        { ...AT_850, indicatorOfParameter: 132 },
        (y, x) => 12 * cos(y) ** 2 * sin(y) * cos(2 * x),
        WORLD,
      ),
    ],
  };
}

/** Monthly means of 2001 to 2010, with a warming, an oscillation, and land in the north-east. */
function seaTemperature(phase: number): Cube {
  const months = steps(0, 1, 120);
  const start = (month: number) => (Date.UTC(2001, month) - Date.UTC(2001, 0)) / 864e5;
  const time = new Coordinate({
    standardName: "time",
    units: "days since 2001-01-01",
    points: months.map((month) => (start(month) + start(month + 1)) / 2),
    bounds: months.flatMap((month) => [start(month), start(month + 1)]),
  });
  const at =
    (month: number): Field =>
    (y, x) =>
      y > 10 && x > 265
        ? NaN
        : 310 -
          x / 22 +
          (y / 8) * sin(30 * month) +
          month / 400 +
          1.5 * cos(6 * y) * sin(8.3 * month + x + phase);
  const { dimensions, shape, coordinates } = gridDomain(PACIFIC);
  return new Cube({
    standardName: "sea_surface_temperature",
    varName: "sst",
    units: "K",
    data: Float64Array.from(months.flatMap((month) => valuesOf(PACIFIC, at(month)))),
    shape: [months.length, ...shape],
    dimensions: ["time", ...dimensions],
    coordinates: [time, ...coordinates],
    cellMethods: [{ method: "mean", coordinates: ["time"] }],
    attributes: { comment: "synthetic" },
  });
}

const country = (name: string, ...ring: number[][]) => ({
  type: "Feature",
  properties: { name },
  geometry: { type: "Polygon", coordinates: [[...ring, ring[0]]] },
});

/** Writes every file that a recipe reads. */
export async function writeRecipeInputs(folder: string): Promise<void> {
  for (const [name, messages] of Object.entries(gribFiles())) {
    writeFileSync(join(folder, name), Buffer.concat(messages));
  }
  const sst = seaTemperature(0);
  const box = { west: 190, south: -5, east: 240, north: 5 };
  const cubes = {
    "sst.nc": sst,
    "r1.nc": seaTemperature(40),
    "r2.nc": seaTemperature(80),
    "r3.nc": seaTemperature(170),
    "normals.nc": mean(sst, { by: "month-of-year" }),
    "anomalies.nc": anomaly(seaTemperature(40)),
    "nino34.nc": mean(anomaly(selectBox(sst, box)), { over: "area" }),
  };
  for (const [name, cube] of Object.entries(cubes)) await save(cube, join(folder, name));
  const features = [
    country("Large", [3, 47], [14, 46], [16, 54], [8, 56]),
    country("Small", [6.6, 49.4], [7.9, 49.5], [7.2, 50.2]),
  ];
  const collection = { type: "FeatureCollection", features };
  writeFileSync(join(folder, "countries.geojson"), JSON.stringify(collection));
  writeFileSync(join(folder, "turbine.csv"), "speed (m/s),power (kW)\n3,0\n12,2000\n22,2000\n");
}
