import { GribError } from "@grib/errors";
import { type AnyArray, isLazy, lazy, type SameKind } from "../lazy";
import { formatShape, resolveAxes } from "../shape";
import { dense, type Scalar } from "../values";
import { broadcastTo } from "./broadcast";
import { concatenate } from "./concatenate";
import { index } from "./indexing";
import { flip } from "./rearrange";

/** For each leading axis: the elements to add at both ends, or before and after. */
export type Widths = readonly (number | readonly [before: number, after: number])[];

/** Options of `pad`. */
export interface PadOptions {
  /**
   * What surrounds `1 2 3`: `constant` (the default) puts `value`; `edge` gives `1 1|1 2 3|3 3`,
   * `wrap` `2 3|1 2 3|1 2`, `reflect` `3 2|1 2 3|2 1` and `symmetric` `2 1|1 2 3|3 2`.
   */
  readonly mode?: "constant" | "edge" | "wrap" | "reflect" | "symmetric";
  /** Default: missing. */
  readonly value?: Scalar;
}

/** The axes of a tripolar grid, whose edge at one end of y is folded so that its halves meet. */
export interface Tripolar {
  readonly x: number;
  readonly y: number;
  /** The end of y that is folded. Default: `last`. */
  readonly fold?: "first" | "last";
}

/** Options of `halo`. */
export interface HaloOptions {
  /** Axes whose ends join. */
  readonly cyclic?: readonly number[];
  readonly tripolar?: Tripolar;
}

const wrap = (at: number, length: number): number => ((at % length) + length) % length;

/** For each mode, the position whose value a position outside the axis takes. */
const SOURCES = {
  edge: (at: number, length: number): number => Math.min(length - 1, Math.max(0, at)),
  wrap,
  reflect: (at: number, length: number): number =>
    length === 1 ? 0 : length - 1 - Math.abs(wrap(at, 2 * length - 2) - (length - 1)),
  symmetric: (at: number, length: number): number =>
    Math.min(wrap(at, 2 * length), wrap(-1 - at, 2 * length)),
};

function resolveWidths(shape: readonly number[], widths: Widths): (readonly [number, number])[] {
  const pairs = widths.map((each) => (typeof each === "number" ? ([each, each] as const) : each));
  if (pairs.length <= shape.length && pairs.flat().every((n) => Number.isInteger(n) && n >= 0)) {
    return shape.map((_, axis) => pairs[axis] ?? [0, 0]);
  }
  const reason = `${JSON.stringify(widths)} must give whole widths from 0 up for the axes of ${formatShape(shape)}`;
  throw new GribError("invalid-argument", reason);
}

/** Extends axes with the array's own elements, from wherever `source` says. */
function extend(
  array: AnyArray,
  widths: Widths,
  source: (at: number, length: number, side: { axis: number; width: number }) => number,
): AnyArray {
  const selectors = resolveWidths(array.shape, widths).map(([before, after], axis) => {
    const length = array.shape[axis];
    if (before + after === 0) return null;
    if (length === 0)
      throw new GribError("invalid-argument", `axis ${axis} has no values to repeat`);
    return Array.from({ length: before + length + after }, (_, k) => {
      const at = k - before;
      if (at >= 0 && at < length) return at;
      return source(at, length, { axis, width: at < 0 ? before : after });
    });
  });
  return index(array, selectors);
}

/** Adds elements at the ends of axes: missing ones, unless the options say otherwise. */
export function pad<Input extends AnyArray>(
  array: Input,
  widths: Widths,
  options?: PadOptions,
): SameKind<Input>;
export function pad(array: AnyArray, widths: Widths, options: PadOptions = {}): AnyArray {
  const { mode = "constant", value = null } = options;
  if (mode !== "constant") {
    if (Object.hasOwn(SOURCES, mode)) return extend(array, widths, SOURCES[mode]);
    const known = ["constant", ...Object.keys(SOURCES)].join(", ");
    throw new GribError("invalid-argument", `there is no mode "${mode}"; use one of ${known}`);
  }
  const one = dense(value, [], array.dtype);
  const filler = isLazy(array) ? lazy(one) : one;
  return resolveWidths(array.shape, widths).reduce((inner, [before, after], axis) => {
    if (before + after === 0) return inner;
    const side = (width: number): AnyArray => broadcastTo(filler, inner.shape.with(axis, width));
    return concatenate([side(before), inner, side(after)], axis);
  }, array);
}

/** Gives the halo at the fold the rows that lie across it: the nearest first, each reversed. */
function acrossFold(
  array: AnyArray,
  widths: Widths,
  tripolar: Tripolar,
  cyclic: number[],
): AnyArray {
  const { shape } = array;
  const [x, y] = resolveAxes([tripolar.x, tripolar.y], shape.length);
  const { fold = "last" } = tripolar;
  const pairs = resolveWidths(shape, widths);
  if (cyclic.includes(y) || (fold !== "first" && fold !== "last") || pairs[x][0] !== pairs[x][1]) {
    const reason =
      'a fold is "first" or "last" on an axis that is not cyclic, with a halo as wide at both ends of x';
    throw new GribError("invalid-argument", reason);
  }
  const rows = (start: number, stop: number): AnyArray =>
    index(
      array,
      shape.map((_, axis) => (axis === y ? { start, stop } : null)),
    );
  const [first, last] = [pairs[y][0], shape[y] - pairs[y][1]];
  const parts =
    fold === "first"
      ? [flip(rows(0, first), [x, y]), rows(first, shape[y])]
      : [rows(0, last), flip(rows(last, shape[y]), [x, y])];
  return concatenate(parts, y);
}

/**
 * Adds a halo: from the far end on cyclic axes, from across the fold of a tripolar grid, and
 * elsewhere a copy of the outermost strip.
 */
export function halo<Input extends AnyArray>(
  array: Input,
  widths: Widths,
  options?: HaloOptions,
): SameKind<Input>;
export function halo(array: AnyArray, widths: Widths, options: HaloOptions = {}): AnyArray {
  const cyclic = resolveAxes(options.cyclic ?? [], array.shape.length);
  const extended = extend(array, widths, (at, length, { axis, width }) => {
    if (cyclic.includes(axis)) return wrap(at, length);
    if (width <= length) return at < 0 ? at + width : at - width;
    const reason = `a halo of ${width} is wider than axis ${axis}, whose length is ${length}`;
    throw new GribError("invalid-argument", reason);
  });
  return options.tripolar ? acrossFold(extended, widths, options.tripolar, cyclic) : extended;
}
