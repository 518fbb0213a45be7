// Sums and differences along valid time, whatever the axes and whether or not totals run on.
import type { Cube } from "@grib/model";
import { checkNumbers } from "../../shared/value-type";
import { suffixed, withoutSteps } from "../../statistics/collapse/describe";
import { ofSeries, separated, toAmount } from "../../statistics/time/amounts";
import type { TimeAnalysis } from "../../statistics/time/analyse";
import { checkSummed, reportRunning } from "../../statistics/time/reports";
import { checkDisjoint } from "../../statistics/time/samples";
import type { StampOptions } from "../../statistics/time/stamps";
import { cumulativeSum } from "./cumulative-sum";
import type { CumulativeSumOptions } from "./cumulative-sum";
import { difference } from "./differences";

/** Options of `deltas`. */
export interface DeltaOptions extends StampOptions {
  /** A dimension, or a coordinate along one. Default: the valid time, within each forecast. */
  readonly along?: string;
}

/** Options of `accumulate`. */
export type AccumulateOptions = DeltaOptions & Pick<CumulativeSumOptions, "skipMissing">;

/** Refuses two values for one time, which forecasts of several runs can hold. */
function checkOneSeries({ kind, series }: TimeAnalysis): void {
  if (!kind.isMoving) checkDisjoint(series.samples, series.name, series.clock);
}

const named = (result: Cube, source: Cube, word: string): Cube =>
  result.varName ? result : result.with({ varName: suffixed(source, word) });

/**
 * As `cumulativeSum`, by default in time. Totals that already run on, and start again each day or
 * forecast, are taken apart first, and means of daily amounts are multiplied out.
 */
export function accumulate(cube: Cube, options: AccumulateOptions = {}): Cube {
  checkNumbers(cube, "cumulative sum", {});
  const { along = "time" } = options;
  if (along !== "time") return named(cumulativeSum(cube, { ...options, along }), cube, "cumsum");
  const totals = ofSeries(cube, options, (analysis) => {
    checkOneSeries(analysis);
    reportRunning(analysis, options);
    const { name } = analysis.time.coordinate;
    checkSummed(analysis, options);
    const amounts = analysis.kind.amount ? toAmount(analysis.cube) : separated(analysis);
    const steps = withoutSteps(amounts, analysis.series.samples[0].start);
    return cumulativeSum(steps, { ...options, along: name });
  });
  return named(totals, cube, "cumsum");
}

/**
 * As `difference`, by default in time. For running totals it gives the amount of each step, which
 * is right where they start again too.
 */
export function deltas(cube: Cube, options: DeltaOptions = {}): Cube {
  checkNumbers(cube, "difference", {});
  const { along = "time" } = options;
  if (along !== "time") return named(difference(cube, { along }), cube, "delta");
  const changes = ofSeries(cube, options, (analysis) => {
    const { kind, series, time } = analysis;
    checkOneSeries(analysis);
    reportRunning(analysis, options);
    const isRunning = kind.method === "sum" && series.samples.some(({ less }) => less);
    const steps = separated(analysis);
    if (isRunning) return steps;
    return difference(withoutSteps(steps, series.samples[0].start), {
      along: time.coordinate.name,
    });
  });
  return named(changes, cube, "delta");
}
