import { describe, expect, it } from "vitest";
import { loadGrib1Parameters, loadGrib2Parameters } from "../index";

async function grib1(centre, tableVersion, indicatorOfParameter, keys = {}, options = {}) {
  const identify = await loadGrib1Parameters({ centre, tableVersion, ...keys }, options);
  return identify({ indicatorOfParameter, ...keys });
}

async function grib2(
  centre,
  [discipline, parameterCategory, parameterNumber],
  keys = {},
  options = {},
) {
  const identify = await loadGrib2Parameters({ centre, discipline, ...keys }, options);
  return identify({ parameterCategory, parameterNumber, ...keys });
}

const SURFACE = { typeOfFirstFixedSurface: 1 };
const at = (scaledValue, scaleFactor = 0) => ({
  typeOfFirstFixedSurface: 103,
  scaleFactorOfFirstFixedSurface: scaleFactor,
  scaledValueOfFirstFixedSurface: scaledValue,
});

describe("edition 1", () => {
  it("gives ECMWF's 2t its names, units and height", async () => {
    expect(await grib1(98, 128, 167, { indicatorOfTypeOfLevel: 1, level: 0 })).toEqual({
      code: { edition: 1, centre: 98, tableVersion: 128, number: 167 },
      known: true,
      paramId: 167,
      shortName: "2t",
      longName: "2 metre temperature",
      units: "K",
      standardName: "air_temperature",
      level: { first: { type: 103, scaleFactor: 0, scaledValue: 2 } },
      nature: "instant",
    });
  });

  it.each([
    [128, 228, { nature: "accumulation", units: "m" }],
    [128, 169, { nature: "accumulation", units: "J m-2" }],
    [128, 141, { nature: "instant", units: "m" }],
    [128, 201, { nature: "maximum" }],
    [128, 202, { nature: "minimum" }],
    [235, 55, { nature: "mean", units: "kg m-2 s-1" }],
    [140, 230, { kind: "direction", units: "degree" }],
    [128, 43, { kind: "categorical" }],
    [128, 42, { level: { first: { scaledValue: 100 }, second: { scaledValue: 289 } } }],
  ])("knows what ECMWF's %i/%i is", async (table, number, expected) => {
    expect(await grib1(98, table, number)).toMatchObject(expected);
  });

  it("gives no CF name that points the wrong way", async () => {
    expect((await grib1(98, 128, 146)).standardName).toMatch(/surface_downward_sensible/);
    expect((await grib1(98, 128, 177)).standardName).toMatch(/net_downward_longwave/);
    expect((await grib1(98, 128, 182)).standardName).toBeUndefined();
  });

  it("lets the level choose among WMO's parameters", async () => {
    const on = (indicatorOfTypeOfLevel, level) => ({ indicatorOfTypeOfLevel, level });
    expect((await grib1(7, 2, 11, on(105, 2))).shortName).toBe("2t");
    expect((await grib1(7, 2, 11, on(100, 850))).shortName).toBe("t");
    expect((await grib1(7, 2, 2, on(102, 0))).standardName).toBe("air_pressure_at_mean_sea_level");
    expect((await grib1(7, 2, 71, on(214, 0))).level).toBeUndefined();
  });

  it("gives WMO's evaporation and runoff WMO's units", async () => {
    expect((await grib1(7, 2, 57)).units).toBe("kg m-2");
    expect((await grib1(7, 2, 90)).units).toBe("kg m-2");
  });

  it("[A19] reads a local table as ECMWF's only for its centre or sub-centre", async () => {
    expect((await grib1(74, 128, 167, { subCentre: 98 })).shortName).toBe("2t");
    expect(await grib1(74, 128, 167)).toMatchObject({
      known: false,
      shortName: "grib1_128_167_centre74",
      units: "unknown",
    });
  });
});

describe("edition 2", () => {
  it("lets the most specific entry win, however a height is scaled", async () => {
    expect((await grib2(7, [0, 0, 0], at(2))).shortName).toBe("2t");
    expect((await grib2(7, [0, 0, 0], at(20, 1))).shortName).toBe("2t");
    expect((await grib2(7, [0, 0, 0], at(2, 1))).shortName).toBe("t");
    expect(await grib2(98, [0, 0, 0], { ...at(2), typeOfStatisticalProcessing: 0 })).toMatchObject({
      shortName: "avg_2t",
      baseName: "2t",
      standardName: "air_temperature",
    });
  });

  it("multiplies the units of an accumulated rate by seconds, and no others", async () => {
    const under = (code, typeOfStatisticalProcessing) =>
      grib2(7, code, { ...SURFACE, typeOfStatisticalProcessing });
    expect(await under([0, 1, 52], 0)).toMatchObject({
      units: "kg m-2 s-1",
      standardName: "precipitation_flux",
    });
    expect(await under([0, 1, 52], 1)).toMatchObject({
      units: "kg m-2",
      standardName: "precipitation_amount",
    });
    expect((await under([0, 1, 52], [0, 1])).units).toBe("kg m-2");
    expect((await under([0, 1, 7], 1)).units).toBe("kg m-2");
    expect((await under([0, 1, 8], 1)).units).toBe("kg m-2");
    expect((await under([0, 4, 192], 1)).units).toBe("J m-2");
    expect((await under([0, 0, 0], 1)).units).toBe("K");
  });

  it("names a flux for its level and for its centre's sign", async () => {
    const name = async (...words) => (await grib2(...words)).standardName;
    expect(await name(98, [0, 4, 7], { typeOfFirstFixedSurface: 8 })).toBe(
      "toa_incoming_shortwave_flux",
    );
    expect(await name(98, [0, 4, 7], { typeOfFirstFixedSurface: 100 })).toBeUndefined();
    expect(await name(98, [0, 0, 11], SURFACE)).toBe("surface_downward_sensible_heat_flux");
    expect(await name(7, [0, 0, 11], SURFACE)).toBe("surface_upward_sensible_heat_flux");
    expect(await name(38, [0, 0, 11], SURFACE)).toBeUndefined();
  });

  it("[A19] keeps the centres' local codes apart", async () => {
    const name = async (...words) => (await grib2(...words)).shortName;
    expect(await name(98, [0, 1, 193], SURFACE)).toBe("tp");
    expect(await name(7, [0, 1, 193], SURFACE)).toBe("cfrzr");
    expect(await name(8, [0, 1, 193], SURFACE)).toBe("PPI");
    expect(await name(38, [0, 1, 193], SURFACE)).toBe("grib2_0_1_193_centre38");
    expect(await name(7, [0, 1, 192], { subCentre: 5 })).toBe("HPC-Wx");
    expect(await name(54, [0, 5, 193])).toBe("ULWRF_0");
    expect(await name(161, [209, 2, 0])).toBe("NLDN_CG_001min_AvgDensity");
    expect(await name(38, [0, 0, 0], { tablesVersion: 255 })).toBe("grib2_0_0_0_centre38");
  });

  it("lets a user's entry win, for its centre only", async () => {
    const code = { edition: 2, centre: 7, discipline: 0, category: 1, number: 193 };
    const options = { userTable: [{ code, shortName: "mine", units: "mm" }] };
    expect(await grib2(7, [0, 1, 193], {}, options)).toMatchObject({
      shortName: "mine",
      units: "mm",
    });
    expect((await grib2(8, [0, 1, 193], {}, options)).shortName).toBe("PPI");
  });
});
