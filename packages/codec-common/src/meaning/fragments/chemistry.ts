import { axisOf, named } from "../partial-metadata";
import { numberKey } from "../header-keys";
import type { TemplateFragment } from "./fragment";

const MISSING = 65535;

/** A substance from common code table 14. Each makes a cube of its own. */
function substance(key: string, name: string): TemplateFragment {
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
      const reader = view.take(name);
      return reader && ((field) => ({ [key]: reader.number(field) }));
    },
  };
}

/** A chemical constituent of the air. */
export const constituent = /* @__PURE__ */ substance("constituentType", "constituent_type");

/** A kind of aerosol. */
export const aerosol = /* @__PURE__ */ substance("aerosolType", "aerosol_type");
