import { mkdirSync, writeFileSync } from "node:fs";
import { encode } from "@grib/codec-grib1";
import { folderWith } from "./era.fixture";

export const HOUR = 3600;
export const START = Date.UTC(2020, 0, 1) / 1000;
export const range = (length, from = 0, step = 1) =>
  Array.from({ length }, (_, i) => from + i * step);

/** The rain in the hour that ends so many hours after `START`: showers between dry spells, in metres. */
function rainIn(hour, cell) {
  const random = Math.abs(Math.sin(hour * 12.9898 + cell * 78.233) * 43758.5453) % 1;
  return random < 0.3 ? 0 : Math.round(random * 16) / 2 ** 13;
}

/** The rain between two such hours. */
export const rain = (from, to, cell) =>
  range(to - from, from + 1).reduce((sum, hour) => sum + rainIn(hour, cell), 0);

const lastStart = (hour, every, at = 0) => (Math.ceil((hour - at) / every) - 1) * every + at;

/** How each product stores the rain up to an hour: where it starts, and its GRIB run and steps. */
export const HOURLY = {
  era5: {
    mars: { class: "ea", stream: "oper" },
    grid: 0.25,
    from: (hour) => hour - 1,
    run: (hour) => lastStart(hour, 12, 6),
    steps: (step) => ({ timeRangeIndicator: 4, P1: step - 1, P2: step }),
  },
  ensemble: {
    mars: { class: "ea", stream: "enda", type: "em" },
    grid: 0.5,
    from: (hour) => hour - 3,
    run: (hour) => lastStart(hour, 12, 6),
    steps: (step) => ({ timeRangeIndicator: 4, P1: step - 3, P2: step }),
  },
  land: {
    mars: { class: "l5", stream: "oper" },
    grid: 0.1,
    from: (hour) => lastStart(hour, 24),
    run: (hour) => lastStart(hour, 24),
    steps: (step) => ({ timeRangeIndicator: 4, P1: step - 1, P2: step }),
  },
  interim: {
    mars: { class: "ei", stream: "oper" },
    grid: 0.75,
    from: (hour) => lastStart(hour, 12),
    run: (hour) => lastStart(hour, 12),
    steps: (step) => ({ timeRangeIndicator: 0, P1: step }),
  },
  cerra: {
    mars: { class: "rr", stream: "oper" },
    grid: 0.05,
    from: (hour) => lastStart(hour, 3),
    run: (hour) => lastStart(hour, 3),
    steps: (step) => ({ timeRangeIndicator: 4, P1: 0, P2: step }),
  },
  century: {
    mars: { class: "e2", stream: "oper" },
    grid: 1.125,
    from: (hour) => lastStart(hour, 24, 6),
    run: (hour) => lastStart(hour, 24, 6),
    steps: (step) => ({ timeRangeIndicator: 0, P1: step }),
  },
};

/** The axes of a grid of so many rows and columns. */
export const gridOf = (step, [rows, columns] = [2, 2]) => ({
  step,
  y: range(rows, 45, -step),
  x: range(columns, 9, step),
  cells: range(rows * columns),
});

/** A message of rain, or of another parameter, dated so many hours after `START`. */
export function gribField({ x, y }, hour, values, { mars, ...keys }) {
  return encode({
    grid: {
      kind: "rectilinear",
      crs: { kind: "latitude_longitude" },
      x: Float64Array.from(x),
      y: Float64Array.from(y),
    },
    values,
    date: new Date((START + hour * HOUR) * 1000).toISOString(),
    keys: { indicatorOfParameter: 228, ...keys },
    mars: { type: "fc", ...mars },
  });
}

/** Writes a Zarr 2 store as xarray does, from `{ name: [dimensions, shape, values, attributes] }`. */
export function zarrStore(attributes, variables) {
  const folder = folderWith()("data.zarr");
  const put = (path, value) => writeFileSync(`${folder}/${path}`, JSON.stringify(value));
  mkdirSync(folder);
  put(".zgroup", { zarr_format: 2 });
  put(".zattrs", attributes);
  for (const [name, [dimensions, shape, values, own]] of Object.entries(variables)) {
    mkdirSync(`${folder}/${name}`);
    const layout = { zarr_format: 2, shape, chunks: shape, dtype: "<f8", order: "C" };
    put(`${name}/.zarray`, { ...layout, compressor: null, filters: null, fill_value: "NaN" });
    put(`${name}/.zattrs`, { ...own, _ARRAY_DIMENSIONS: dimensions });
    const chunk = shape.map(() => 0).join(".") || "0";
    writeFileSync(`${folder}/${name}/${chunk}`, Float64Array.from(values));
  }
  return folder;
}

export const RAIN = { units: "m", long_name: "Total precipitation" };
export const TEMPERATURE = { units: "K", long_name: "2 metre temperature" };

/** The `history` of today's Climate Data Store. */
export const storeHistory = (filter) =>
  `GRIB to CDM+CF via cfgrib-0.9.15.0/ecCodes-2.42.0 with {"source": "data.grib", "filter_by_keys": {${filter}}}`;
export const OLD_STORE =
  "2021-11-25 GMT by grib_to_netcdf-2.23.0: -o /cache/adaptor.mars.internal.nc";
export const ARCHIVE = "2017-04-28 GMT by grib_to_netcdf-2.2.0: grib_to_netcdf _mars-atls15.grib";

/**
 * A converted download. `variables` are `{ name: [attributes, (hour, cell) => value] }`. With
 * `isOld` its time is that of `grib_to_netcdf`, and else that of cfgrib.
 */
export function converted({ grid, hours, history, isOld, time }, variables) {
  const axis = isOld ? "time" : "valid_time";
  const epoch = Date.UTC(1900, 0, 1) / 1000;
  const [points, units] = isOld
    ? [hours.map((hour) => (START - epoch) / HOUR + hour), "hours since 1900-01-01 00:00:00.0"]
    : [hours.map((hour) => START + hour * HOUR), "seconds since 1970-01-01"];
  const line = (name, values, attributes) => [[name], [values.length], values, attributes];
  const shape = [hours.length, grid.y.length, grid.x.length];
  const data = Object.entries(variables).map(([name, [attributes, valueAt]]) => [
    name,
    [
      [axis, "latitude", "longitude"],
      shape,
      hours.flatMap((hour) => grid.cells.map((cell) => valueAt(hour, cell))),
      isOld ? attributes : { GRIB_jDirectionIncrementInDegrees: grid.step, ...attributes },
    ],
  ]);
  return zarrStore(history ? { history } : {}, {
    [axis]: line(axis, time?.points ?? points, {
      units,
      calendar: "proleptic_gregorian",
      ...time?.attributes,
    }),
    latitude: line("latitude", grid.y, { units: "degrees_north" }),
    longitude: line("longitude", grid.x, { units: "degrees_east" }),
    ...Object.fromEntries(data),
  });
}
