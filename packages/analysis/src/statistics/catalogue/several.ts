import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { collapse } from "../collapse/collapse";
import { suffixed } from "../collapse/describe";
import type { StatisticOptions } from "../collapse/options";
import type { Statistic } from "../collapse/statistic";
import { BASIC } from "./basic";
import type { SpreadOptions } from "./basic";
import { COUNTING } from "./counting";
import type { Condition } from "./counting";
import { POSITIONAL } from "./positional";
import type { PositionOptions, TrendOptions } from "./positional";
import { percentileOf, RANKED } from "./ranked";
import type { RankOptions } from "./ranked";

/** The name of a statistic's function, or a percentile such as `p90`. */
export type StatisticName =
  | "count"
  | "geometricMean"
  | "harmonicMean"
  | "integral"
  | "longestRun"
  | "max"
  | "maxAbs"
  | "mean"
  | "meanAbs"
  | "meanOfUpperDecile"
  | "median"
  | "midRange"
  | "min"
  | "minAbs"
  | "mode"
  | "peak"
  | "positionOfMax"
  | "positionOfMin"
  | "proportion"
  | "range"
  | "rms"
  | "sampleSize"
  | "std"
  | "sum"
  | "sumOfSquaredWeights"
  | "sumOfSquares"
  | "sumOfWeights"
  | "trend"
  | "trendIntercept"
  | "variance"
  | `p${number}`;

/** The options of all statistics together. Each takes those that apply to it. */
export interface SeveralOptions
  extends StatisticOptions, SpreadOptions, RankOptions, Condition, PositionOptions, TrendOptions {}

function named(name: string, options: SeveralOptions): Statistic {
  if (/^p\d+(\.\d+)?$/.test(name)) return percentileOf(Number(name.slice(1)), options);
  const all: Record<string, (options: SeveralOptions) => Statistic> = {
    ...BASIC,
    ...RANKED,
    ...COUNTING,
    ...POSITIONAL,
  } satisfies Record<Exclude<StatisticName, `p${number}`>, unknown>;
  if (Object.hasOwn(all, name)) return all[name](options);
  const known = `${Object.keys(all).join(", ")}, or a percentile such as p90`;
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
