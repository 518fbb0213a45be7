import { encode } from "@grib/codec-grib1";
import type { RectilinearGrid } from "@grib/geo";
import { pressure, rain, temperature } from "./weather";
import type { Weather } from "./weather";

const DAYS = 31;
const STEP_HOURS = 12;
const SPACING = 2;

/** A month of synthetic weather on a global grid, as GRIB1 with ERA5's parameters. */
export function sampleMessages(): Uint8Array<ArrayBuffer>[] {
  const x = Float64Array.from({ length: 360 / SPACING }, (_, i) => SPACING * i);
  const y = Float64Array.from({ length: 180 / SPACING + 1 }, (_, j) => 90 - SPACING * j);
  const grid: RectilinearGrid = { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x, y };
  const values = new Float64Array(x.length * y.length);
  const message = (weather: Weather, hour: number, keys: Parameters<typeof encode>[0]["keys"]) => {
    for (let at = 0; at < values.length; at++) {
      values[at] = weather(y[Math.floor(at / x.length)], x[at % x.length], hour);
    }
    const date = new Date(Date.UTC(2020, 0, 1, hour)).toISOString();
    return new Uint8Array(encode({ grid, values, date, keys }));
  };
  const total: Weather = (...where) => STEP_HOURS * rain(...where);
  return Array.from({ length: (24 * DAYS) / STEP_HOURS }, (_, step) => STEP_HOURS * step).flatMap(
    (hour) => [
      message(temperature, hour, { indicatorOfParameter: 167 }),
      message(pressure, hour, { indicatorOfParameter: 151 }),
      message(total, hour, { indicatorOfParameter: 228, timeRangeIndicator: 4, P2: STEP_HOURS }),
    ],
  );
}
