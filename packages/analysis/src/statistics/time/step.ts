import { daysLater, localLength, monthsLater, nearestMonths, timesIn } from "@grib/model/internal";
import type { Clock } from "@grib/model/internal";
import type { Duration } from "@grib/units";
import { monthLengths } from "./periods";
import type { Span } from "./periods";
import { usualLength } from "./samples";
import type { Sample } from "./samples";

/** How long the samples of a series are. */
export interface Step {
  /** What a whole sample covers: nothing for instants, and whole months for monthly values. */
  readonly step: Duration;
  /** The usual length of a sample in seconds. */
  readonly length: number;
  /** Whether all samples have that length. */
  readonly uniform: boolean;
  /** Whether each sample is one step, or less where the data begins or ends. */
  readonly isEven: boolean;
}

/** The fraction by which a calendar month's length may differ between two time zones. */
const MONTH_SLACK = 0.005;

/** The seconds of a span. */
export const lengthOf = ({ start, end }: Span): number => end - start;

/** Whether no sample ends where this one starts. */
function followsGap(samples: readonly Span[], i: number): boolean {
  return i === 0 || samples[i - 1].end < samples[i].start;
}

/** Whether a sample may be cut short: it is at an end or a gap, or overlaps as moving windows do. */
function isAtBreak(samples: readonly Span[], i: number): boolean {
  const overlaps = i > 0 && samples[i - 1].end > samples[i].start;
  return overlaps || i + 1 === samples.length || [i, i + 1].some((at) => followsGap(samples, at));
}

function monthlyStep(samples: readonly Span[], longest: Span, clock: Clock): Duration | undefined {
  if (lengthOf(longest) < monthLengths(clock.calendar).least - 86400) return undefined;
  const step = { months: nearestMonths(longest, clock), seconds: 0 };
  const shares = samples.map((sample) => timesIn(sample, step, clock));
  if (shares.every((share) => share === 1)) return step;
  const isMonths =
    samples.some((sample) => lengthOf(sample) !== lengthOf(longest)) &&
    shares.some((share) => share > 1 - MONTH_SLACK) &&
    shares.every(
      (share, i) => Math.abs(share - 1) < MONTH_SLACK || (share < 1 && isAtBreak(samples, i)),
    );
  return isMonths ? step : undefined;
}

/** The length on the clock of samples, such as local days, that differ only by summer time. */
function localStep(samples: readonly Sample[], clock: Clock): number | undefined {
  if (typeof clock.zone === "number") return undefined;
  const lengths = samples.map((sample) => localLength(sample, clock));
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  const isEven = lengths.every((each, i) => each === longest || isAtBreak(samples, i));
  return isEven && !samples.some(({ less }) => less) ? longest : undefined;
}

/** Finds the step of ordered samples. */
export function stepOf(samples: readonly Sample[], clock: Clock): Step {
  const { length, uniform } = usualLength(samples);
  const longest = samples.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  const monthly = monthlyStep(samples, longest, clock);
  if (monthly) return { step: monthly, length: lengthOf(longest), uniform, isEven: true };
  const local = uniform ? undefined : localStep(samples, clock);
  if (local) return { step: { seconds: local, months: 0 }, length: local, uniform, isEven: true };
  const isEven =
    uniform ||
    samples.every(
      (sample, i) =>
        !sample.less && (lengthOf(sample) === lengthOf(longest) || isAtBreak(samples, i)),
    );
  const seconds = isEven ? lengthOf(longest) : length;
  return { step: { seconds, months: 0 }, length: seconds, uniform, isEven };
}

/** Where each sample would start if the data had not begun within it. */
export function wholeStarts(samples: readonly Sample[], shape: Step, clock: Clock): number[] {
  const { step, uniform, isEven } = shape;
  return samples.map(({ start, end }, i) => {
    const isCut = isEven && !uniform && followsGap(samples, i) && samples.at(i + 1)?.start === end;
    if (!isCut || timesIn({ start, end }, step, clock) > 1 - MONTH_SLACK * Math.sign(step.months)) {
      return start;
    }
    if (step.months > 0) return monthsLater(end, -step.months, clock);
    const days = step.seconds / 86400;
    return Number.isInteger(days) ? daysLater(end, -days, clock) : end - step.seconds;
  });
}

/** The running totals after a gap that cover more than a step, for want of the ones before them. */
export function longStarts(series: Step & { readonly samples: readonly Sample[] }): Set<Sample> {
  const { samples, length, isEven } = series;
  if (isEven || !samples.some(({ less }) => less)) return new Set();
  const long = new Set(
    samples.filter((each, i) => lengthOf(each) > length && followsGap(samples, i)),
  );
  return long.size < samples.length / 2 ? long : new Set();
}
