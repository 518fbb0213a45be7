import {
  count,
  eachVariable,
  max,
  mean,
  median,
  min,
  percentile,
  range,
  rms,
  statistics,
  std,
  sum,
  trend,
  variance,
} from "@grib/analysis";
import type { SeveralOptions, StatisticName } from "@grib/analysis";
import { convertUnits, loadCoordinates, timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { bridgeOf } from "@grib/model/internal";
import { areConvertible } from "@grib/units";
import { Option } from "commander";
import type { Command } from "commander";
import { defineCommand } from "../command";
import { cubeOptions, INPUTS, loadCubes } from "../options/input";
import type { InputFlags } from "../options/input";
import { outputOptions } from "../options/output";
import type { OutputFlags } from "../options/output";
import { groupOptions, OWN_OPTIONS, seriesOptions, statisticOptions } from "../options/statistics";
import type { StatisticFlags } from "../options/statistics";
import { list, numbers } from "../options/values";
import { checkOutput, deliver } from "../results/deliver";
import { inUnits } from "../results/in-units";
import { sayingOnce } from "../terminal/once";

/** The flags that one command alone has. */
interface OwnFlags {
  readonly percent: number[];
  readonly of: StatisticName[];
}

type Flags = InputFlags & OutputFlags & StatisticFlags & OwnFlags;

interface Entry {
  readonly summary: string;
  readonly compute: (cube: Cube, options: SeveralOptions, flags: OwnFlags) => Cube | Cube[];
  readonly options?: () => Option[];
  /** Whether the statistic of a constant is that constant, so that constant fields are copied. */
  readonly copies?: boolean;
  /** Options, and the output's name where that is not a netCDF file. */
  readonly examples: readonly string[];
}

const STATISTICS = {
  mean: {
    summary: "Average over time, area or any coordinate",
    compute: mean,
    copies: true,
    examples: [
      "--by month -o monthly.grib2",
      "--by month-of-year --var tp --units mm/day",
      "--over area",
    ],
  },
  sum: {
    summary: "Add up",
    compute: sum,
    examples: [
      "--by month --var tp -o totals.grib2",
      "--by day --utc-offset -5 --incomplete skip --var tp",
    ],
  },
  min: {
    summary: "Find the least value",
    compute: min,
    copies: true,
    examples: ["--by day --var 2t -o daily.grib2", "--over member"],
  },
  max: {
    summary: "Find the greatest value",
    compute: max,
    copies: true,
    examples: ["--by day --var 2t -o daily.grib2", "--by DJF --var 10fg"],
  },
  std: {
    summary: "Find the standard deviation",
    compute: std,
    options: OWN_OPTIONS.ddof,
    examples: ["--by month", "--over member --ddof 0"],
  },
  var: {
    summary: "Find the variance",
    compute: variance,
    options: OWN_OPTIONS.ddof,
    examples: ["--by season", "--over longitude"],
  },
  median: {
    summary: "Find the median",
    compute: median,
    options: OWN_OPTIONS.method,
    copies: true,
    examples: ["--memory 512M", "--over area --weights area"],
  },
  percentile: {
    summary: "Find percentiles",
    compute: (cube, options, { percent }) =>
      percentile(cube, { ...options, percent: percent.length > 1 ? percent : percent[0] }),
    options: () => [
      new Option("-p, --percent <numbers>", "from 0 to 100, such as 90 or 10,50,90")
        .argParser(numbers)
        .makeOptionMandatory(),
      ...OWN_OPTIONS.method(),
    ],
    examples: ["--percent 90 --by month-of-year", "--percent 10,50,90 --over member"],
  },
  range: {
    summary: "Find the greatest value less the least",
    compute: range,
    examples: ["--by day --var 2t", "--window 24"],
  },
  rms: {
    summary: "Find the root mean square",
    compute: rms,
    examples: ["--by month", "--over area"],
  },
  count: {
    summary: "Count valid values, or those past a threshold",
    compute: count,
    options: OWN_OPTIONS.condition,
    examples: ["--by month", "--by year --var 2t --below '0 degC'"],
  },
  trend: {
    summary: "Fit a linear trend",
    compute: trend,
    options: OWN_OPTIONS.per,
    examples: ["--per decade", "--by month-of-year"],
  },
  stats: {
    summary: "Take any statistics, in one pass",
    compute: (cube, options, { of }) => statistics(cube, of, options),
    options: () => [
      new Option("--of <names>", "such as mean,std,p90,positionOfMax,longestRun")
        .argParser(list)
        .makeOptionMandatory(),
      ...Object.values(OWN_OPTIONS).flatMap((options) => options()),
    ],
    examples: ["--of mean,min,max --by day", "--of count,longestRun --var tp --below '1 mm'"],
  },
} satisfies Record<string, Entry>;

/** The name of a statistic's command. */
export type StatisticCommand = keyof typeof STATISTICS;

/** Areas and categories come from coordinates, which a reader may have left in the file. */
function withCoordinates(cube: Cube, { by, over }: Flags): Promise<Cube> {
  const isPlaced = over !== undefined && !cube.coordinates.some(({ grid }) => grid);
  const wanted = cube.coordinates.filter(
    (each) =>
      (isPlaced && (each.axis === "X" || each.axis === "Y")) ||
      (by !== undefined && each === cube.findCoordinate(by)),
  );
  return loadCoordinates(cube, { names: wanted.map(({ name }) => name) });
}

/** Whether `by` names a coordinate, such as a map of regions, that does not run along time. */
function isMap(cube: Cube, by: string | undefined): boolean {
  const inTime = timeCoordinate(cube)?.dimensions ?? [];
  const dimensions = by === undefined ? [] : (cube.findCoordinate(by)?.dimensions ?? []);
  return dimensions.some((name) => !inTime.includes(name));
}

/** A command's results for one variable, in the units that were asked for. */
function resultsOf(
  name: StatisticCommand,
  cube: Cube,
  options: SeveralOptions,
  flags: Flags,
): Cube[] {
  const entry: Entry = STATISTICS[name];
  const { units, by, over = ["time"] } = flags;
  const isInTime =
    by === undefined ? over.some((word) => /time|step/.test(word)) : !isMap(cube, by);
  const toRate = units === undefined ? 0 : (bridgeOf(cube, units)?.toRate ?? 0);
  // Between amounts and rates, a total is not converted as the other statistics are.
  const areApart = name === "stats" && toRate !== 0;
  const isTimeAlone =
    isInTime && !flags.weights && over.every((word) => /time|step|hour/.test(word));
  return (areApart ? flags.of.map((each) => [each]) : [flags.of]).flatMap((of) => {
    const statistic = areApart ? of[0] : name;
    const compute = (input: Cube, own: SeveralOptions) =>
      [entry.compute(input, own, { ...flags, of })].flat();
    if (statistic !== "sum" || toRate <= 0 || !isTimeAlone) {
      return inUnits(cube, { units, inTime: isInTime ? statistic : undefined, compute }, options);
    }
    // The rate of a total is the mean rate of its amounts, even where there are gaps between them.
    const varName = areApart ? `${cube.varName ?? cube.name}_sum` : cube.varName;
    const rate = (input: Cube, own: SeveralOptions) => [mean(input, own).with({ varName })];
    return inUnits(cube, { units, inTime: "mean", compute: rate }, options);
  });
}

/** The command for one statistic. */
export function statisticCommand(name: StatisticCommand): Command {
  const entry: Entry = STATISTICS[name];
  const own = [...(entry.options?.() ?? []), ...groupOptions(), ...seriesOptions()];
  return defineCommand<Flags>({
    name,
    summary: entry.summary,
    arguments: INPUTS,
    options: [
      ...own.map((option) => option.helpGroup("Statistic:")),
      ...cubeOptions(),
      ...outputOptions(),
    ],
    examples: entry.examples.map(
      (words) => `${name} 'era5/*.grib' ${words}${words.includes(" -o ") ? "" : ` -o ${name}.nc`}`,
    ),
    async run(inputs, flags, terminal) {
      checkOutput(flags);
      const options = await statisticOptions(flags, terminal);
      const loaded = await loadCubes(inputs, { ...flags, units: undefined }, terminal);
      const cubes = await Promise.all(loaded.map((cube) => withCoordinates(cube, flags)));
      const isOfMap = cubes.some((cube) => isMap(cube, flags.by));
      const results = sayingOnce(cubes, terminal.onWarning, (onWarning) => {
        const job = {
          inTime: (flags.over ?? ["time"]).join() === "time" && !isOfMap,
          copies: entry.copies === true,
          compute: (cube: Cube) => resultsOf(name, cube, { ...options, onWarning }, flags),
        };
        return eachVariable(cubes, job, { onWarning, incomplete: flags.incomplete });
      });
      // Constant fields are copied, and take the units too if they can.
      const { units } = flags;
      const converted = results.map((cube) =>
        units && areConvertible(cube.units, units) && cubes.includes(cube)
          ? convertUnits(cube, units)
          : cube,
      );
      await deliver(converted, flags, terminal);
    },
  });
}
