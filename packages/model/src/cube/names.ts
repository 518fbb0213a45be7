import type { Attributes, CubeMetadata, Metadata } from "./metadata";

/** Shared by everything that has no attributes. */
export const NO_ATTRIBUTES: Attributes = Object.freeze({});

/** The standard name, else the long name, else the variable name, else `unknown`. */
export function nameOf(metadata: Metadata & { readonly name?: string }): string {
  return (
    metadata.name || metadata.standardName || metadata.longName || metadata.varName || "unknown"
  );
}

/** Whether any of the names is the given one. */
export function hasName(metadata: Metadata & { readonly name?: string }, name: string): boolean {
  const { standardName, longName, varName } = metadata;
  return (
    name === nameOf(metadata) || name === standardName || name === longName || name === varName
  );
}

/** A GRIB parameter's numbers: `0/1/52` in edition 2, `128.167` in edition 1. */
function parameterNumbers(codes: NonNullable<CubeMetadata["codes"]>): string | undefined {
  const { GRIB_discipline, GRIB_parameterCategory, GRIB_parameterNumber } = codes;
  if (GRIB_discipline !== undefined) {
    return [GRIB_discipline, GRIB_parameterCategory, GRIB_parameterNumber].join("/");
  }
  const { GRIB_table2Version: table, GRIB_indicatorOfParameter: number } = codes;
  return table === undefined ? undefined : `${table}.${number}`;
}

/** Every name and code by which a variable can be asked for, its variable name first. */
export function variableNames(metadata: CubeMetadata): string[] {
  const { varName, standardName, longName, codes = {} } = metadata;
  const coded = [
    codes.GRIB_paramId,
    codes.GRIB_shortName,
    codes.GRIB_cfVarName,
    // ECMWF calls the mean of `2t` in time `avg_2t`.
    /^avg_(.+)/.exec(varName ?? "")?.[1],
    parameterNumbers(codes),
    codes.um_stash_source,
  ];
  return [varName, standardName, longName, ...coded].flatMap((name) => (name ? String(name) : []));
}

/** `a, b, c`, or `none`, for messages. Long lists are cut short. */
export function listNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length > 30 ? ` and ${distinct.length - 30} more` : "";
  return distinct.length === 0 ? "none" : distinct.slice(0, 30).join(", ") + more;
}
