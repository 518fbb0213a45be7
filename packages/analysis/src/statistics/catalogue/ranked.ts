import type { Reducer } from "@grib/array";
import { Coordinate } from "@grib/model";
import type { StatisticContext, Statistic, StatisticDefinition } from "../collapse/statistic";
import { commonest, quantiles, upperDecile } from "../reducers/order";
import { RANKS } from "../reducers/ranks";
import type { PercentileMethod } from "../reducers/ranks";
import { throwInvalidArgument } from "../../shared/invalid-argument";

/** How percentiles are placed. */
export interface RankOptions {
  /** Default: `linear`. With weights it is `hazen`, the default, or `inverted_cdf`. */
  readonly method?: PercentileMethod;
}

/** Which percentiles to take. */
export interface PercentOptions {
  /** From 0 to 100. A list gives a new first axis. */
  readonly percent?: number | readonly number[];
}

function quantilesOf(
  percents: readonly number[],
  { weighted }: StatisticContext,
  options: RankOptions,
): Reducer {
  const { method = weighted ? "hazen" : "linear" } = options;
  const known = weighted ? ["hazen", "inverted_cdf"] : Object.keys(RANKS);
  if (!known.includes(method)) {
    throwInvalidArgument(
      `the method of a ${weighted ? "weighted " : ""}percentile is one of ${known.join(", ")}, not ${method}`,
    );
  }
  const reducer = { ...quantiles, weighted, method, fractions: percents.map((each) => each / 100) };
  return reducer;
}

/** One percentile, or a list of them along a new first axis. */
export function percentileOf(percent: number | readonly number[], options: RankOptions): Statistic {
  const percents = [percent].flat();
  const isValid = percents.every((each) => typeof each === "number" && each >= 0 && each <= 100);
  if (!isValid || percents.length === 0)
    throwInvalidArgument(`a percentile is from 0 to 100, not ${percents.join(", ") || "nothing"}`);
  const isList = typeof percent !== "number";
  return {
    method: "percentile",
    weighs: "asked",
    keepsError: true,
    reducer: (context) => ({
      ...quantilesOf(percents, context, options),
      ...(isList && { outputs: percents.length }),
    }),
    meaning({ names, partition }) {
      // GRIB's own percentiles are those of an ensemble, so only they have the bare name.
      const over = [...(partition.time ? ["time"] : []), ...names].join("_");
      const name = over === "realization" ? "percentile" : `${over}_percentile`;
      const dimensions = isList ? [name] : [];
      return {
        coordinate: new Coordinate({
          longName: name,
          varName: name,
          units: "%",
          dimensions,
          points: percents,
        }),
      };
    },
  };
}

/** The statistics that need every value at once. */
export const RANKED = {
  median: {
    summary: "Find the median",
    options: ["method"],
    keepsConstants: true,
    reducers: [quantiles],
    create: (options) => ({
      method: "median",
      weighs: "asked",
      keepsError: true,
      reducer: (context) => quantilesOf([50], context, options),
    }),
  },
  percentile: {
    summary: "Find percentiles",
    options: ["percent", "method"],
    reducers: [quantiles],
    create: (options) => percentileOf(options.percent ?? [], options),
  },
  meanOfUpperDecile: {
    summary: "Average the values from the 90th percentile up",
    keepsConstants: true,
    reducers: [upperDecile],
    create: () => ({
      method: "mean_of_upper_decile",
      weighs: "asked",
      reducer: ({ weighted }) => ({ ...upperDecile, weighted }),
    }),
  },
  mode: {
    summary: "Find the commonest value",
    keepsConstants: true,
    reducers: [commonest],
    create: () => ({
      method: "mode",
      weighs: "asked",
      suits: "labels",
      keepsError: true,
      reducer: ({ weighted }) => ({ ...commonest, weighted }),
    }),
  },
} satisfies Record<string, StatisticDefinition<RankOptions & PercentOptions>>;
