import { readdirSync, readFileSync } from "node:fs";
import { loadGrib1Parameters, loadGrib2Parameters } from "@grib/tables";
import { sameUnits } from "@grib/units";
import { expect, it } from "vitest";
import { KEY_NAMES } from "../../../packages/tables/src/generated/key-names";
import { cfUnits } from "../../tables/sources/units";
import { conformance, python, shared } from "../environment";

// ecCodes reads the headers, so that this tests the tables and none of our codecs.
const READ_KEYS = `
import json, sys, eccodes as ec
job = json.load(sys.stdin)
ec.codes_grib_multi_support_on()
def keys(message):
    found = {}
    for key in job["keys"]:
        if ec.codes_is_defined(message, key):
            values = [int(v) for v in ec.codes_get_long_array(message, key)]
            if values and values[0] not in (2147483647, -2147483647):
                found[key] = values[0] if len(values) == 1 else values
    ec.codes_release(message)
    return found
def fields(path):
    with open(path, "rb") as f:
        ec.codes_grib_multi_support_reset_file(f)
        try:
            return [keys(m) for m in iter(lambda: ec.codes_grib_new_from_file(f), None)]
        except ec.CodesInternalError:
            return []
print(json.dumps([fields(path) for path in job["paths"]]))
`;

const KEYS = [
  ...["edition", "centre", "subCentre", "table2Version", "indicatorOfParameter", "tablesVersion"],
  ...["discipline", "parameterCategory", "parameterNumber", ...KEY_NAMES],
];

// ecCodes takes these names from definitions that are not among our sources: those that split a
// chemical field into quantity and species, those of the flood service, and Sweden's table 253.
const OUTSIDE_OUR_SOURCES = [
  "chem-cams.grib: mass_mixrat [kg kg-1] is co [kg kg-1]",
  "chem-cams.grib: mass_mixrat [kg kg-1] is go3 [kg kg-1]",
  "chem-cams.grib: mass_mixrat [kg kg-1] is grib2_0_20_2 [kg kg-1]",
  "chem_ll.grib2: tcvimd [kg m-2] is grib2_0_20_1 [kg m-2]",
  "grids-lambert.grib: t [K] is grib1_253_11_centre82 [unknown]",
  "grids-lambert_azimuthal_equal_area.grib: dis06 [m3 s-1] is avg_dis [m3 s-1]",
  "optical-cams.grib: aod [1] is grib2_0_20_102 [1]",
];

async function identify(keys) {
  if (keys.edition === 2) return (await loadGrib2Parameters(keys))(keys);
  return (await loadGrib1Parameters({ ...keys, tableVersion: keys.table2Version }))(keys);
}

conformance("parameter names", { shared: true, python: ["eccodes"] }, () => {
  it("are those that ecCodes 2.47 gives the corpus", { timeout: 120_000 }, async () => {
    const names = readdirSync(shared("corpus/expected/grib")).map((name) => name.slice(0, -5));
    const paths = names.map((name) => shared("corpus/grib", name));
    const headers = python<object[][]>(READ_KEYS, { keys: KEYS, paths });
    const differences = new Set();
    let compared = 0;
    for (const [index, name] of names.entries()) {
      const { fields } = JSON.parse(
        readFileSync(shared(`corpus/expected/grib/${name}.json`), "utf8"),
      );
      expect(headers[index], name).toHaveLength(fields.length);
      for (const [field, { shortName, units = "" }] of fields.entries()) {
        if (shortName === undefined || shortName === "unknown" || shortName === "~") continue;
        const keys = headers[index][field];
        // Debian's ecCodes stops at a HEALPix grid, before it reaches the product.
        if (keys.edition === 2 && keys.parameterNumber === undefined) continue;
        const ours = await identify(keys);
        const theirs = cfUnits(units);
        const agrees =
          theirs === "unknown" || (ours.units !== "unknown" && sameUnits(ours.units, theirs));
        compared += 1;
        if (ours.shortName === shortName && agrees) continue;
        differences.add(`${name}: ${shortName} [${theirs}] is ${ours.shortName} [${ours.units}]`);
      }
    }
    expect(compared).toBeGreaterThan(3000);
    expect([...differences].sort()).toEqual(OUTSIDE_OUR_SOURCES);
  });
});
