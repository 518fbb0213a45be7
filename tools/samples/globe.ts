import { encode } from "@grib/codec-grib1";
import type { RectilinearGrid } from "@grib/geo";

const RADIANS = Math.PI / 180;

/** The latitude, longitude and depth in hPa of each low, or of each high where it is negative. */
const SYSTEMS = [
  [57, -28, 34],
  [48, 172, 28],
  [68, 55, 14],
  [44, -72, 12],
  [-56, -120, 26],
  [-58, 15, 30],
  [-54, 115, 24],
  [33, -22, -14],
  [48, 98, -22],
  [34, -135, -12],
  [-33, -95, -12],
  [-33, -10, -11],
  [-35, 80, -13],
];

/** In hPa: belts of pressure, with the systems upon them. */
function pressure(latitude: number, longitude: number): number {
  const cosine = Math.cos(latitude * RADIANS);
  return SYSTEMS.reduce(
    (sum, [y, x, depth]) => {
      const closeness =
        Math.sin(latitude * RADIANS) * Math.sin(y * RADIANS) +
        cosine * Math.cos(y * RADIANS) * Math.cos((longitude - x) * RADIANS);
      return sum - depth * Math.exp((depth > 0 ? 36 : 20) * (closeness - 1));
    },
    1011 - 4 * Math.cos(6 * latitude * RADIANS),
  );
}

/** In m/s: along the isobars, and fading towards the equator, where that balance fails. */
function wind(latitude: number, longitude: number): [number, number] {
  const sine = Math.sin(latitude * RADIANS);
  const factor = (6 * sine) / (sine ** 2 + 0.08);
  const slope = (north: number, east: number): number =>
    pressure(latitude + north, longitude + east) - pressure(latitude - north, longitude - east);
  const cosine = Math.max(0.05, Math.cos(latitude * RADIANS));
  return [-factor * slope(0.5, 0), (factor * slope(0, 0.5)) / cosine];
}

/** In K: the temperature of the latitude from which the wind has brought the air. */
function temperature(latitude: number, longitude: number): number {
  const origin = latitude - 0.7 * wind(latitude, longitude)[1];
  return 301 - 50 * Math.sin((origin + 4) * RADIANS) ** 2;
}

/**
 * Synthetic global weather with ERA5's GRIB1 headers, `step` degrees apart: 2 m temperature,
 * sea-level pressure and 10 m wind at one time. The values come from formulas, and describe no real day.
 */
export function globeSample(step = 1): Uint8Array {
  const grid: RectilinearGrid = {
    kind: "rectilinear",
    crs: { kind: "latitude_longitude" },
    x: Float64Array.from({ length: 360 / step }, (_, i) => step * i),
    y: Float64Array.from({ length: 180 / step + 1 }, (_, j) => 90 - step * j),
  };
  const parameters: [number, (latitude: number, longitude: number) => number][] = [
    [167, temperature],
    [151, (y, x) => 100 * pressure(y, x)],
    [165, (y, x) => wind(y, x)[0]],
    [166, (y, x) => wind(y, x)[1]],
  ];
  return Buffer.concat(
    parameters.map(([indicatorOfParameter, weather]) =>
      encode({
        grid,
        values: [...grid.y].flatMap((y) => [...grid.x].map((x) => weather(y, x))),
        date: "2020-01-15T12:00",
        keys: { indicatorOfParameter },
        mars: { class: "ea" },
      }),
    ),
  );
}
