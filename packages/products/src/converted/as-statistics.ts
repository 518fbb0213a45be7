import { GribError, option } from "@grib/errors";
import type { Cube } from "@grib/model";
import type { Aggregation, FamilyId } from "../table/families";
import { monthlyMethods } from "../table/monthly-methods";
import { HOUR, leastSpacing } from "../times";
import { asDaily } from "./daily";
import { exceedsDailyMeans } from "./evidence";
import { endsOnSecondDay, withHoursOfDay, withMonths, withoutEmptyHours } from "./monthly";
import { sampleOf } from "./sample";
import { withVerifyingMonths } from "./seasonal";
import { findRestarts, longestSeries, settleTotals } from "./totals";
import type { Verdict } from "./totals";
import { eachPart, toldVerdict, unsettled, warn, withParts } from "./variable";
import type { Variable } from "./variable";

/** The family, where the user or the headers name just one. */
export function soleFamily({ named, candidates }: Variable): FamilyId | undefined {
  return named?.family ?? (candidates.families.length === 1 ? candidates.families[0] : undefined);
}

/** The statistic of each day, where a merged file's `history` speaks only of another variable. */
async function likelyDailyMethod(variable: Variable): Promise<string | undefined> {
  const { parts, signs, options } = variable;
  if (signs.nature !== "accumulation") {
    const stated = signs.daily?.method === "sum" ? undefined : signs.daily?.method;
    const method = signs.nature === "instant" ? (stated ?? "mean") : signs.nature;
    const message = `the file does not say which daily statistic this is; it is taken for the ${method}`;
    warn(variable, "assumed-daily-statistic", message);
    return method;
  }
  if (options.accumulation === "interval") return "sum";
  const cube = longestSeries(parts);
  const sample = await sampleOf(cube, { times: 400, spread: true }, options.signal);
  return exceedsDailyMeans(cube, sample) ? "sum" : undefined;
}

/** Reads a variable as the Climate Data Store's daily statistics. */
export async function asDailyStatistics(variable: Variable): Promise<Cube[]> {
  const { name, signs, named, options } = variable;
  const { nature, daily } = signs;
  if (options.accumulation === "running" && nature === "accumulation") {
    const reason = `${option("accumulation", "running")} is given, but ${name} holds a statistic of each day alone`;
    throw new GribError("mismatch", reason);
  }
  const stated = named?.dailyMethod ?? (daily?.isOwn ? daily.method : undefined);
  const method = stated ?? (await likelyDailyMethod(variable));
  if (!method) {
    return unsettled(
      variable,
      "these are daily statistics, but the file does not say whether each is the day's sum or " +
        `its mean hour; give ${option("product", "daily-sum")} or ${option("product", "daily-mean")}`,
    );
  }
  const product = { family: soleFamily(variable), aggregation: "daily" } as const;
  const statistic = { method, nature, offset: daily?.offset ?? 0 };
  return eachPart(variable, { product }, (cube, time) => asDaily(cube, time, statistic));
}

/** Whether the monthly means by hour of day of an accumulated parameter are of running totals. */
async function verdictByHour(variable: Variable): Promise<Verdict | undefined> {
  const { parts, time, times, candidates, options } = variable;
  const question = { ...candidates, signal: options.signal };
  const told = toldVerdict(variable);
  if (told) return told;
  const mustRun = options.accumulation === "running" || endsOnSecondDay(time, times);
  return mustRun ? findRestarts(parts, question) : settleTotals(parts, question);
}

async function asMeansByHour(variable: Variable): Promise<Cube[]> {
  const { nature } = variable.signs;
  const verdict = nature === "accumulation" ? await verdictByHour(variable) : {};
  if (!verdict) {
    return unsettled(
      variable,
      "these are monthly means by hour of day, of totals since 00 UTC (ERA5-Land) or of single " +
        `hours (ERA5); give ${option("accumulation", "running")} or ${option("accumulation", "interval")}`,
    );
  }
  // Each day's mean starts afresh, whatever the months' values suggest.
  const restarts = verdict.restarts && { every: 24, ...verdict.restarts };
  const family = nature === "accumulation" ? verdict.family : soleFamily(variable);
  const product = { family, aggregation: "by-hour" } as const;
  const period = Math.min(leastSpacing(variable.times), 3 * HOUR);
  const known = { ...product, family: family ?? variable.candidates.stepwise };
  const cellMethods = monthlyMethods(known, { nature, period, runs: restarts !== undefined });
  let isIrregular = false;
  const cubes = eachPart(variable, { product }, (cube, time) => {
    const arranged = withHoursOfDay(cube, time, restarts);
    isIrregular ||= !arranged;
    return arranged?.with({ cellMethods }) ?? cube;
  });
  if (!isIrregular) return cubes;
  const doubt = "these are monthly means by hour of day, but the months differ in their hours";
  if (nature === "accumulation") return unsettled(variable, `${doubt}; read each month alone`);
  warn(variable, "unknown-period", `${doubt}, so the times have no bounds`);
  return cubes;
}

/** Reads a variable as one of the monthly products. */
export async function asMonthly(stored: Variable, aggregation: Aggregation): Promise<Cube[]> {
  const { nature, dataType } = stored.signs;
  if (aggregation === "seasonal-monthly") {
    const product = { family: "seasonal", aggregation } as const;
    const cellMethods = monthlyMethods(product, { nature, dataType });
    return eachPart(stored, { product }, (cube, time) =>
      (time.bounds ? cube : withVerifyingMonths(cube, time)).with({ cellMethods }),
    );
  }
  const parts: Cube[] = [];
  for (const part of stored.parts) parts.push(await withoutEmptyHours(part, stored.options.signal));
  const variable = withParts(stored, parts);
  if (aggregation === "by-hour") return asMeansByHour(variable);
  const product = { family: soleFamily(variable), aggregation };
  // ERA5 and ERA5-Land share their step, so it is known even where the signs allow both.
  const [first] = variable.candidates.families;
  const cellMethods = monthlyMethods({ aggregation, family: product.family ?? first }, { nature });
  return eachPart(variable, { product }, (cube, time) =>
    withMonths(cube, time).with({ cellMethods }),
  );
}
