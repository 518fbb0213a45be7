import type { TimeSpan } from "@grib/units";

/** The intervals of a series that lie in one period. */
export interface PeriodSamples {
  readonly period: TimeSpan;
  readonly samples: readonly TimeSpan[];
}

function isLastStepAlone({ period, samples }: PeriodSamples): boolean {
  return samples.length === 1 && samples[0].end === period.end && samples[0].start > period.start;
}

/**
 * Whether a period is there only because intervals are dated at their ends. A download of January
 * starts with the rain dated 1 January 00:00, which is all that it has of December.
 */
export function isFirstMidnight(own: PeriodSamples, next: PeriodSamples | undefined): boolean {
  if (next?.period.start !== own.period.end || !isLastStepAlone(own)) return false;
  const [length, usual] = [own, next].map(({ samples: [{ start, end }] }) => end - start);
  // Months are not dated at their ends, and a step that is cut short is a result already.
  return length > 0 && length <= 86400 && length >= usual && !isLastStepAlone(next);
}
