// Derivatives on the sphere.
import * as cartography from "@grib/analysis/cartography";
import type { SphereOptions } from "@grib/analysis/cartography";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { positive } from "../options/parsers";
import type { OptionSpecs } from "../options/spec";
import { withPositions } from "../selection/places";
import { eachField } from "../variables/each";
import type { StepDefinition } from "./step";

const OPTIONS: OptionSpecs<SphereOptions> = {
  radius: {
    value: "metres",
    description: "of the Earth (default: that of the grid, else 6371229)",
    parse: positive,
  },
};

const named = (result: Cube, { varName, name }: Cube, suffix: string): Cube =>
  result.with({ varName: result.varName ?? `${varName ?? name}_${suffix}` });

/** The step that takes eastward and northward derivatives. */
export const gradient: StepDefinition<SphereOptions> = {
  summary: "Take the eastward and northward derivatives, for each metre",
  options: OPTIONS,
  examples: [
    "gradient era5.grib --var msl -o gradient.nc",
    "gradient sst.nc --units K/km then calc 'front = hypot(sst_dx, sst_dy)' -o fronts.nc",
  ],
  run: async (cubes, { radius }, context) =>
    eachField(await withPositions(cubes), context, (cube) => {
      const [eastward, northward] = cartography.gradient(cube, { radius });
      return [named(eastward, cube, "dx"), named(northward, cube, "dy")];
    }),
};

function vectorStep(
  name: "vorticity" | "divergence",
  summary: string,
): StepDefinition<SphereOptions> {
  return {
    summary,
    options: OPTIONS,
    examples: [
      `${name} levels.grib --var u,v --level 850 -o ${name}.grib2`,
      `${name} era5.grib --var 10u,10v then mean --by month -o monthly.nc`,
    ],
    async run(cubes, { radius }) {
      const pairs = cartography.vectorPairs(await withPositions(cubes));
      if (pairs.length > 0) {
        return pairs.map(([u, v]) => named(cartography[name](u, v, { radius }), u, name));
      }
      const names = cubes.map((cube) => cube.varName ?? cube.name).join(", ");
      const reason = `the ${name} needs the two components of a vector, such as u and v, and the input has ${names}`;
      throw new GribError("not-found", reason);
    },
  };
}

/** The step that takes the upward component of the curl of each vector. */
export const vorticity = vectorStep(
  "vorticity",
  "Take the relative vorticity of a wind or current",
);

/** The step that takes the divergence of each vector. */
export const divergence = vectorStep(
  "divergence",
  "Take the divergence of a wind, current or flux",
);
