import { readKeys } from "@grib/codec-common";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";
import { corpusNames, expectedFields, fieldsOf, stepSeconds } from "./files.fixture";

const SAME = [
  ...["edition", "centre", "table2Version", "indicatorOfParameter", "discipline"],
  ...["parameterCategory", "parameterNumber", "productDefinitionTemplateNumber", "number"],
  ...["dataDate", "dataTime", "timeRangeIndicator", "indicatorOfTypeOfLevel"],
  ...["typeOfFirstFixedSurface", "typeOfLevel", "gridType", "packingType", "bitsPerValue"],
];

// ecCodes' step and validity of a monthly product are not the period that it covers.
// Each file has the first field's month in their place.
const MONTHLY = {
  "cams-egg4-monthly.grib": "2005-01",
  "monthly_avg.grib": "2016-01",
  "forecast_monthly_ukmo.grib": "2016-01",
  "ncep-seasonal-monthly.grib": "2021-09",
};

/** The steps that a field should have, where they are not the ones that ecCodes prints. */
function expectedSteps(name, want, keys) {
  const [start, end] = stepSeconds(want.stepRange);
  const hours = (count) => count * 3600;
  // The forecast time marks the end of the interval: the stated end, ecCodes' validity, says so.
  if (name.includes("Milton")) return [0, start];
  // The step of 150 hours contradicts the stated end, an hour after the reference time.
  if (name.includes("azimuthal") && want.stepRange === "150") return [0, hours(1)];
  // ECMWF's time-integrated stress runs from the start of the forecast, though marked as an instant.
  if (keys.get("shortName") === "nsss" && want.stepType === "instant") return [0, end];
  return [start, end];
}

conformance("the corpus's header keys", { shared: true }, () => {
  it.each(corpusNames())("%s has ecCodes' codes, times and levels", async (name) => {
    const fields = await fieldsOf(shared("corpus/grib", name));
    const expected = expectedFields(name);
    expect(fields).toHaveLength(expected.length);
    for (const [index, field] of fields.entries()) {
      const want = expected[index];
      const keys = await readKeys(field);
      const names = SAME.filter((key) => key in want);
      const pick = (get) => Object.fromEntries(names.map((key) => [key, get(key)]));
      expect(pick((key) => keys.get(`${key}:i`))).toEqual(pick((key) => want[key]));
      if (!("level" in want)) continue;

      // ecCodes rounds levels, and reads a negative one as unsigned.
      const level = Number(want.level) > 2 ** 31 ? 2 ** 31 - want.level : Number(want.level);
      expect(Math.round(field.level)).toBe(level);
      if (name === "daily_clims.grib") {
        expect(field.time).toBeNaN();
      } else if (name in MONTHLY) {
        const first = new Date(field.start * 1000);
        const next = Date.UTC(first.getUTCFullYear(), first.getUTCMonth() + 1);
        expect(first.toISOString()).toContain(`${index === 0 ? MONTHLY[name] : ""}-01T00:00:00`);
        expect(field.end * 1000).toBe(next);
      } else {
        expect([keys.get("validityDate"), keys.get("validityTime")]).toEqual([
          want.validityDate,
          want.validityTime,
        ]);
        expect(stepSeconds(field.stepRange)).toEqual(expectedSteps(name, want, keys));
        if (want.stepType !== "instant") expect(field.stepType).toBe(want.stepType);
      }
    }
  });
});
