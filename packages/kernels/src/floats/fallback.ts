import type { Fold } from "../linear/band";

/** How values go into running results. The fold `weight` adds the weight of each valid value. */
export interface ValueFold {
  readonly fold: Fold | "weight";
  readonly weight: number;
}

/** The fallback of assembly/floats.ts in plain TypeScript. It gives the same bits. */
export function foldPlainly(
  values: Float32Array | Float64Array,
  { fold, weight }: ValueFold,
  target: Float64Array,
): boolean {
  let complete = true;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (Number.isNaN(value)) complete = false;
    else if (fold === "sum") target[at] += weight * value;
    else if (fold === "weight") target[at] += weight;
    else if (fold === "minimum" ? value < target[at] : value > target[at]) target[at] = value;
  }
  return complete;
}
