import { GribError } from "@grib/errors";
import type { TimeAxis } from "@grib/model";
import { briefDate } from "@grib/model/internal";
import type { Clock } from "@grib/model/internal";
import type { Span } from "./periods";

/** What a series says about one instant or one interval. */
export interface Sample extends Span {
  /** The index on the time axis of the value that holds it. */
  readonly index: number;
  /**
   * For a part of a running total or mean, the earlier value of the same run that has to be taken
   * from it, and the start of that run.
   */
  readonly less?: { readonly index: number; readonly from: number };
  /** For a moving window, the instant whose day or month it belongs to. */
  readonly centre?: number;
}

/** `2019-03-01T06:00 to 2019-03-01T12:00`, on a series' own clock. */
export function describeSpan({ start, end }: Span, clock: Clock): string {
  return [...new Set([start, end])].map((at) => briefDate(at, clock)).join(" to ");
}

/** The instant by which a sample is sorted into a period. */
export function placeOf({ start, end, centre = (start + end) / 2 }: Sample): number {
  return centre;
}

/** Whether the times are intervals. Bounds of no length say no more than the points. */
export function hasIntervals({ bounds }: TimeAxis): boolean {
  return bounds?.some((bound, i) => i % 2 === 1 && bound > bounds[i - 1]) ?? false;
}

/** Every value of a series as a sample, in order of time. Intervals of no length are left out. */
export function samplesOf(time: TimeAxis): Sample[] {
  const bounds = hasIntervals(time) ? time.bounds : undefined;
  // Allocate once and avoid sorting: growing or sorting a list takes several times its size.
  const { points } = time;
  const samples = new Array<Sample>(points.length);
  let count = 0;
  let isInOrder = true;
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    const start = bounds ? bounds[2 * index] : point;
    const end = bounds ? bounds[2 * index + 1] : point;
    if (Number.isNaN(start + end)) {
      throw new GribError(
        "inconsistent",
        `step ${index + 1} of ${time.coordinate.name} has no time`,
      );
    }
    if (bounds && end <= start) continue;
    isInOrder &&= count === 0 || start > samples[count - 1].start;
    // Engines keep integers inside the record, which halves a long series' samples.
    const areSmall = (start | 0) === start && (end | 0) === end;
    samples[count++] = areSmall ? { index, start: start | 0, end: end | 0 } : { index, start, end };
  }
  samples.length = count;
  return isInOrder ? samples : samples.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Turns intervals that start together (0-6 h, 0-12 h, …) into the parts between their ends. */
export function differenceRuns(samples: readonly Sample[]): Sample[] {
  const parts = samples.map((sample, i) => {
    const earlier = samples[i - 1];
    if (i === 0 || earlier.start !== sample.start || earlier.end === sample.end) return sample;
    return { ...sample, start: earlier.end, less: { index: earlier.index, from: sample.start } };
  });
  return parts.sort((a, b) => a.start - b.start);
}

/** Refuses ordered samples of which two cover the same time, since that time would count twice. */
export function checkDisjoint(samples: readonly Sample[], name: string, clock: Clock): void {
  for (let i = 1; i < samples.length; i++) {
    const a = samples[i - 1];
    const b = samples[i];
    if (b.start >= a.end && b.start > a.start) continue;
    const what =
      a.start === b.start && a.end === b.end
        ? `two values for ${describeSpan(a, clock)}`
        : `values for ${describeSpan(a, clock)} and for ${describeSpan(b, clock)}, which overlap`;
    throw new GribError(
      "ambiguous",
      `${name} has ${what}; select one run, or steps that follow one another`,
    );
  }
}

/** Whether ordered samples are of one length and each starts later, as a moving window's do. */
export function isSliding(samples: readonly Sample[]): boolean {
  const length = samples[0].end - samples[0].start;
  return samples.every(
    ({ start, end }, i) => end - start === length && (i === 0 || start > samples[i - 1].start),
  );
}

/** The most common length of the samples, and whether all have it. */
export function usualLength(samples: readonly Span[]): { length: number; uniform: boolean } {
  const first = samples[0].end - samples[0].start;
  if (samples.every(({ start, end }) => end - start === first))
    return { length: first, uniform: true };
  const counts = new Map<number, number>();
  for (const { start, end } of samples) counts.set(end - start, (counts.get(end - start) ?? 0) + 1);
  const [[length]] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return { length, uniform: false };
}
