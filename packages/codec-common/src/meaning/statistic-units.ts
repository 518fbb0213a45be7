import type { CellMethod } from "@grib/model";
import { isValidUnit, powerUnits } from "@grib/units";
import { powerOfMethod } from "./statistics";

/** The units of a quantity after some statistics: squared for a variance, 1 for a ratio. */
export function unitsAfter(units: string, methods: readonly CellMethod[]): string {
  return methods.reduce((current, { method }) => {
    const power = powerOfMethod(method);
    if (power === 1) return current;
    if (power === 0) return "1";
    const isKnown = power !== undefined && current !== "unknown" && isValidUnit(current);
    return isKnown ? powerUnits(current, power) : "unknown";
  }, units);
}
