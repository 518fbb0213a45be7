import type { ScalarCoordinate } from "@grib/model";
import { named, standard } from "./axes";

/** The codes of a cross-section's axes that need more than a name. */
export const AXIS = { latitude: 10, longitude: 11, site: 13, days: 20, days360: 23 } as const;

/** The other axes of cross-sections, by their code in LBCODE. Codes below 10 are vertical. */
export function sectionAxes(): ReadonlyMap<number, ScalarCoordinate> {
  return new Map([
    [0, named("sigma", "1", "down")],
    [1, named("pressure", "hPa", "down")],
    [2, standard("height", "km", "up")],
    [4, standard("depth", "m", "down")],
    [5, standard("model_level_number", "1")],
    [6, standard("air_potential_temperature", "K", "up")],
    [AXIS.site, named("site_number", "1")],
    [40, named("pseudo_level", "1")],
  ]);
}

/** The codes of the x and y axes, where LBCODE has the five digits of a cross-section. */
export function sectionCodes(lbcode: number): [x: number, y: number] | undefined {
  return lbcode >= 10_000 ? [Math.floor(lbcode / 100) % 100, lbcode % 100] : undefined;
}

/** Axis 23 counts days from the start of year 0 in the 360-day calendar. This many lead to 1970. */
export const DAYS_TO_1970 = 1970 * 360;
