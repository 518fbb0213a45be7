// Only writers need these, so code that reads does not fetch them.
import type { Parameter, TableOptions } from "../parameters/parameter";
import type { EncodingOptions, Grib1Encoding, Grib2Encoding, ParameterQuery } from "./encoding";

/**
 * Finds the parameter for a quantity that has no GRIB code yet, so that it can be encoded. A short
 * name is only a convention: check that the data's units convert to the parameter's.
 */
export async function findParameter(
  query: ParameterQuery,
  options?: TableOptions,
): Promise<Parameter | undefined> {
  return (await import("./find")).findParameter(query, options);
}

/**
 * Chooses the code and units under which a parameter is saved as GRIB1. One that came from GRIB1
 * keeps its code, unless that is local and the policy is `strict`.
 * @throws `unrepresentable` where it has no code that the policy allows.
 */
export async function grib1Encoding(
  parameter: Parameter,
  options?: EncodingOptions,
): Promise<Grib1Encoding> {
  return (await import("./grib1")).grib1Encoding(parameter, options);
}

/**
 * Chooses the code, units, sign and level under which a parameter is saved as GRIB2.
 * @throws `unrepresentable` where it has no code, or only a local one under the `strict` policy.
 */
export async function grib2Encoding(
  parameter: Parameter,
  options?: EncodingOptions,
): Promise<Grib2Encoding> {
  return (await import("./grib2")).grib2Encoding(parameter, options);
}
