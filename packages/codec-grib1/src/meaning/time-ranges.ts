import {
  after,
  between,
  ECMWF,
  HOUR,
  instantAt,
  seconds,
  SHARED_TIME_UNITS,
  timeMethod,
  times,
  unknownTiming,
} from "@grib/codec-common/internal";
import type { HeaderKeys } from "@grib/codec-common";
import type { TimeUnits, Timing } from "@grib/codec-common/internal";
import { amountWindow, marsProduct, withTrueRange } from "@grib/codec-common/internal/ecmwf";
import type { Nature } from "@grib/tables";
import type { Duration } from "@grib/units";
import { NCEP } from "../sections/local";
import type { ProductDefinition } from "../sections/product-definition";

/** Table 4. */
export const TIME_UNITS: TimeUnits = {
  ...SHARED_TIME_UNITS,
  13: seconds(15 * 60),
  14: seconds(30 * 60),
  254: seconds(1),
};

/** What the times of a field are worked out from. */
export interface TimeKeys {
  readonly definition: Omit<ProductDefinition, "hour" | "minute">;
  /** The headers' time of day. A meaning that never asks is shared by the fields of all hours. */
  readonly timeOfDay: () => Pick<ProductDefinition, "hour" | "minute">;
  readonly local: HeaderKeys;
  readonly nature: Nature;
  /** So many of the header's unit of time. */
  readonly span: (count: number) => Duration;
}

/** The statistic that a parameter is, whatever its headers say. */
export const METHOD_OF_NATURE: Readonly<Record<Nature, string | undefined>> = {
  instant: undefined,
  accumulation: "sum",
  mean: "mean",
  maximum: "maximum",
  minimum: "minimum",
};

const NONE = /* @__PURE__ */ seconds(0);
const JMA = 34;

function plus(a: Duration, b: Duration): Duration {
  return { seconds: a.seconds + b.seconds, months: a.months + b.months };
}

/** Older ECMWF files mark a total as an instant, and only the parameter tells. */
function instant(step: Duration, { nature, local }: TimeKeys): Timing {
  if (nature !== "accumulation") return instantAt(step);
  const window = amountWindow(marsProduct(local));
  const from = window && step.seconds >= window ? plus(step, seconds(-window)) : NONE;
  return between(from, step, [timeMethod("sum")]);
}

/** A statistic from P1 to P2. Producers use indicators 2 and 4 for maxima too. */
function range(method: string | undefined, { definition, nature, span }: TimeKeys): Timing {
  const implied = nature === "accumulation" ? (method ?? "sum") : METHOD_OF_NATURE[nature];
  const chosen = method === "mean" || method === "difference" ? method : (implied ?? method);
  return between(span(definition.P1), span(definition.P2), chosen ? [timeMethod(chosen)] : []);
}

function sampleCount({ definition }: TimeKeys): number {
  const missing = definition.numberMissingFromAveragesOrAccumulations ?? 0;
  return definition.numberIncludedInAverage + missing;
}

/** A statistic of N samples from P1 on. It runs to one interval after the last. */
function series(method: string, every: Duration, keys: TimeKeys): Timing {
  const from = keys.span(keys.definition.P1);
  if (keys.nature === "accumulation" && keys.definition.P1 > 0) {
    return ofPeriods(method, { from: NONE, to: from, every, inner: "sum" }, keys);
  }
  const to = plus(from, times(every, sampleCount(keys)));
  return between(from, to, [timeMethod(method, { every })]);
}

interface Periods {
  readonly from: Duration;
  readonly to: Duration;
  readonly every: Duration;
  readonly inner: string;
}

/** A statistic of N periods, each of which is a statistic itself. */
function ofPeriods(method: string, { from, to, every, inner }: Periods, keys: TimeKeys): Timing {
  const period = plus(to, times(from, -1));
  const adjoin = period.seconds === every.seconds && period.months === every.months;
  const methods =
    adjoin && inner === method
      ? [timeMethod(method)]
      : [timeMethod(inner, { period }), timeMethod(method, { every })];
  return between(from, plus(to, times(every, Math.max(0, sampleCount(keys) - 1))), methods);
}

/** A mean of periods from P1 to P2: one every so many hours, or one after another. */
const meanOfPeriods = (spacing: number | "successive", stated?: string) => (keys: TimeKeys) => {
  const { P1, P2 } = keys.definition;
  const every = spacing === "successive" ? keys.span(P2 - P1) : seconds(spacing * HOUR);
  const inner = stated ?? METHOD_OF_NATURE[keys.nature] ?? "mean";
  return ofPeriods("mean", { from: keys.span(P1), to: keys.span(P2), every, inner }, keys);
};

