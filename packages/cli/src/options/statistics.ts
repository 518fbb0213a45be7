import type { SeveralOptions, StatisticOptions, Weight, MovingWindow } from "@grib/analysis";
import { GribError } from "@grib/errors";
import { squeezeCube } from "@grib/model";
import type { Cube } from "@grib/model";
import { InvalidArgumentError, Option } from "commander";
import { UsageError } from "../command";
import type { Terminal } from "../terminal/terminal";
import { loadCubes } from "./input";
import type { InputFlags } from "./input";
import { choice, count, list, numbers, fraction } from "./values";

/** The flags that say how a time series is read. */
export type SeriesFlags = Pick<
  StatisticOptions,
  "incomplete" | "minValid" | "utcOffset" | "stamps" | "treatAs"
>;

/** The flags of a statistic. Those of the library that are not named here are spelled the same. */
export interface StatisticFlags extends Omit<SeveralOptions, "by" | "over" | "window" | "weights"> {
  readonly by?: string;
  readonly over?: string[];
  readonly window?: number;
  readonly windowWeights?: number[];
  readonly edges?: MovingWindow["edges"];
  readonly weights?: string[];
}

function fromZero(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError("Give a number from 0.");
  return Number(text);
}

/** The options of every command that studies a time series. */
export function seriesOptions(): Option[] {
  return [
    choice(
      "--incomplete <policy>",
      "for a period that lacks samples (default: keep, with a warning)",
      ["keep", "skip", "error"],
    ),
    new Option(
      "--min-valid <fraction>",
      "the least share of valid samples that a result needs",
    ).argParser(fraction),
    new Option("--utc-offset <hours>", "group by a local clock, such as -5 or +05:30"),
    choice("--stamps <place>", "where in its interval a time without bounds lies", [
      "start",
      "middle",
      "end",
    ]),
    choice("--treat-as <kind>", "what the values are, if names and units mislead", [
      "number",
      "direction",
      "category",
    ]),
  ];
}

/** The options that say which values go into each result, and with what weight. */
export function groupOptions(): Option[] {
  const periods =
    "hour, day, week, month, season, year, water-year, 6h, 5d, JJAS; month-of-year, day-of-year, " +
    "hour-of-day, season-of-year; or a coordinate (default: one result)";
  const edges = ["drop", "missing", "shrink", "nearest", "reflect", "mirror", "wrap"];
  return [
    new Option("--by <period>", `one result for each ${periods}`),
    new Option(
      "--over <axes>",
      "time (default), area, member, level, run, step or coordinates",
    ).argParser(list),
    new Option("--window <steps>", "a moving window").argParser(count).conflicts("by"),
    new Option("--window-weights <numbers>", "a weighted one, such as 1,2,1")
      .argParser(numbers)
      .conflicts("by"),
    choice("--edges <mode>", "for windows that reach past an end", edges),
    new Option(
      "--weights <names>",
      "area, length, volume, none, a coordinate or a file; several multiply",
    ).argParser(list),
    new Option("--year-start <month>", "the month, 1 to 12, in which a year starts").argParser(
      count,
    ),
    new Option("--origin <time>", "a time at which a span such as 5d starts"),
  ];
}

/** The options that only some statistics have. */
export const OWN_OPTIONS = {
  ddof: (): Option[] => [
    new Option("--ddof <n>", "divide by the count less this (default: 1)").argParser(fromZero),
  ],
  method: (): Option[] => [
    new Option("--method <name>", "NumPy's name for how a percentile is placed (default: linear)"),
  ],
  per: (): Option[] => [new Option("--per <time>", "the time that a trend is for (default: year)")],
  coordinate: (): Option[] => [
    new Option("--coordinate <name>", "the coordinate that gives an extreme's position"),
  ],
  condition: (): Option[] => [
    new Option("--above <value>", 'count values above this, such as 0 or "30 degC"'),
    new Option("--at-least <value>", "count values from this up"),
    new Option("--below <value>", "count values below this"),
    new Option("--at-most <value>", "count values up to this"),
    new Option("--equals <values>", "count these values").argParser(list),
  ],
};

async function weightOf(word: string, terminal: Terminal): Promise<Weight> {
  if (!/[./\\]/.test(word)) return word;
  const cubes: Cube[] = await loadCubes([word], {}, terminal);
  if (cubes.length === 1) return squeezeCube(cubes[0]);
  const names = cubes.map(({ varName, name }) => varName ?? name).join(", ");
  throw new GribError("ambiguous", `weights are one variable, but it has ${names}`, { file: word });
}

/** The flags as the library takes them. */
export async function statisticOptions(
  flags: StatisticFlags & InputFlags,
  terminal: Terminal,
): Promise<SeveralOptions> {
  const { window: size, windowWeights, edges } = flags;
  const hasWindow = size !== undefined || windowWeights !== undefined;
  if (edges && !hasWindow) throw new UsageError("--edges needs --window");
  return {
    ...flags,
    window: hasWindow ? { size, weights: windowWeights, edges } : undefined,
    weights:
      flags.weights && (await Promise.all(flags.weights.map((word) => weightOf(word, terminal)))),
    onWarning: terminal.onWarning,
  };
}
