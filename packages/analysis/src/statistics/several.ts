import { GribError, option } from "@grib/errors";
import type { Cube } from "@grib/model";
import { percentileOf } from "./catalogue/ranked";
import { collapse } from "./collapse/collapse";
import { suffixed } from "./collapse/describe";
import type { Statistic } from "./collapse/statistic";
import { definitions } from "./table";
import type { SeveralOptions, StatisticName } from "./table";

function named(name: string, options: SeveralOptions): Statistic {
  if (/^p\d+(\.\d+)?$/.test(name)) return percentileOf(Number(name.slice(1)), options);
  if (name === "percentile" && typeof options.percent !== "number") {
    const reason = `among several statistics, percentile takes one ${option("percent")}`;
    throw new GribError("invalid-argument", `${reason}; or name each, as in p10 and p90`);
  }
  const all = definitions();
  const found = all.get(name);
  if (found) return found.create(options);
  const known = `${[...all.keys()].join(", ")}, or a percentile such as p90`;
  throw new GribError("invalid-argument", `there is no statistic ${name}; choose from ${known}`);
}

/**
 * Several statistics of a cube, in the order given, from one pass over its values. Each variable name
 * gets the statistic's name as its end.
 *
 * @example const [average, spread, high] = statistics(cube, ["mean", "std", "p90"], { by: "month" })
 */
export function statistics(
  cube: Cube,
  names: readonly StatisticName[],
  options: SeveralOptions = {},
): Cube[] {
  if (names.length === 0) throw new GribError("invalid-argument", "name at least one statistic");
  const results = collapse(
    cube,
    names.map((name) => named(name, options)),
    options,
  );
  return results.map((result, i) => {
    const suffix = names[i]
      .replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
      .replace(".", "_");
    return result.with({ varName: suffixed(cube, suffix) });
  });
}
