import {
  baseNames,
  formatNames,
  parameterCodes,
  shortNames,
  usualSpelling,
} from "@grib/codes/internal";
import type { CubeMetadata } from "./metadata";

/** Every name and code of a variable, its variable name first. */
export function variableNames(metadata: CubeMetadata): string[] {
  const { varName, standardName, longName } = metadata;
  return [varName, standardName, longName, ...formatNames(metadata)].flatMap((name) => name || []);
}

function isSpelt(names: readonly string[], name: string): boolean {
  return names.some((each) => usualSpelling(each) === usualSpelling(name));
}

/** Whether a variable is the anomaly of `name`: `sst_anomaly`, or `var_2t_anomaly` in netCDF. */
function isAnomalyOf(
  { varName = "", standardName, longName }: CubeMetadata,
  name: string,
): boolean {
  const source = /^(?:var_(?=\d))?(.+)_anomaly$/.exec(varName)?.[1];
  return (
    (source !== undefined && isSpelt([source, ...baseNames({ varName: source })], name)) ||
    standardName === `${name}_anomaly` ||
    longName?.replace(/^standardized /, "") === `anomaly of ${name}`
  );
}

/** The ways in which a variable can answer to a name, the closest first. */
const MATCHES: readonly ((variable: CubeMetadata, name: string) => boolean)[] = [
  ({ varName }, name) => varName === name,
  (variable, name) => isSpelt(shortNames(variable), name),
  (variable, name) =>
    [variable.standardName, variable.longName, ...parameterCodes(variable)].includes(name),
  (variable, name) => isSpelt(baseNames(variable), name),
  isAnomalyOf,
];

/**
 * The variables that a name most closely means. It may be a short name as GRIB or netCDF spells it
 * (`2t`, `t2m`), a CF name, a long name, or a code (`167`, `128.167`, `0/0/0`, `m01s03i236`). Where
 * no variable has that name, it means a statistic of the parameter (`avg_2t`), or else its anomaly.
 */
export function cubesNamed<Variable extends CubeMetadata>(
  cubes: readonly Variable[],
  name: string,
): Variable[] {
  for (const matches of MATCHES) {
    const found = cubes.filter((cube) => matches(cube, name));
    if (found.length > 0) return found;
  }
  return [];
}
