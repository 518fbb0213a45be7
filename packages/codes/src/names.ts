import type { Coded, Codes } from "./coded";

const texts = (...values: (string | number | undefined)[]): string[] =>
  values.flatMap((value) => (value ? String(value) : []));

/** A GRIB parameter's numbers: `0/1/52` in edition 2, `128.167` in edition 1. */
function parameterNumbers(codes: Codes): string | undefined {
  const { GRIB_discipline, GRIB_parameterCategory, GRIB_parameterNumber } = codes;
  if (GRIB_discipline !== undefined) {
    return [GRIB_discipline, GRIB_parameterCategory, GRIB_parameterNumber].join("/");
  }
  const { GRIB_table2Version: table, GRIB_indicatorOfParameter: number } = codes;
  return table === undefined ? undefined : `${table}.${number}`;
}

/** ECMWF calls the mean of `2t` in time `avg_2t`. */
const averagedName = (varName = ""): string | undefined => /^avg_(.+)/.exec(varName)?.[1];

/** The short names of a variable: its own, GRIB's and cfgrib's. */
export function shortNames({ varName, codes = {} }: Coded): string[] {
  return texts(varName, codes.GRIB_shortName, codes.GRIB_cfVarName);
}

/** The short names of the parameter that a variable is a statistic of: `2t` for `avg_2t`. */
export function baseNames({ varName, codes = {} }: Coded): string[] {
  return texts(averagedName(varName), codes.GRIB_baseName);
}

/** A variable's paramId, GRIB numbers and STASH code. */
export function parameterCodes({ codes = {} }: Coded): string[] {
  return texts(codes.GRIB_paramId, parameterNumbers(codes), codes.um_stash_source);
}

/** The names and codes that a format adds to a variable's CF names. */
export function formatNames({ varName, codes = {} }: Coded): string[] {
  return texts(
    codes.GRIB_paramId,
    codes.GRIB_shortName,
    codes.GRIB_cfVarName,
    averagedName(varName),
    parameterNumbers(codes),
    codes.um_stash_source,
  );
}

/** A short name as ECMWF's GRIB spells it, with the height first: `2t` for netCDF's `t2m`. */
export function usualSpelling(name: string): string {
  return name.replace(/^([a-z]+)(\d+)m?$/, "$2$1");
}

/** The units as the source's table states them, which may say more than CF's: `Code table 4.201`. */
export function sourceUnits({ attributes }: Coded): string {
  return typeof attributes?.GRIB_units === "string" ? attributes.GRIB_units : "";
}
