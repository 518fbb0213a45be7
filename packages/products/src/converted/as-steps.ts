import { option } from "@grib/errors";
import type { Cube } from "@grib/model";
import { FAMILIES } from "../table/families";
import { DAY, HOUR, inTime, leastSpacing, monthAround } from "../times";
import { soleFamily } from "./as-statistics";
import { seriesOf, withSteps } from "./steps";
import { findRestarts, settleTotals } from "./totals";
import type { Verdict } from "./totals";
import { eachPart, toldVerdict, unsettled, warn, withAccumulation } from "./variable";
import type { Variable } from "./variable";

const METHOD_OF_STEP_TYPE: Readonly<Record<string, string | undefined>> = {
  accum: "sum",
  avg: "mean",
  max: "maximum",
  min: "minimum",
};

/** The statistic over each step. The parameter outranks the step type, which is `max` for `mn2t`. */
export function methodOf({ signs: { nature, stepType = "" } }: Variable): string | undefined {
  if (nature === "instant") return METHOD_OF_STEP_TYPE[stepType];
  return nature === "accumulation" ? "sum" : nature;
}

/** Why a variable's times may not be a model's steps at all, if that is so. */
function ambiguityOfTimes({ signs, time, times }: Variable): string | undefined {
  if (signs.isInDays && times.length > 1 && times.every((at) => at % DAY === 0)) {
    return (
      `the times are whole days, as after resampling; give ${option("stamps", "start")} for daily or monthly ` +
      `totals, or ${option("product", "era5")} or era5-land for the downloaded values of 00 UTC`
    );
  }
  const isLoneFirst = times.length === 1 && times[0] === monthAround(times[0], time.calendar)[0];
  if (!isLoneFirst || signs.stepType || signs.stream) return undefined;
  return (
    "the only time is the start of a month, which fits both an hour and a monthly mean; " +
    `give ${option("product", "era5")}, era5-land or era5-monthly`
  );
}

/** How a variable's totals lie in time, by the user's word, its headers and its own values. */
export async function verdictOnTotals(variable: Variable): Promise<Verdict | undefined> {
  const { parts, candidates, options } = variable;
  const question = { ...candidates, signal: options.signal };
  const told = toldVerdict(variable);
  if (told) return told;
  if (options.accumulation === "running") return findRestarts(parts, question);
  return ambiguityOfTimes(variable) ? undefined : settleTotals(parts, question);
}

/** Takes the verdict that the values of a file's other totals agree on. */
export function borrowedVerdict(
  variable: Variable,
  others: readonly Verdict[],
): Verdict | undefined {
  const shown = others.filter(({ isShown }) => isShown);
  const kinds = new Set(shown.map(({ restarts }) => JSON.stringify(restarts)));
  return kinds.size === 1 && !ambiguityOfTimes(variable) ? shown[0] : undefined;
}

function withoutIntervals(variable: Variable, method: string): Cube[] {
  warn(variable, "unknown-period", `the file does not say what time each ${method} covers`);
  return eachPart(variable, {}, (cube) => cube.with({ cellMethods: [inTime(method)] }));
}

/** Reads totals at a model's own steps. */
export function asTotals(variable: Variable, verdict: Verdict | undefined): Cube[] {
  const { signs, times, candidates, named, options } = variable;
  const isTold = named !== undefined || options.accumulation !== undefined;
  // Names alone do not show that a user has left the values as they were downloaded.
  const isEvident = verdict?.isShown && (verdict.restarts ?? leastSpacing(times) === HOUR);
  if (signs.maker === "names" && !isTold && !isEvident) return eachPart(variable, {});
  if (!verdict) {
    if (candidates.families.length === 0) return withoutIntervals(variable, "sum");
    const names = candidates.families.map((family) => FAMILIES[family].name).join(" or ");
    return unsettled(
      variable,
      ambiguityOfTimes(variable) ??
        `the file could be from ${names}, and its values do not show whether they are running ` +
          `totals; give ${option("accumulation", "running")} or ${option("accumulation", "interval")}`,
    );
  }
  const product = { family: verdict.family, aggregation: "steps" } as const;
  const series = seriesOf(times);
  const kind = verdict.restarts ? "running" : options.accumulation;
  return eachPart(variable, { product, hasAssumedSteps: !verdict.restarts }, (cube, time) => {
    const bounded = withSteps(cube, time, { method: "sum", verdict, series });
    return kind ? withAccumulation(bounded, kind) : bounded;
  });
}

/** Reads instants, means and extremes at a model's own steps. `totals` tell the file's family. */
export function asOtherSteps(variable: Variable, totals: Verdict | undefined): Cube[] {
  const family = totals ? totals.family : soleFamily(variable);
  const product = { family, aggregation: "steps" } as const;
  const method = methodOf(variable);
  if (!method) return eachPart(variable, { product });
  const { stepwise } = variable.candidates;
  if (!family && !stepwise) return withoutIntervals(variable, method);
  if (family === "forecast" || family === "cerra") return withoutIntervals(variable, method);
  const verdict = { family: family ?? stepwise };
  const series = seriesOf(variable.times);
  return eachPart(variable, { product, hasAssumedSteps: true }, (cube, time) =>
    withSteps(cube, time, { method, verdict, series }),
  );
}
