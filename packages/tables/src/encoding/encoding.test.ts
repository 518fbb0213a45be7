import { describe, expect, it } from "vitest";
import {
  findParameter,
  grib1Encoding,
  grib2Encoding,
  loadGrib1Parameters,
  loadGrib2Parameters,
} from "../index";

const codeOf = ({ discipline, category, number }) => `${discipline}/${category}/${number}`;
const encode = async (query, options = {}) => grib2Encoding(await findParameter(query), options);

describe("saving as GRIB2", () => {
  it("[B2] turns metres of rain into an accumulated or a mean rate", async () => {
    expect(await encode({ paramId: 228 })).toEqual({
      discipline: 0,
      category: 1,
      number: 52,
      level: { first: { type: 1 } },
      plain: { from: "m s-1", factor: 1000, units: "kg m-2 s-1" },
      accumulated: { from: "m", factor: 1000, units: "kg m-2" },
    });
  });

  it.each([
    ["ssrd", "0/4/7", { plain: { from: "W m-2" }, accumulated: { from: "J m-2", factor: 1 } }],
    ["tcc", "0/6/1", { plain: { from: "%" }, level: { first: { type: 1 }, second: { type: 8 } } }],
    ["swvl2", "2/0/25", { level: { first: { type: 106, scaleFactor: 2, scaledValue: 7 } } }],
    ["sd", "0/1/60", { plain: { from: "m", factor: 1000, units: "kg m-2" } }],
    ["e", "0/1/79", { accumulated: { factor: 1000 } }],
    ["t2m", "0/0/0", { level: { first: { type: 103, scaledValue: 2 } } }],
  ])("[B2] saves %s as %s", async (shortName, code, expected) => {
    const encoding = await encode({ shortName }, { policy: "strict" });
    expect(codeOf(encoding)).toBe(code);
    expect(encoding).toMatchObject(expected);
  });

  it("follows the policy", async () => {
    const local = { centre: 98, tablesVersion: 1 };
    expect(await encode({ paramId: 228 }, { policy: "origin" })).toMatchObject({
      number: 193,
      local,
      plain: { from: "m", factor: 1 },
    });
    expect(codeOf(await encode({ paramId: 40 }, { policy: "origin" }))).toBe("192/128/40");
    expect(codeOf(await encode({ paramId: 167 }, { policy: "origin" }))).toBe("0/0/0");
    expect(await encode({ paramId: 80 })).toMatchObject({ discipline: 192, local });
    await expect(encode({ paramId: 80 }, { policy: "strict" })).rejects.toThrow(/192\/128\/80/);
  });

  it("moves ECMWF's local edition 2 codes to WMO's", async () => {
    const identify = await loadGrib2Parameters({ centre: 98, discipline: 0 });
    const tcc = identify({
      parameterCategory: 6,
      parameterNumber: 192,
      typeOfFirstFixedSurface: 1,
      typeOfSecondFixedSurface: 8,
    });
    expect(await grib2Encoding(tcc)).toMatchObject({ number: 1, level: { second: { type: 8 } } });
    expect((await grib2Encoding(tcc, { policy: "origin" })).number).toBe(192);
  });

  it("[B3] refuses an unknown edition 1 parameter until the user gives it a code", async () => {
    const identify = await loadGrib1Parameters({ centre: 7, tableVersion: 2 });
    const unknown = identify({ indicatorOfParameter: 250 });
    await expect(grib2Encoding(unknown)).rejects.toThrow(/2\/250 of centre 7.*parameter table/);
    const code = { edition: 2, discipline: 0, category: 4, number: 250 };
    const userTable = [{ code, shortName: unknown.shortName }];
    expect(await grib2Encoding(unknown, { userTable, centre: 7 })).toMatchObject({
      number: 250,
      local: { centre: 7 },
    });
    expect(await grib1Encoding(unknown)).toMatchObject({ centre: 7, number: 250 });
  });

  it("turns an upward flux round, except for centres that store it so", async () => {
    const query = { standardName: "surface_upward_latent_heat_flux" };
    expect((await encode(query)).plain.factor).toBe(-1);
    expect((await encode(query, { centre: 74 })).plain.factor).toBe(1);
    expect((await encode({ standardName: "water_evaporation_amount" })).accumulated.factor).toBe(
      -1,
    );
    expect((await encode({ standardName: "surface_downward_latent_heat_flux" })).plain.factor).toBe(
      1,
    );
  });
});

describe("finding a parameter", () => {
  it("goes by standard name, alias and height", async () => {
    const find = (standardName, height?) => findParameter({ standardName, height });
    expect((await find("air_temperature", 2)).shortName).toBe("2t");
    expect((await find("air_temperature")).level).toBeUndefined();
    expect((await find("air_temperature", 1.5)).level.first).toEqual({
      type: 103,
      scaleFactor: 1,
      scaledValue: 15,
    });
    expect((await find("x_wind", 10)).shortName).toBe("10u");
    expect((await find("air_pressure_at_sea_level")).shortName).toBe("msl");
    expect((await find("surface_temperature")).shortName).toBe("skt");
    expect(await find("precipitation_amount")).toMatchObject({ shortName: "tp", units: "kg m-2" });
    expect((await find("lwe_thickness_of_precipitation_amount")).paramId).toBe(228);
    expect(await find("constructor")).toBeUndefined();
  });

  it("goes by short name, where nothing else contradicts it", async () => {
    expect((await findParameter({ shortName: "tp" })).paramId).toBe(228);
    expect((await findParameter({ shortName: "tp", units: "kg m-2" })).paramId).toBe(228228);
    expect(
      await findParameter({ shortName: "t", standardName: "sea_ice_temperature" }),
    ).not.toMatchObject({ paramId: 130 });
  });
});

describe("saving as GRIB1", () => {
  const encode1 = async (query, options = {}) => grib1Encoding(await findParameter(query), options);

  it("uses WMO's table, with the level that the name implies", async () => {
    expect(await encode1({ standardName: "air_temperature", height: 2 }, { centre: 7 })).toEqual({
      tableVersion: 3,
      number: 11,
      keys: { indicatorOfTypeOfLevel: 105, level: 2 },
      form: { from: "K", factor: 1, units: "K" },
    });
  });

  it("converts between metres and mass both ways", async () => {
    expect(await encode1({ standardName: "precipitation_amount" }, { centre: 98 })).toMatchObject({
      tableVersion: 128,
      number: 228,
      form: { from: "kg m-2", factor: 0.001, units: "m" },
    });
    expect(await encode1({ paramId: 228 }, { policy: "strict" })).toMatchObject({
      number: 61,
      form: { from: "m", factor: 1000, units: "kg m-2" },
    });
  });

  it("refuses what the edition has no code for", async () => {
    await expect(encode1({ paramId: 80 }, { policy: "strict" })).rejects.toThrow(/no WMO code/);
  });
});
