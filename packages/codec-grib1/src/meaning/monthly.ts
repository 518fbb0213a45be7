import {
  axisOf,
  DAY,
  HOUR,
  marsLabel,
  monthAround,
  named,
  numberKey,
  seconds,
  secondsOf,
  timeMethod,
} from "@grib/codec-common/internal";
import type { Timing } from "@grib/codec-common/internal";
import type { CellMethod } from "@grib/model";
import type { Nature } from "@grib/tables";
import type { Duration } from "@grib/units";
import { era5Window, isEra5Land } from "./time-ranges";
import type { TimeKeys } from "./time-ranges";

/** ECMWF's streams of monthly means of daily means. Their amounts are per day. */
const DAILY_STREAMS = ["moda", "mdfa", "edmo", "ewmo", "wamd"];
/** Its streams of monthly means for each hour of the day. */
const SYNOPTIC_STREAMS = ["mnth", "edmm", "ewmm", "wamo"];

/** Whether a stream's fields cover calendar months. */
export function isMonthlyStream(stream: string | undefined): boolean {
  return stream !== undefined && [...DAILY_STREAMS, ...SYNOPTIC_STREAMS].includes(stream);
}

/** Indicators whose P1 and P2 bound the period themselves. */
const PLAIN_RANGES = [2, 3, 4, 5];
/** Indicators of means of periods, each from P1 to P2. */
const OF_PERIODS = [128, 130];

const SEASONAL_METHODS: Readonly<Record<string, string | undefined>> = {
  fcmax: "maximum",
  fcmin: "minimum",
  fcstdev: "standard_deviation",
};

/**
 * The date of a monthly mean is a label, and may lie on the eve of its month. It names no run, so
 * the month's start stands as the reference time.
 */
function wholeMonth(date: number) {
  const { start, end } = monthAround(date + DAY);
  return { reference: start, start, end };
}

/** The members of a lagged ensemble start on different days, and share one nominal start. */
function nominalStart({ local }: TimeKeys): number {
  const date = numberKey(local, "indexingDate") ?? 0;
  const time = numberKey(local, "indexingTime") ?? 0;
  const [year, month, day] = [Math.floor(date / 10_000), Math.floor(date / 100) % 100, date % 100];
  return secondsOf({ year, month, day, hour: Math.floor(time / 100), minute: time % 100 });
}

function seasonal(keys: TimeKeys): Timing | undefined {
  const { local } = keys;
  const nominal = nominalStart(keys);
  const digits = numberKey(local, "verifyingMonth") ?? 0;
  const month = monthAround(
    secondsOf({ year: Math.floor(digits / 100), month: digits % 100, day: 1 }),
  );
  if (Number.isNaN(month.start)) return undefined;
  const method = SEASONAL_METHODS[marsLabel(local, "type") ?? ""] ?? "mean";
  const every = seconds((numberKey(local, "averagingPeriod") ?? 0) * HOUR);
  return {
    interval: true,
    methods: [timeMethod(method, { every })],
    span: (date) => ({ reference: Number.isNaN(nominal) ? date : nominal, ...month }),
  };
}

/** The monthly mean of `mx2t` is a mean of maxima, and must not pass for the mean of `2t`. */
function extremeOf(nature: Nature, period: Duration | undefined): CellMethod[] {
  return nature === "maximum" || nature === "minimum" ? [timeMethod(nature, { period })] : [];
}

function daily({ definition, local, nature, span }: TimeKeys, stream: string): Timing {
  const { timeRangeIndicator, P1, P2 } = definition;
  const day = seconds(DAY);
  const isSampled = timeRangeIndicator === 113 || timeRangeIndicator === 123;
  const mean = timeMethod("mean", { every: isSampled ? span(P2) : undefined });
  const methods =
    nature === "accumulation"
      ? [timeMethod("sum", { period: day }), timeMethod("mean", { every: day })]
      : [...extremeOf(nature, era5Window(local)), mean];
  // This stream has a field for each range of steps.
  const facet = stream === "mdfa" ? { codes: { GRIB_P1: P1, GRIB_P2: P2 } } : undefined;
  return { interval: true, methods, facet, span: wholeMonth };
}

function synoptic({ definition, local, nature, span, timeOfDay }: TimeKeys): Timing {
  const { timeRangeIndicator, P1, P2 } = definition;
  const hasPeriod = OF_PERIODS.includes(timeRangeIndicator);
  const step = span(hasPeriod ? P2 : P1);
  const hour = (timeOfDay().hour + timeOfDay().minute / 60 + step.seconds / HOUR) % 24;
  const period = era5Window(local) ?? (hasPeriod ? span(P2 - P1) : undefined);
  const total = isEra5Land(local) ? seconds((hour || 24) * HOUR) : (period ?? step);
  const inner =
    nature === "accumulation" ? [timeMethod("sum", { period: total })] : extremeOf(nature, period);
  return {
    interval: true,
    methods: [...inner, timeMethod("mean", { every: seconds(DAY) })],
    facet: { axes: [axisOf(named("hour_of_day", "hours"), hour)] },
    span: wholeMonth,
  };
}

/** The times of ECMWF's monthly products, which the WMO table alone misreads. Else undefined. */
export function readMonthly(keys: TimeKeys): Timing | undefined {
  if (PLAIN_RANGES.includes(keys.definition.timeRangeIndicator)) return undefined;
  const stream = marsLabel(keys.local, "stream") ?? "";
  if (DAILY_STREAMS.includes(stream)) return daily(keys, stream);
  return SYNOPTIC_STREAMS.includes(stream) ? synoptic(keys) : seasonal(keys);
}
