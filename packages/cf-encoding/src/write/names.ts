import type { Cube } from "@grib/model";
import { cfgribName } from "@grib/tables/cfgrib";
import type { EncodeOptions } from "../options";
import { legalName } from "./output";
import { wantedName } from "./variable";

/** cfgrib's name for a variable, if it has another. A statistic keeps its ending: `t2m_count`. */
export function cfgribNameOf({ varName = "", codes }: Cube): string | undefined {
  // A name such as `ci` is ECMWF's only in data that came from GRIB.
  if (codes.GRIB_shortName === undefined && !/^\d/.test(varName)) return undefined;
  const [, stem = "", ending] = /^(\d[^_]*)(_.*)$/.exec(varName) ?? [];
  const renamed = cfgribName(stem);
  return cfgribName(varName) ?? (renamed && renamed + ending);
}

/** The name for a cube's data variable, unless another has taken it. */
export function variableNameOf(cube: Cube, { names }: EncodeOptions): string {
  return legalName((names && cfgribNameOf(cube)) ?? wantedName(cube, "unknown"));
}
