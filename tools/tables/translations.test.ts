import {
  grib1Encoding,
  grib2Encoding,
  loadGrib1Parameters,
  loadGrib2Parameters,
} from "@grib/tables";
import { standardName } from "@grib/tables/cf";
import { grib2Code } from "@grib/tables/grib2-codes";
import { areConvertible, conversion, isValidUnit, multiplyUnits, sameUnits } from "@grib/units";
import { beforeAll, describe, expect, it } from "vitest";
import { entryParameter, grib1Entries } from "../../packages/tables/src/encoding/grib1-rows";
import { CHUNKS } from "../../packages/tables/src/generated/chunks";
import { levelKeys } from "../../packages/tables/src/parameters/conditions";
import { everyEcmwfGrib1Table, grib1Rows } from "../../packages/tables/src/storage/load";
import { allRows, readRows } from "../../packages/tables/src/storage/rows";
import { cfUnits } from "./sources/units";

let ecmwf;
let others;

beforeAll(async () => {
  ecmwf = (await everyEcmwfGrib1Table())
    .flatMap((rows) => grib1Entries(rows, 98))
    .map(entryParameter);
  others = [];
  for (const centre of [undefined, 7, 34, 78, 85]) {
    const entries = grib1Entries(await grib1Rows(centre, 0), centre);
    others.push(...entries.filter(({ row }) => row[4]?.wmo).map(entryParameter));
  }
});

const isAmount = (parameter) => parameter.nature === "accumulation";
const formOf = (parameter, encoding) =>
  (isAmount(parameter) && encoding.accumulated) || encoding.plain;

/** What one unit of the parameter is stored as. */
function stored(units, form) {
  if (units === form.from) return form.factor;
  const { scale, offset } = conversion(units, form.from);
  return (scale + offset) * form.factor;
}

describe("every table", { timeout: 60_000 }, () => {
  it("gives each of ECMWF's edition 1 parameters a name and an edition 2 code", async () => {
    expect(ecmwf.length).toBeGreaterThan(3500);
    for (const { code } of ecmwf) {
      const identify = await loadGrib1Parameters(code);
      const parameter = identify({ indicatorOfParameter: code.number });
      expect(parameter.known && parameter.shortName && parameter.longName).toBeTruthy();
      const encoding = await grib2Encoding(parameter);
      const { discipline, category: parameterCategory, number: parameterNumber } = encoding;
      const back = (await loadGrib2Parameters({ centre: 98, discipline }))({
        ...levelKeys(encoding.level),
        ...encoding.keys,
        parameterCategory,
        parameterNumber,
        typeOfStatisticalProcessing: { mean: 0, accumulation: 1, maximum: 2, minimum: 3 }[
          parameter.nature
        ],
      });
      const label = `${code.tableVersion}/${code.number}`;
      expect
        .soft([label, back.known, back.units])
        .toEqual([label, true, formOf(parameter, encoding).units]);
    }
  });

  it("[B2] converts to the units in WMO's table, through the density of water or not at all", async () => {
    let checked = 0;
    for (const parameter of [...ecmwf, ...others]) {
      const encoding = await grib2Encoding(parameter);
      if (encoding.local) continue;
      const { discipline, category, number, plain, accumulated } = encoding;
      // Where WMO gives no units, the values stay as they are.
      const listed = grib2Code(`4.2.${discipline}.${category}`, number).units;
      const wmo = listed ? cfUnits(listed) : parameter.units;
      expect(plain.units).toBe(wmo);
      if (accumulated) expect(sameUnits(accumulated.units, multiplyUnits(wmo, "s"))).toBe(true);

      const form = formOf(parameter, encoding);
      const physical = areConvertible(parameter.units, form.units)
        ? parameter.units
        : multiplyUnits(parameter.units, "1000 kg m-3");
      const { scale, offset } = conversion(physical, form.units);
      expect(stored(parameter.units, form) / (scale + offset), parameter.shortName).toBeCloseTo(
        1,
        12,
      );
      checked += 1;
    }
    expect(checked).toBeGreaterThan(800);
  });

  it("leaves ECMWF's values as they are under the origin policy and in edition 1", async () => {
    for (const parameter of ecmwf) {
      const encoding = await grib2Encoding(parameter, { policy: "origin" });
      expect(stored(parameter.units, formOf(parameter, encoding)), parameter.shortName).toBe(1);
      const { tableVersion, number, form } = await grib1Encoding(parameter);
      expect([tableVersion, number, stored(parameter.units, form)]).toEqual([
        parameter.code.tableVersion,
        parameter.code.number,
        1,
      ]);
    }
  });

  it("has units that parse, and standard names that are current and fit them", async () => {
    const faults = [];
    for (const [name, load] of Object.entries(CHUNKS)) {
      if (name.endsWith("standard-names")) continue;
      for (const [code, [, , , units, details]] of allRows(readRows((await load()).default))) {
        const cf = details?.standardName && standardName(details.standardName);
        const fits =
          cf?.name === details?.standardName && (!cf || areConvertible(units, cf.canonicalUnits));
        if (!fits || (units !== "unknown" && !isValidUnit(units))) faults.push(`${name} ${code}`);
      }
    }
    expect(faults).toEqual([]);
  });
});
