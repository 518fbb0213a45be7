import { eachVariable, mean, statistics, STATISTICS } from "@grib/analysis/statistics";
import type { SeveralOptions, Weight } from "@grib/analysis/statistics";
import { GribError, option } from "@grib/errors";
import { convertUnits, loadCoordinates, squeezeCube, timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { bridgeOf } from "@grib/model/internal";
import { areConvertible } from "@grib/units";
import type { InputOptions } from "../input/options";
import { list } from "../options/parsers";
import { grouped, pick } from "../options/spec";
import type { OptionSpec, OptionSpecs } from "../options/spec";
import { sayingOnce } from "../variables/once";
import { unitsTrial } from "../variables/units";
import { examplesOf } from "./statistic-examples";
import { GROUP_OPTIONS, OWN_OPTIONS, SERIES_OPTIONS } from "./statistic-options";
import type { StatisticStepOptions } from "./statistic-options";
import { inUnits } from "./statistic-units";
import type { StepContext, StepDefinition } from "./step";

type Options = StatisticStepOptions & InputOptions;

/** A row of the table of statistics, or the one for several at once. */
interface Entry {
  readonly summary: string;
  readonly specs: Readonly<Record<string, OptionSpec>>;
  readonly keepsConstants: boolean;
  compute(cube: Cube, options: SeveralOptions, own: StatisticStepOptions): Cube[];
}

const { percent, ...OF_ANY } = OWN_OPTIONS;
const merged = (specs: readonly Entry["specs"][]): Entry["specs"] =>
  Object.fromEntries(specs.flatMap((each) => Object.entries(each)));

const SEVERAL: Entry = {
  summary: "Take any statistics, in one pass",
  specs: {
    of: {
      value: "names",
      description: "such as mean,std,p90,positionOfMax,longestRun",
      parse: list,
      isRequired: true,
    },
    ...merged(Object.values(OF_ANY)),
  },
  keepsConstants: false,
  compute: (cube, options, { of = [] }) => statistics(cube, of, options),
};

function entryOf(name: string): Entry | undefined {
  if (name === "stats") return SEVERAL;
  if (!Object.hasOwn(STATISTICS, name)) return undefined;
  const row = STATISTICS[name as keyof typeof STATISTICS];
  return {
    summary: row.summary,
    specs: merged(row.options.map((word) => OWN_OPTIONS[word])),
    keepsConstants: row.keepsConstants,
    compute: (cube, options, own) => [
      row.compute(cube, {
        ...options,
        ...(own.percent && { percent: own.percent.length > 1 ? own.percent : own.percent[0] }),
      }),
    ],
  };
}

/** Areas and categories come from coordinates, which a reader may have left in the file. */
export function withCoordinates(cube: Cube, { by, over }: Options): Promise<Cube> {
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

async function weightOf(weight: Weight, { loadOther }: StepContext): Promise<Weight> {
  if (typeof weight !== "string" || !/[./\\]/.test(weight)) return weight;
  const cubes = await loadOther(weight);
  if (cubes.length === 1) return squeezeCube(cubes[0]);
  const names = cubes.map(({ varName, name }) => varName ?? name).join(", ");
  throw new GribError("ambiguous", `weights are one variable, but it has ${names}`, {
    file: weight,
  });
}

/** A step's options as the functions of `@grib/analysis` take them. */
export async function analysisOptions(
  given: Options,
  specs: Entry["specs"],
  context: StepContext,
): Promise<SeveralOptions> {
  const own: StatisticStepOptions = pick(given, specs);
  const { window: size, windowWeights, edges, weights, percent, of, ...rest } = own;
  return {
    ...rest,
    accumulation: given.accumulation,
    window:
      (size ?? windowWeights) === undefined ? undefined : { size, weights: windowWeights, edges },
    weights:
      weights && (await Promise.all([weights].flat().map((each) => weightOf(each, context)))),
  };
}

/** A statistic of one variable, in the units that were asked for. */
function inWantedUnits(
  name: string,
  entry: Entry,
  cube: Cube,
  given: Options,
  options: SeveralOptions,
): Cube[] {
  const { units, by, over = ["time"], of = [] } = given;
  const isInTime =
    by === undefined ? over.some((word) => /time|step/.test(word)) : !isMap(cube, by);
  const toRate = units === undefined ? 0 : (bridgeOf(cube, units)?.toRate ?? 0);
  // Between amounts and rates, a total is not converted as the other statistics are.
  const areApart = name === "stats" && toRate !== 0;
  const isTimeAlone =
    isInTime && !given.weights && over.every((word) => /time|step|hour/.test(word));
  return (areApart ? of.map((each) => [each]) : [of]).flatMap((names) => {
    const statistic = areApart ? names[0] : name;
    const compute = (input: Cube, own: SeveralOptions) =>
      entry.compute(input, own, { ...given, of: names });
    if (statistic !== "sum" || toRate <= 0 || !isTimeAlone) {
      return inUnits(cube, { units, inTime: isInTime ? statistic : undefined, compute }, options);
    }
    // The rate of a total is the mean rate of its amounts, even where there are gaps between them.
    const varName = areApart ? `${cube.varName ?? cube.name}_sum` : cube.varName;
    const rate = (input: Cube, own: SeveralOptions) => [mean(input, own).with({ varName })];
    return inUnits(cube, { units, inTime: "mean", compute: rate }, options);
  });
}

/** The names of the statistics' steps. */
export function statisticNames(): string[] {
  return [...Object.keys(STATISTICS), "stats"];
}

/** The step of a statistic, or undefined if none has that name. */
export function statisticStep(name: string): StepDefinition<StatisticStepOptions> | undefined {
  const entry = entryOf(name);
  if (!entry) return undefined;
  const specs = grouped("Statistic", { ...entry.specs, ...GROUP_OPTIONS, ...SERIES_OPTIONS });
  return {
    summary: entry.summary,
    options: specs as OptionSpecs<StatisticStepOptions>,
    examples: examplesOf(name, entry.specs),
    selectsItself: ["units"],
    check({ edges, window, windowWeights, stamps, by, over = ["time"] }) {
      if (edges && (window ?? windowWeights) === undefined) {
        throw new GribError("invalid-argument", `${option("edges")} needs ${option("window")}`);
      }
      if (stamps && by === undefined && !over.some((word) => /time|step|run|date/i.test(word))) {
        const reason = `${option("stamps")} bears only on a statistic in time; leave the option out`;
        throw new GribError("invalid-argument", reason);
      }
    },
    async run(arriving, given, context) {
      const { units, by, over = ["time"], incomplete } = given;
      const shared = await analysisOptions(given, specs, context);
      const cubes = await Promise.all(arriving.map((cube) => withCoordinates(cube, given)));
      const inTime = over.join() === "time" && !cubes.some((cube) => isMap(cube, by));
      const results = sayingOnce(cubes, context.onWarning, (onWarning) => {
        const options = { ...shared, onWarning };
        const trial = unitsTrial(units, { onWarning });
        const compute = (cube: Cube) =>
          trial.attempt(
            cube,
            () => inWantedUnits(name, entry, cube, given, options),
            () => entry.compute(cube, options, given),
          );
        const job = { inTime, copies: entry.keepsConstants, compute };
        const reduced = eachVariable(cubes, job, { onWarning, incomplete });
        trial.finish();
        return reduced;
      });
      // Constant fields are copied, and take the units too if they can.
      return results.map((cube) =>
        units && cubes.includes(cube) && areConvertible(cube.units, units)
          ? convertUnits(cube, units)
          : cube,
      );
    },
  };
}
