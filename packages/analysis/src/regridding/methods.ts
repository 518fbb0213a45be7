import { throwInvalidArgument } from "../shared/invalid-argument";

/**
 * Bilinear; nearest on the sphere; conservative, of first or second order; or the mean of the
 * source's points in each cell.
 */
export type RegridMethod =
  "linear" | "nearest" | "conservative" | "conservative-2nd" | "point-in-cell";

/** The methods that work along any axes, and not only on the sphere. */
export const AXIS_METHODS = ["linear", "nearest", "conservative"] as const;

const METHODS: readonly RegridMethod[] = [...AXIS_METHODS, "conservative-2nd", "point-in-cell"];

/** Refuses a method that we do not have. */
export function checkMethod(method: string, known: readonly string[] = METHODS): void {
  if (!known.includes(method))
    throwInvalidArgument(`the method is one of ${known.join(", ")}, not "${method}"`);
}

/** Whether a method gives means over the target's cells, and not values at its points. */
export function givesCellMeans(method: RegridMethod): boolean {
  return method !== "linear" && method !== "nearest";
}
