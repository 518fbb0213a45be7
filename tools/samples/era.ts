import { encode } from "@grib/codec-grib1";
import type { RectilinearGrid } from "@grib/geo";
import { formatDate, fromSeconds, toSeconds } from "@grib/units";

const HOUR = 3600;
const DAYS = 31 + 29;
const RADIANS = Math.PI / 180;
const START = toSeconds({ year: 2020, month: 1, day: 1 }, "standard");

/** Europe at 5°, from the north-west, as the Climate Data Store cuts an area. */
const grid: RectilinearGrid = {
  kind: "rectilinear",
  crs: { kind: "latitude_longitude" },
  x: Float64Array.from({ length: 9 }, (_, i) => -10 + 5 * i),
  y: Float64Array.from({ length: 6 }, (_, j) => 60 - 5 * j),
};

type Weather = (latitude: number, longitude: number, hour: number) => number;

/** A wave that moves east, and passes each place about once a week. */
const wave: Weather = (latitude, longitude, hour) =>
  Math.sin((8 * longitude + 3 * latitude - 2.1 * hour) * RADIANS);

/** In K: colder to the north and inland, with a daily cycle, a passing wave and the coming spring. */
const temperature: Weather = (latitude, longitude, hour) =>
  286 -
  0.5 * (latitude - 35) -
  0.15 * longitude +
  hour / 600 +
  3 * Math.cos((15 * (hour - 14) + longitude) * RADIANS) +
  4 * wave(latitude, longitude, hour);

/** In metres over six hours: dry, but for the crest of the wave. */
const rain: Weather = (latitude, longitude, hour) =>
  Math.max(0, wave(latitude, longitude, hour) - 0.5) * (0.006 - longitude / 10_000);

function valuesOf(weather: Weather, hour: number): number[] {
  return [...grid.y].flatMap((latitude) =>
    [...grid.x].map((longitude) => weather(latitude, longitude, hour)),
  );
}

/**
 * Synthetic weather with ERA5's GRIB1 headers: 2 m temperature and total precipitation every six
 * hours in January and February 2020. The values come from formulas, and describe no real day.
 */
export function eraSample(): Uint8Array {
  const date = (hour: number) => formatDate(fromSeconds(START + hour * HOUR, "standard"));
  const messages: Uint8Array[] = [];
  for (let hour = 0; hour < DAYS * 24; hour += 6) {
    // Amounts come from forecasts that start at 06 and 18 UTC.
    const step = (hour + 6) % 12;
    const interval = { timeRangeIndicator: 4, P1: step, P2: step + 6 };
    messages.push(
      encode({
        grid,
        values: valuesOf(temperature, hour),
        date: date(hour),
        keys: { indicatorOfParameter: 167 },
        mars: { class: "ea" },
      }),
      encode({
        grid,
        values: valuesOf(rain, hour + 3),
        date: date(hour - step),
        keys: { indicatorOfParameter: 228, ...interval },
        mars: { class: "ea", type: "fc" },
      }),
    );
  }
  return Buffer.concat(messages);
}
