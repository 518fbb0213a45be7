import type { GribReading } from "../framing/reading";
import type { Timing } from "./timing";

/** Whether a field is a plain total over its interval. */
export function isTotal({ methods }: Pick<Timing, "methods">): boolean {
  return methods.length === 1 && methods[0].method === "sum" && !methods[0].intervals;
}

/** Applies the user's word on accumulations to what the headers say. */
export function overrideAccumulation(timing: Timing, told: GribReading["accumulation"]): Timing {
  if (!told || !isTotal(timing)) return timing;
  const partial = {
    ...timing.partial,
    codes: { ...timing.partial?.codes, GRIB_accumulation: told },
  };
  if (told === "interval") return { ...timing, partial };
  const span = (date: number) => {
    const { reference, start, end } = timing.span(date);
    return { reference, start: Math.min(reference, start), end };
  };
  return { ...timing, partial, span };
}
