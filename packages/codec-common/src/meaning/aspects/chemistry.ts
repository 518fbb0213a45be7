import { axisOf, named } from "../facet";
import { numberKey } from "../header-keys";
import type { Aspect } from "./aspect";

const MISSING = 65535;

/** A substance from common code table 14. Each makes a cube of its own. */
function substance(key: string, name: string): Aspect {
  return {
    trigger: key,
    keys: [key],
    async read(keys, parameter) {
      const code = numberKey(keys, key) ?? MISSING;
      const tables = await import("@grib/tables/constituents");
      const substanceName = tables.constituent(code)?.name ?? `${name} ${code}`;
      const isImplied = parameter.keys?.[key] !== undefined;
      return {
        axes: [axisOf(named(name, "1", { meaning: substanceName }), code)],
        rename: (names) =>
          isImplied
            ? names
            : {
                longName: `${names.longName} of ${substanceName}`,
                varName: `${names.varName}_${code}`,
                units: names.units,
              },
      };
    },
    write(view) {
      const track = view.take(name);
      return track && ((field) => ({ [key]: track.number(field) }));
    },
  };
}

/** A chemical constituent of the air. */
export const constituent = /* @__PURE__ */ substance("constituentType", "constituent_type");

/** A kind of aerosol. */
export const aerosol = /* @__PURE__ */ substance("aerosolType", "aerosol_type");
