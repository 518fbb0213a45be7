import { option } from "@grib/errors";
import { timeAxis } from "@grib/model";
import type { Cube } from "@grib/model";
import { checkProductOptions, parseProduct } from "../options";
import { readingOf, withReading } from "../reading";
import { asDailyStatistics, asMonthly } from "./as-statistics";
import { asOtherSteps, asTotals, borrowedVerdict, methodOf, verdictOnTotals } from "./as-steps";
import { candidatesOf } from "./candidates";
import { endsOnSecondDay, monthlyAggregation } from "./monthly";
import { looksLikeTotals, withToldTotals } from "./plain";
import { signsOf } from "./signs";
import type { Signs } from "./signs";
import type { Verdict } from "./totals";
import { timesOf, warn } from "./variable";
import type { InterpretOptions, Variable } from "./variable";

/** Whether a cube has times that can be read, and says nothing of what its values cover. */
function lacksPeriods(cube: Cube): boolean {
  if (cube.coordinates.some(({ calendar, isLazy }) => calendar && isLazy)) return false;
  const time = timeAxis(cube);
  if (!time || time.bounds || time.points.length === 0 || time.points.some(Number.isNaN))
    return false;
  return cube.cellMethods.length === 0 || cube.codes.GRIB_accumulation === "unknown";
}

/** The signs of a cube that waits to be interpreted. With `product`, plain ones wait too. */
function pendingSigns(cube: Cube, { product }: InterpretOptions): Signs | undefined {
  const { signs } = readingOf(cube);
  if ((!signs && product === undefined) || !lacksPeriods(cube)) return undefined;
  return signs ?? signsOf(cube, looksLikeTotals(cube) ? "accumulation" : "instant", [cube]);
}

function variablesOf(cubes: readonly Cube[], options: InterpretOptions): Variable[] {
  const groups = new Map<string, { signs: Signs; parts: Cube[] }>();
  for (const cube of cubes) {
    const signs = pendingSigns(cube, options);
    if (!signs) continue;
    const key = JSON.stringify([cube.varName, cube.dimensions, signs]);
    const group = groups.get(key) ?? { signs, parts: [] };
    group.parts.push(cube);
    groups.set(key, group);
  }
  const named = options.product === undefined ? undefined : parseProduct(options.product);
  return [...groups.values()].flatMap(({ signs, parts }) => {
    const time = timeAxis(parts[0]);
    if (!time) return [];
    const times = timesOf(parts);
    const candidates = candidatesOf(parts[0], time, { signs, times });
    const name = parts[0].varName ?? parts[0].name;
    return [{ name, parts, time, times, signs, candidates, named, options }];
  });
}

/** Reads a variable as a daily or monthly product. Undefined if it holds a model's own steps. */
async function asStatistics(variable: Variable): Promise<Cube[] | undefined> {
  const { named, signs, time, times, options } = variable;
  const found = named ?? (signs.daily ? { aggregation: "daily" } : undefined);
  if (found?.aggregation === "steps") return undefined;
  if (found?.aggregation === "daily") return asDailyStatistics(variable);
  if (named) return asMonthly(variable, named.aggregation);
  const { aggregation, isAssumed } = monthlyAggregation(time, times, signs) ?? {};
  if (!aggregation) return undefined;
  if (isAssumed) {
    // Only monthly means by hour of day have their last hour on the 2nd.
    if (options.accumulation && !endsOnSecondDay(time, times)) return undefined;
    const what = aggregation === "monthly" ? "monthly means" : "monthly means by hour of day";
    const message = `all times lie on the first day of a month, so the values are taken for ${what}`;
    warn(
      variable,
      "assumed-monthly-means",
      `${message}; if they are hours, give ${option("product", "era5")}`,
    );
  }
  return asMonthly(variable, aggregation);
}

/** The MARS types of statistics over an ensemble's members. */
const OVER_MEMBERS: Readonly<Record<string, string | undefined>> = {
  em: "mean",
  es: "standard_deviation",
};

function withMemberMethod(cube: Cube, { dataType = "" }: Signs): Cube {
  const method = OVER_MEMBERS[dataType];
  if (!method) return cube;
  return cube.with({
    cellMethods: [...cube.cellMethods, { method, coordinates: ["realization"] }],
  });
}

const shareFiles = (a: Variable, b: Variable): boolean =>
  a.parts[0].origin?.files?.[0] === b.parts[0].origin?.files?.[0];

/**
 * Gives variables that were converted from GRIB the periods and cell methods of their product, and
 * applies the options to all cubes. It is given the cubes of all files at once, since one time
 * says little, and reads a few values where headers cannot tell running totals from amounts.
 */
export async function interpretProducts(
  cubes: readonly Cube[],
  options: InterpretOptions = {},
): Promise<Cube[]> {
  checkProductOptions(options);
  const results = new Map<Cube, Cube>();
  const keep = ({ parts, signs }: Variable, changed: readonly Cube[]) =>
    parts.forEach((part, i) => results.set(part, withMemberMethod(changed[i], signs)));
  const stepwise: Variable[] = [];
  for (const variable of variablesOf(cubes, options)) {
    const statistics = await asStatistics(variable);
    if (statistics) keep(variable, statistics);
    else stepwise.push(variable);
  }

  const verdicts = new Map<Variable, Verdict | undefined>();
  for (const variable of stepwise) {
    if (methodOf(variable) === "sum") verdicts.set(variable, await verdictOnTotals(variable));
  }
  for (const variable of stepwise) {
    const others = [...verdicts].flatMap(([other, verdict]) =>
      verdict && shareFiles(variable, other) ? [verdict] : [],
    );
    const own = verdicts.get(variable);
    // Dry days show nothing, but the sunshine in the same file does.
    const isWeak = !own?.isShown && !own?.restarts;
    const verdict = (isWeak ? borrowedVerdict(variable, others) : undefined) ?? own;
    keep(variable, (verdicts.has(variable) ? asTotals : asOtherSteps)(variable, verdict));
  }

  const rest = cubes.filter((cube) => !results.has(cube));
  const told = await withToldTotals(rest, { ...options, isAlone: results.size === 0 });
  rest.forEach((cube, i) =>
    results.set(cube, readingOf(cube).signs ? withReading(told[i], {}) : told[i]),
  );
  return cubes.map((cube) => results.get(cube) ?? cube);
}
