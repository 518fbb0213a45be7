import { expect, it } from "vitest";
import { centreAbbreviation, centreName, subCentreName } from "./centres";
import { standardName, standardNames } from "./cf";
import { constituent } from "./constituents";
import { grib1Code, grib1Flags } from "./grib1-codes";
import { grib2Code, grib2Flags } from "./grib2-codes";
import { marsCode, marsName } from "./mars";
import { lbfcCode, lbfcQuantity, stashCodes, stashQuantity } from "./um";

it("explains edition 2 codes, ranges and flags", () => {
  expect(grib2Code("4.5", 100)).toEqual({ meaning: "Isobaric surface", units: "Pa" });
  expect(grib2Code("4.5", 200).meaning).toBe("Reserved for local use");
  expect(grib2Code("4.1.10", 0).meaning).toBe("Waves");
  expect(grib2Code("4.2.0.1", 52).meaning).toBe("Total precipitation rate");
  expect(grib2Code("9.9", 0)).toBeUndefined();
  expect(grib2Flags("3.4", 0b0100_0000)[1]).toMatch(/\+j/);
});

it("explains edition 1 codes and flags", () => {
  expect(grib1Code("4", 1).meaning).toBe("Hour");
  expect(grib1Code("5", 130, 98).meaning).toMatch(/^Average of N forecast products/);
  expect(grib1Flags("8", 0b1000_0000)[0]).toMatch(/-i/);
});

it("names centres, constituents and MARS codes", () => {
  expect(centreName(98)).toMatch(/ECMWF/);
  expect(centreName(3)).toBe("Melbourne");
  expect(centreAbbreviation(98)).toBe("ecmf");
  expect(subCentreName(34, 241)).toBe("Reanalysis project");
  expect(constituent(0)).toEqual({ name: "Ozone", formula: "O3" });
  expect([marsName("stream", 1071), marsCode("stream", "moda")]).toEqual(["moda", 1071]);
});

it("resolves every standard name, and aliases", () => {
  expect(standardName("air_pressure_at_sea_level")).toEqual({
    name: "air_pressure_at_mean_sea_level",
    canonicalUnits: "Pa",
  });
  expect(standardName("rain")).toBeUndefined();
  expect(standardNames().length).toBeGreaterThan(4500);
});

it("translates Unified Model codes both ways", () => {
  expect(stashQuantity("m01s03i236")).toMatchObject({
    standardName: "air_temperature",
    units: "K",
    height: 1.5,
  });
  expect(stashQuantity("m01s00i002")).toMatchObject({
    standardName: "eastward_wind",
    rotatedName: "x_wind",
  });
  expect(stashQuantity("m01s00i005", 405).longName).toMatch(/^THETAL/);
  expect(stashQuantity("m01s00i005").longName).toMatch(/^OROGRAPHIC/);
  expect(stashCodes("air_temperature", { height: 1.5 })).toContain("m01s03i236");
  expect(stashCodes("air_temperature")).not.toContain("m01s03i236");
  expect([lbfcQuantity(16).standardName, lbfcCode("air_temperature")]).toEqual([
    "air_temperature",
    16,
  ]);
});
