import { GribError } from "@grib/errors";
import { type Picks, span } from "../copy";
import type { DenseArray } from "../dense";
import { formatShape, resolveAxes } from "../shape";
import { toScalars, type TypedArray } from "../values";
import { picksOf } from "./picks";

/** Every `step`th position from `start` up to but not including `stop`, as in Python. */
export interface Slice {
  readonly start?: number;
  readonly stop?: number;
  readonly step?: number;
}

/**
 * What to take from one axis: a position (which drops the axis), a slice, a list of positions, a
 * boolean for each position, or `null` for everything. Negative positions count back from the end.
 */
export type Selector =
  | number
  | Slice
  | readonly number[]
  | readonly boolean[]
  | TypedArray
  | DenseArray
  | null
  | undefined;

/** Options of `index` and `assign`. */
export interface IndexOptions {
  /**
   * Axes whose ends join, like longitude. There positions wrap, and a slice may cross the seam:
   * both `{start: -2, stop: 3}` and `{start: length - 2, stop: 3}` take five elements.
   */
  readonly cyclic?: readonly number[];
}

/** The positions that selectors pick on every axis of a shape. */
export function resolveSelectors(
  shape: readonly number[],
  selectors: readonly Selector[],
  options: IndexOptions = {},
): Picks[] {
  if (selectors.length > shape.length) {
    const reason = `${selectors.length} selectors were given for the shape ${formatShape(shape)}`;
    throw new GribError("invalid-argument", reason);
  }
  const cyclic = resolveAxes(options.cyclic ?? [], shape.length);
  return shape.map((length, axis) =>
    resolve(selectors[axis], { axis, length, cyclic: length > 0 && cyclic.includes(axis) }),
  );
}

interface Axis {
  readonly axis: number;
  readonly length: number;
  readonly cyclic: boolean;
}

function resolve(selector: Selector, on: Axis): Picks {
  if (selector === null || selector === undefined) return span(0, on.length);
  if (typeof selector !== "object") return span(position(selector, on), 1);
  if ("length" in selector) return resolveList(Array.from<unknown>(selector), on);
  if ("stride" in selector) {
    if (selector.shape.length !== 1) throwInvalidSelector("an array that selects must be 1-d", on);
    const values = toScalars(selector);
    return resolveList(selector.dtype === "bool" ? values.map(Boolean) : values, on);
  }
  if ("plan" in selector) throwInvalidSelector("a lazy array cannot select; read it first", on);
  const stray = Object.keys(selector).find((key) => !["start", "stop", "step"].includes(key));
  if (stray !== undefined)
    throwInvalidSelector(`a slice has start, stop and step, but no "${stray}"`, on);
  return resolveSlice(selector, on);
}

function throwInvalidSelector(reason: string, { axis }: Axis): never {
  throw new GribError("invalid-argument", `axis ${axis}: ${reason}`);
}

function position(given: unknown, on: Axis): number {
  const at = typeof given === "bigint" ? Number(given) : given;
  const { length } = on;
  if (typeof at !== "number" || !Number.isInteger(at)) {
    throwInvalidSelector(`the index ${String(at)} is not a whole number`, on);
  }
  if (!on.cyclic && (at < -length || at >= length)) {
    throwInvalidSelector(`the index ${at} is out of range for a length of ${length}`, on);
  }
  return ((at % length) + length) % length;
}

function resolveList(list: readonly unknown[], on: Axis): Picks {
  if (list.length === 0 || !list.every((item) => typeof item === "boolean")) {
    return picksOf(list.map((item) => position(item, on)));
  }
  if (list.length !== on.length) {
    throwInvalidSelector(`${list.length} booleans were given for a length of ${on.length}`, on);
  }
  return picksOf(list.flatMap((wanted, at) => (wanted ? [at] : [])));
}

function resolveSlice({ start, stop, step = 1 }: Slice, on: Axis): Picks {
  const { length } = on;
  if (!Number.isInteger(step) || step === 0)
    throwInvalidSelector(`a slice cannot have a step of ${step}`, on);
  for (const end of [start, stop]) {
    if (end === undefined || Number.isInteger(end) || (!on.cyclic && Math.abs(end) === Infinity)) {
      continue;
    }
    throwInvalidSelector(`the end ${end} of a slice is not a whole number`, on);
  }
  const count = (from: number, to: number): number => Math.max(0, Math.ceil((to - from) / step));
  if (on.cyclic && start !== undefined && stop !== undefined) {
    const backwards = (stop - start) * step < 0;
    const turns = backwards ? Math.ceil(Math.abs(stop - start) / length) : 0;
    const end = stop + Math.sign(step) * turns * length;
    return picksOf(
      Array.from({ length: count(start, end) }, (_, k) => position(start + k * step, on)),
    );
  }
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (at: number): number => Math.min(high, Math.max(low, at < 0 ? at + length : at));
  const from = start === undefined ? (step > 0 ? low : high) : clamp(start);
  const to = stop === undefined ? (step > 0 ? high : low) : clamp(stop);
  return count(from, to) === 0 ? span(0, 0) : { start: from, step, length: count(from, to) };
}
