import type { WarningOptions } from "@grib/errors";
import type { Cube } from "@grib/model";
import type { OptionSpec } from "../options/spec";
import { withPositions } from "../selection/places";

/** The option that turns winds. */
export const WINDS: OptionSpec = {
  value: "axes",
  description: "turn components along a grid's axes to east and north",
  choices: ["earth"],
};

/** Cubes with their vector components turned to east and north. */
export async function toEarthWinds(
  cubes: readonly Cube[],
  options: WarningOptions,
): Promise<Cube[]> {
  const { earthWinds } = await import("@grib/analysis/cartography");
  return earthWinds(await withPositions(cubes), options);
}
