import { expect, it } from "vitest";
import { cubesNamed, variableNames } from "./variable-names";

const t = {
  varName: "t",
  standardName: "air_temperature",
  longName: "Temperature",
  codes: { GRIB_paramId: 130, GRIB_table2Version: 128, GRIB_indicatorOfParameter: 130 },
};
const u10 = {
  varName: "10u",
  codes: {
    GRIB_cfVarName: "u10",
    GRIB_discipline: 0,
    GRIB_parameterCategory: 2,
    GRIB_parameterNumber: 2,
  },
};
const orography = { standardName: "surface_altitude", codes: { um_stash_source: "m01s00i033" } };
const mean = { varName: "avg_2t" };
const anomaly = { varName: "var_2t_anomaly", longName: "anomaly of 2 metre temperature" };
const all = [t, u10, orography, mean, anomaly];

it("finds a variable by every name and code that it lists", () => {
  expect(variableNames(t)).toEqual(["t", "air_temperature", "Temperature", "130", "128.130"]);
  for (const variable of all)
    for (const name of variableNames(variable)) expect(cubesNamed(all, name)).toEqual([variable]);
});

it("takes a name for the variable, else for its mean, else for its anomaly", () => {
  const own = { varName: "2t" };
  for (const name of ["2t", "t2m"]) {
    expect(cubesNamed([...all, own], name)).toEqual([own]);
    expect(cubesNamed(all, name)).toEqual([mean]);
    expect(cubesNamed([t, anomaly], name)).toEqual([anomaly]);
  }
  expect(cubesNamed(all, "2 metre temperature")).toEqual([anomaly]);
  expect(cubesNamed([anomaly], "t")).toEqual([]);
});
