import { findParameter, grib2Encoding, loadGrib2Parameters } from "@grib/tables";
import { sameUnits } from "@grib/units";
import { expect, it } from "vitest";
import { levelKeys } from "../../../packages/tables/src/parameters/conditions";
import { cfUnits } from "../../tables/sources/units";
import { conformance, python } from "../environment";

const ERA = `2t 2d mx2t mn2t skt sst ci 10u 10v 100u 100v 10fg sp msl tp cp lsp sf e ro sro ssro sd
  tcc lcc mcc hcc tcwv blh cape ssrd strd ssr str tisr sshf slhf stl1 stl2 stl3 stl4 swvl1 swvl2
  swvl3 swvl4 lsm z t u v w q r vo d pv o3 swh mwd mwp`.split(/\s+/);

const NAME = `
import json, sys, eccodes as ec
def name(keys):
    message = ec.codes_grib_new_from_samples("GRIB2")
    for key, value in keys.items():
        ec.codes_set(message, key, value)
    message = ec.codes_new_from_message(ec.codes_get_message(message))
    return [ec.codes_get(message, key) for key in ("shortName", "units")]
print(json.dumps([name(keys) for keys in json.load(sys.stdin)]))
`;

const STATISTICS = { instant: [undefined, 0], accumulation: [1, 0], maximum: [2], minimum: [3] };

/** Each ERA parameter as it is downloaded, and as a mean. */
async function cases() {
  const all = [];
  for (const shortName of ERA) {
    const parameter = await findParameter({ shortName });
    const encoding = await grib2Encoding(parameter, { policy: "strict", centre: 98 });
    for (const statistic of new Set([...STATISTICS[parameter.nature], 0])) {
      const form = (statistic === 1 && encoding.accumulated) || encoding.plain;
      const { discipline, category, number } = form.code ?? encoding;
      const keys = {
        centre: 98,
        tablesVersion: 30,
        productDefinitionTemplateNumber: statistic === undefined ? 0 : 8,
        discipline,
        parameterCategory: category,
        parameterNumber: number,
        typeOfStatisticalProcessing: statistic,
        ...levelKeys(encoding.level ?? { first: { type: 1 } }),
      };
      all.push({ label: `${shortName} ${statistic ?? "instant"}`, keys, units: form.units });
    }
  }
  return all;
}

conformance("ERA's parameters under WMO codes", { python: ["eccodes"] }, () => {
  it("[B2] have a name and the right units in ecCodes", { timeout: 60_000 }, async () => {
    const all = await cases();
    const names = python<string[][]>(
      NAME,
      all.map(({ keys }) => keys),
    );
    const faults = all.flatMap(({ label, units }, index) => {
      const [shortName, theirs] = names[index];
      if (shortName === "unknown") return `${label} is unknown`;
      return sameUnits(cfUnits(theirs), units) ? [] : `${label} is in ${theirs}`;
    });
    // WMO added these two rates after Debian's ecCodes 2.28, and has no older code for them.
    const tooNew = ["sro 0 is unknown", "ssro 0 is unknown"];
    expect(faults.filter((fault) => !tooNew.includes(fault))).toEqual([]);
  });

  it("have a name and the right units in the tables of ecCodes 2.47", async () => {
    for (const { label, keys, units } of await cases()) {
      const parameter = (await loadGrib2Parameters(keys))(keys);
      expect([label, parameter.units]).toEqual([label, units]);
      expect(parameter.paramId, label).toBeDefined();
    }
  });
});
