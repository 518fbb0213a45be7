import type {
  MovingWindow,
  SeveralOptions,
  StatisticName,
  StatisticOptions,
  Weight,
} from "@grib/analysis/statistics";
import { parseTimeZone } from "@grib/units";
import { count, fraction, invalid, list, numbers, validated } from "../options/parsers";
import type { OptionSpec, OptionSpecs } from "../options/spec";

/** How a time series is read. */
export type SeriesOptions = Pick<
  StatisticOptions,
  "incomplete" | "minValid" | "utcOffset" | "timeZone" | "stamps" | "treatAs"
>;

/** The options of a statistic's step. Each statistic takes those that bear on it. */
export interface StatisticStepOptions extends Omit<
  SeveralOptions,
  "by" | "over" | "window" | "weights" | "onWarning"
> {
  readonly by?: string;
  readonly over?: readonly string[];
  /** The steps in a moving window. */
  readonly window?: number;
  readonly windowWeights?: readonly number[];
  readonly edges?: MovingWindow["edges"];
  /** Each is `area`, `length`, `volume`, `none`, a coordinate, a file or a cube. They multiply. */
  readonly weights?: readonly Weight[];
  /** For `percentile`. */
  readonly percent?: readonly number[];
  /** For `stats`. */
  readonly of?: readonly StatisticName[];
}

function fromZero(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw invalid("Give a number from 0.");
  return Number(text);
}

/** The options of every step that works on a time series. */
export const SERIES_OPTIONS: OptionSpecs<SeriesOptions> = {
  incomplete: {
    value: "policy",
    description: "for a period that lacks samples (default: keep, with a warning)",
    choices: ["keep", "skip", "error"],
  },
  minValid: {
    value: "fraction",
    description: "the least share of valid samples that a result needs",
    parse: fraction,
  },
  utcOffset: { value: "hours", description: "group by a local clock, such as -5 or +05:30" },
  timeZone: {
    value: "name",
    description: "the same with summer time, such as Europe/Berlin",
    parse: validated(parseTimeZone),
    conflicts: "utcOffset",
  },
  stamps: {
    value: "place",
    description: "where in its interval a time without bounds lies",
    choices: ["start", "middle", "end"],
  },
  treatAs: {
    value: "kind",
    description: "what the values are, if names and units mislead",
    choices: ["number", "direction", "category"],
  },
};

/** The options that say which values go into each result, and with what weight. */
export const GROUP_OPTIONS: Readonly<Record<string, OptionSpec>> = {
  by: {
    value: "period",
    description:
      "one result for each hour, day, week, month, season, year, water-year, 6h, 5d, JJAS; " +
      "month-of-year, day-of-year, hour-of-day, season-of-year; or a coordinate (default: one result)",
  },
  over: {
    value: "axes",
    description: "time (default), area, member, level, run, step or coordinates",
    parse: list,
  },
  window: { value: "steps", description: "a moving window", parse: count, conflicts: "by" },
  windowWeights: {
    value: "numbers",
    description: "a weighted one, such as 1,2,1",
    parse: numbers,
    conflicts: "by",
  },
  edges: {
    value: "mode",
    description: "for windows that reach past an end",
    choices: ["drop", "missing", "shrink", "nearest", "reflect", "mirror", "wrap"],
  },
  weights: {
    value: "names",
    description: "area, length, volume, none, a coordinate or a file; several multiply",
    parse: list,
  },
  yearStart: {
    value: "month",
    description: "the month, 1 to 12, in which a year starts",
    parse: count,
  },
  origin: { value: "time", description: "a time at which a span such as 5d starts" },
};

/** The options that only some statistics have, under the words by which their table names them. */
export const OWN_OPTIONS = {
  percent: {
    percent: {
      value: "numbers",
      short: "p",
      description: "from 0 to 100, such as 90 or 10,50,90",
      parse: numbers,
      isRequired: true,
    },
  },
  ddof: {
    ddof: {
      value: "n",
      description: "divide by the count less this (default: 1)",
      parse: fromZero,
    },
  },
  method: {
    method: {
      value: "name",
      description: "NumPy's name for how a percentile is placed (default: linear)",
    },
  },
  per: { per: { value: "time", description: "the time that a trend is for (default: year)" } },
  coordinate: {
    coordinate: { value: "name", description: "the coordinate that gives an extreme's position" },
  },
  condition: {
    above: { value: "value", description: 'count values above this, such as 0 or "30 degC"' },
    atLeast: { value: "value", description: "count values from this up" },
    below: { value: "value", description: "count values below this" },
    atMost: { value: "value", description: "count values up to this" },
    equals: { value: "values", description: "count these values", parse: list },
  },
} satisfies Record<string, Record<string, OptionSpec>>;
