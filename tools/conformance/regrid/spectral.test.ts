import { join } from "node:path";
import { regrid } from "@grib/analysis";
import { load } from "@grib/io";
import { expect, it } from "vitest";
import { conformance, python, scratchFolder, shared } from "../environment";
import { cdo, compare, firstField, valuesOf } from "./peers";

const FILE = "grib/spherical_harmonics.grib";

// Neither field can have a global mean. The last degree is empty too, since CDO drops the degree
// that the winds gain above it.
const VORTICITY_AND_DIVERGENCE = `
import eccodes, json, numpy, sys
source, target = json.load(sys.stdin)
message = eccodes.codes_grib_new_from_file(open(source, "rb"))
degrees = numpy.array([n for m in range(64) for n in range(m, 64) for part in (0, 1)])
values = eccodes.codes_get_values(message) * (degrees > 0) * (degrees < 63) * degrees * 1e-9
with open(target, "wb") as output:
    for parameter, factors in [(138, 1), (155, numpy.cos(numpy.arange(len(values))))]:
        eccodes.codes_set(message, "paramId", parameter)
        eccodes.codes_set_values(message, values * factors)
        eccodes.codes_write(message, output)
print("null")
`;

conformance(
  "spherical harmonics against CDO",
  { shared: true, commands: ["cdo"], python: ["eccodes"] },
  () => {
    const folder = scratchFolder();

    it.each([
      ["sp2gp", "F48"],
      ["sp2gp,linear", "F32"],
    ])("agrees with %s", async (operator, target) => {
      const ours = await valuesOf(await regrid(await firstField(FILE), target));
      const result = compare(ours, cdo(`-${operator}`, shared("corpus", FILE)));
      expect(result).toMatchObject({ compared: ours.length });
      expect(result.largest).toBeLessThan(3e-6);
    });

    it("agrees with dv2uv", async () => {
      const both = join(folder, "both.grib");
      python(VORTICITY_AND_DIVERGENCE, [shared("corpus", FILE), both]);
      const winds = await regrid(await load(both), "F48", { winds: true });
      expect(winds.map(({ name }) => name).sort()).toEqual(["eastward_wind", "northward_wind"]);
      for (const wind of winds) {
        // CDO's Earth has a radius of 6371 km, and that of ECMWF's model 229 m more.
        const theirs = cdo(
          `-mulc,${6371229 / 6371000}`,
          `-selname,${wind.varName}`,
          "-dv2uv",
          both,
        );
        expect(compare(await valuesOf(wind), theirs).largest).toBeLessThan(3e-6);
      }
    });
  },
);
