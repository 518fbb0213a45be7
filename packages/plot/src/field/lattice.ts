import type { Size } from "../svg/markup";

/** CSS pixels between the points at which a field is sampled for contours. */
const STEP = 1.5;
/** Points past each side of the frame, so that contours close out of sight. */
const MARGIN = 2;

/** Evenly spaced points over a frame, row by row. */
export interface Lattice extends Size {
  /** The position of each column and row in the frame. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** A position in the frame, from one that counts points, of which the first is at a half. */
  readonly place: (position: number) => number;
}

/** A field at the points of a lattice. */
export interface Samples {
  readonly lattice: Lattice;
  /** NaN where missing or outside. */
  readonly values: Float64Array;
  /** 1 within the grid and 0 outside it; NaN where the point is not on the Earth. */
  readonly inside: Float64Array;
}

/** The lattice over a frame. */
export function latticeOver({ width, height }: Size): Lattice {
  const place = (position: number): number => (position - 0.5 - MARGIN) * STEP;
  const along = (length: number): Float64Array =>
    new Float64Array(Math.ceil(length / STEP) + 1 + 2 * MARGIN).map((_, at) =>
      Math.max(0.01, Math.min(length - 0.01, place(at + 0.5))),
    );
  return { width, height, xs: along(width), ys: along(height), place };
}

/** Spreads values three points into the NaN around them. */
export function spread(values: Float64Array, { xs }: Lattice): Float64Array {
  const columns = xs.length;
  let current = values;
  for (let pass = 0; pass < 3; pass++) {
    const before = current;
    current = before.slice();
    for (let at = 0; at < before.length; at++) {
      if (!Number.isNaN(before[at])) continue;
      let [sum, count] = [0, 0];
      const column = at % columns;
      for (const step of [column > 0 ? -1 : 0, column < columns - 1 ? 1 : 0, -columns, columns]) {
        if (!Number.isFinite(before[at + step])) continue;
        sum += before[at + step];
        count++;
      }
      current[at] = sum / count;
    }
  }
  return current;
}
