import type { Translation } from "../storage/schema";
import type { StoredForm } from "./encoding";

/** Of liquid water, in kg m-3. */
const WATER_DENSITY = 1000;

/** The form that stores values in these units as they are, or with the opposite sign. */
export function storedAs(units: string, factor = 1): StoredForm {
  return { from: units, factor, units };
}

/** The form that stores an edition 1 parameter in one of its translation's units. */
export function translatedForm({ water }: Translation, units: string): StoredForm {
  if (!water) return storedAs(units);
  return { from: units.replace("kg m-2", "m"), factor: WATER_DENSITY, units };
}
