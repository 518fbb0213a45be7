import { contiguous } from "./copy";
import type { DenseArray } from "./dense";
import { elementwise } from "./elementwise/apply";
import { checkTolerance, type Tolerance } from "./elementwise/masks";
import { type AnyArray, read } from "./lazy";
import type { RunOptions } from "./plan/executor";
import { readBlocks } from "./scan";
import { formatShape, sameShape } from "./shape";
import { index } from "./structure/indexing";
import { elementAt } from "./values";

/** Options of the comparisons of whole arrays. */
export interface EqualityOptions extends Tolerance {
  /** Also require the same element type. Default: only the values count. */
  readonly sameType?: boolean;
}

function layoutDifference(a: AnyArray, b: AnyArray, options: EqualityOptions): string | undefined {
  checkTolerance(options);
  if (!sameShape(a.shape, b.shape)) {
    return `the shapes differ: ${formatShape(a.shape)} and ${formatShape(b.shape)}`;
  }
  const comparable = (a.dtype === "string") === (b.dtype === "string");
  if (a.dtype === b.dtype || (comparable && !options.sameType)) return undefined;
  return `the types differ: ${a.dtype} and ${b.dtype}`;
}

/** True where both values are close, or both are missing. */
function agreement(a: AnyArray, b: AnyArray, tolerance: Tolerance): AnyArray {
  return elementwise("matches", a, b, ...checkTolerance(tolerance));
}

/** Whether two arrays in memory have the same shape, values and missing values. */
export function sameValues(a: DenseArray, b: DenseArray, options: EqualityOptions = {}): boolean {
  if (layoutDifference(a, b, options)) return false;
  const agrees = agreement(a, b, options);
  return "data" in agrees && !(contiguous(agrees).data as Uint8Array).includes(0);
}

/** One way in which two arrays differ, in words, or `undefined` if they are equal. It streams. */
export async function findDifference(
  a: AnyArray,
  b: AnyArray,
  options: EqualityOptions & RunOptions = {},
): Promise<string | undefined> {
  const layout = layoutDifference(a, b, options);
  if (layout) return layout;
  for await (const { region, values } of readBlocks(agreement(a, b, options), options)) {
    const at = (values.data as Uint8Array).indexOf(0);
    if (at < 0) continue;
    const { shape, stride } = values;
    const place = region.start.map((k, axis) => k + (Math.floor(at / stride[axis]) % shape[axis]));
    const show = async (array: AnyArray): Promise<string> => {
      const value = elementAt(await read(index(array, place), options));
      if (value === null || Number.isNaN(value)) return "missing";
      return typeof value === "string" ? JSON.stringify(value) : String(value);
    };
    return `the values at ${formatShape(place)} differ: ${await show(a)} and ${await show(b)}`;
  }
  return undefined;
}

/** Whether two arrays of any kind have the same shape, values and missing values. It streams. */
export async function equals(
  a: AnyArray,
  b: AnyArray,
  options?: EqualityOptions & RunOptions,
): Promise<boolean> {
  return (await findDifference(a, b, options)) === undefined;
}
