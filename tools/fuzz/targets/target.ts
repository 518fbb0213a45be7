import { size } from "@grib/array";
import { isGribError } from "@grib/errors";
import { summarize } from "@grib/model";
import type { Cube } from "@grib/model";

/** A parser, with the valid inputs that its cases are made from. */
export interface Target {
  readonly isText?: boolean;
  samples(): Promise<readonly (Uint8Array | string)[]> | readonly (Uint8Array | string)[];
  /** Does with an input what users would. It may throw a `GribError` and nothing else. */
  run(input: Uint8Array): unknown;
}

/** A header may lawfully claim more values than this, and reading them is then no fault. */
const MOST_READ = 2 ** 20;

/** The input as text. */
export const textOf = (input: Uint8Array): string => new TextDecoder().decode(input);

/** Runs every step, so that one refusal does not hide the next fault, then throws the first refusal. */
export async function eachOf(steps: readonly (() => unknown)[]): Promise<void> {
  let refusal: Error | undefined;
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      if (!isGribError(error)) throw error;
      refusal ??= error;
    }
  }
  if (refusal) throw refusal;
}

/** Summarises cubes, and reads their values and coordinates. */
export function useCubes(cubes: readonly Cube[]): Promise<void> {
  return eachOf(
    cubes.flatMap((cube) => [
      () => summarize(cube),
      () => size(cube.shape) <= MOST_READ && cube.read(),
      ...cube.coordinates.map((each) => () => size(each.shape) <= MOST_READ && each.load()),
    ]),
  );
}