/** The mean over N years of the period P2 from the reference time. */
function climatology(keys: TimeKeys): Timing {
  const years = {
    seconds: 0,
    months: 12 * Math.max(0, keys.definition.numberIncludedInAverage - 1),
  };
  const methods = [
    { ...timeMethod("mean"), within: "years" },
    { ...timeMethod("mean"), over: "years" },
  ];
  const length = keys.span(keys.definition.P2);
  return {
    interval: true,
    climatological: true,
    methods,
    span: (reference) => ({
      reference,
      start: reference,
      end: after(after(reference, years), length),
    }),
  };
}

type Indicators = Readonly<Record<number, ((keys: TimeKeys) => Timing) | undefined>>;

const everyP2 = (method: string) => (keys: TimeKeys) =>
  series(method, keys.span(keys.definition.P2), keys);

/** Table 5. */
const WMO_INDICATORS: Indicators = {
  0: (keys) => instant(keys.span(keys.definition.P1), keys),
  1: (keys) => instant(keys.span(keys.definition.P1), keys),
  2: (keys) => range(undefined, keys),
  3: (keys) => range("mean", keys),
  4: (keys) => range("sum", keys),
  5: (keys) => range("difference", keys),
  6: ({ definition: { P1, P2 }, span }) => between(span(-P1), span(-P2), [timeMethod("mean")]),
  7: ({ definition: { P1, P2 }, span }) => between(span(-P1), span(P2), [timeMethod("mean")]),
  10: (keys) => instant(keys.span(keys.definition.P1 * 256 + keys.definition.P2), keys),
  51: climatology,
  113: everyP2("mean"),
  114: everyP2("sum"),
  115: everyP2("mean"),
  116: everyP2("sum"),
  117: ({ definition, span }) => ({
    ...instantAt(span(definition.P1)),
    partial: { outerMethods: [{ method: "mean", coordinates: ["forecast_reference_time"] }] },
  }),
  118: everyP2("variance"),
  119: everyP2("standard_deviation"),
  123: everyP2("mean"),
  124: everyP2("sum"),
};

const JMA_INDICATORS: Indicators = { 128: meanOfPeriods(24), 130: meanOfPeriods("successive") };

const ECMWF_INDICATORS: Indicators = {
  ...JMA_INDICATORS,
  133: (keys) => series("mean", keys.span(keys.definition.P1 % 24 || 24), keys),
};

/** Table 5 of NCEP's Office Note 388. */
const NCEP_INDICATORS: Indicators = {
  128: meanOfPeriods(24, "sum"),
  129: meanOfPeriods("successive", "sum"),
  130: meanOfPeriods(24, "mean"),
  131: meanOfPeriods("successive", "mean"),
  137: meanOfPeriods(6, "sum"),
  138: meanOfPeriods(6, "mean"),
  139: meanOfPeriods(12, "sum"),
  140: meanOfPeriods(12, "mean"),
};

const LOCAL_INDICATORS: Readonly<Record<number, Indicators | undefined>> = {
  [NCEP]: NCEP_INDICATORS,
  [JMA]: JMA_INDICATORS,
  [ECMWF]: ECMWF_INDICATORS,
};

/** The times that the time range indicator states. */
export function readTimeRange(keys: TimeKeys, trustHeaders: boolean): Timing {
  const { timeRangeIndicator, unitOfTimeRange, P1, P2, centre } = keys.definition;
  const local = LOCAL_INDICATORS["marsClass" in keys.local ? ECMWF : centre] ?? {};
  const read = WMO_INDICATORS[timeRangeIndicator] ?? local[timeRangeIndicator];
  const hasUnit = TIME_UNITS[unitOfTimeRange] !== undefined || (P1 === 0 && P2 === 0);
  if (!read || !hasUnit) {
    const stated = { timeRangeIndicator, unitOfTimeRange, P1, P2 };
    const codes = Object.fromEntries(Object.entries(stated).map(([k, v]) => [`GRIB_${k}`, v]));
    const what = read
      ? `unit of time ${unitOfTimeRange}`
      : `time range indicator ${timeRangeIndicator}`;
    return unknownTiming({ codes }, what);
  }
  return trustHeaders ? read(keys) : withTrueRange(read(keys), marsProduct(keys.local));
}
