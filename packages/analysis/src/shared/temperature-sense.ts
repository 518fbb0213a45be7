import { convertUnits } from "@grib/model";
import type { Attributes, Cube } from "@grib/model";
import { areConvertible } from "@grib/units";

/** What CF's `units_metadata` says of a temperature: whether 1 K is 1 degC or −272.15 degC. */
export type Sense = "on_scale" | "difference" | "unknown";

/** Whether a cube's values, if they are temperatures, are points on a scale or differences. */
export function senseOf(cube: Cube): Sense {
  if (/temperature:\s*unknown/.test(String(cube.attributes.units_metadata))) return "unknown";
  // The model leaves the values of a difference alone between K and degC.
  const kelvin = cube.with({ units: "K" });
  return convertUnits(kelvin, "degC").data === kelvin.data ? "difference" : "on_scale";
}

/** The attribute that states a sense for values in these units, where that matters. */
export function mark(units: string, sense: Sense): Attributes {
  const matters = sense !== "on_scale" && areConvertible(units, "K");
  return matters ? { units_metadata: `temperature: ${sense}` } : {};
}

/** The attribute that marks values in these units as differences, where that matters. */
export function differenceMark(units: string): Attributes {
  return mark(units, "difference");
}

/** The attribute that carries a cube's sense of temperature over to values in these units. */
export function inheritedMark(cube: Cube, units: string): Attributes {
  return mark(units, senseOf(cube));
}
