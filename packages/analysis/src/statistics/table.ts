import { reducers } from "@grib/array";
import type { Reducer } from "@grib/array";
import type { Cube } from "@grib/model";
import { BASIC } from "./catalogue/basic";
import type { SpreadOptions } from "./catalogue/basic";
import { COUNTING } from "./catalogue/counting";
import type { Condition } from "./catalogue/counting";
import { POSITIONAL } from "./catalogue/positional";
import type { PositionOptions, TrendOptions } from "./catalogue/positional";
import { RANKED } from "./catalogue/ranked";
import type { PercentOptions, RankOptions } from "./catalogue/ranked";
import { collapse } from "./collapse/collapse";
import type { StatisticOptions } from "./collapse/options";
import type { OwnOption, StatisticDefinition } from "./collapse/statistic";
import { several, severalTerms } from "./reducers/several";
import { directions } from "./reducers/sums";

/**
 * Every statistic. To add one, define it in a file of `catalogue/` and list that here: the library,
 * its workers, the command, the viewer and the manual all follow. This is a function, and its
 * callers are marked pure, so that a bundler can leave out the statistics that a page does not use.
 */
const catalogue = () => ({
  ...BASIC,
  ...RANKED,
  ...COUNTING,
  ...POSITIONAL,
});

/** A key of `STATISTICS`. */
export type StatisticKey = keyof ReturnType<typeof catalogue>;

/** A key of `STATISTICS`, or one percentile, such as `p90`. */
export type StatisticName = StatisticKey | `p${number}`;

/** The options of all statistics together. Each takes those that apply to it. */
export interface SeveralOptions
  extends
    StatisticOptions,
    SpreadOptions,
    RankOptions,
    PercentOptions,
    Condition,
    PositionOptions,
    TrendOptions {}

/** What a front end needs to offer a statistic. */
export interface StatisticEntry {
  /** One imperative line, for help and menus. */
  readonly summary: string;
  /** What it takes besides the options of every statistic. */
  readonly options: readonly OwnOption[];
  /** Whether a field that has no time, such as a land-sea mask, is copied beside the results. */
  readonly keepsConstants: boolean;
  readonly compute: (cube: Cube, options?: SeveralOptions) => Cube;
}

/** The definition of each statistic, by its key. */
export function definitions(): ReadonlyMap<string, StatisticDefinition<SeveralOptions>> {
  return new Map(Object.entries(catalogue()));
}

function entries(): Record<StatisticKey, StatisticEntry> {
  const rows = Array.from(definitions(), ([name, definition]): [string, StatisticEntry] => {
    const { summary, options = [], keepsConstants = false } = definition;
    const compute = (cube: Cube, given: SeveralOptions = {}) =>
      collapse(cube, [definition.create(given)], given)[0];
    return [name, { summary, options, keepsConstants, compute }];
  });
  return Object.fromEntries(rows) as Record<StatisticKey, StatisticEntry>;
}

/**
 * Every statistic of one variable, under the name of its function.
 *
 * @example STATISTICS[name].compute(cube, { by: "month" })
 */
export const STATISTICS: Readonly<Record<StatisticKey, StatisticEntry>> = /* @__PURE__ */ entries();

/** Every reducer that the plans of statistics name. */
export function statisticReducers(): Reducer[] {
  const own = [...definitions().values()].flatMap((definition) => definition.reducers ?? []);
  const { sum, mean, minimum, maximum } = reducers;
  return [...new Set([sum, mean, minimum, maximum, directions, several, severalTerms, ...own])];
}
