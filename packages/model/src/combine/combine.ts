import { findDifference } from "@grib/array";
import type { RunOptions } from "@grib/array";
import { GribError, option } from "@grib/errors";
import { align, squeezeCube } from "../cube/axes";
import type { Cube } from "../cube/cube";
import { assemble } from "./assemble";
import type { Mode } from "./assemble";
import type { Asking } from "./duplicates";
import { explain } from "./explain";
import type { Separation } from "./explain";
import type { CombineOptions } from "./options";
import { loadDomains } from "./load-domains";
import { firstInput, partition } from "./rounds";
import { traitsOf } from "./traits";
import { groupByVariable, identities } from "./variable";

function* join(cubes: readonly Cube[], mode: Mode, options: CombineOptions): Asking<Cube[]> {
  const { duplicates = "error" } = options;
  if (!["error", "first", "last", "separate"].includes(duplicates)) {
    const reason = `${option("duplicates")} must be error, first, last or separate, not ${duplicates}`;
    throw new GribError("invalid-argument", reason);
  }
  const results: { cube: Cube; place: number }[] = [];
  for (const variable of groupByVariable(cubes, options.ignore)) {
    const traits = variable.length > 1 ? traitsOf(variable.map((at) => cubes[at])) : [[]];
    for (const places of partition(variable, (_, at) => JSON.stringify([...traits[at]].sort()))) {
      const pieces = yield* assemble(
        places.map((at) => cubes[at]),
        mode,
        options,
      );
      for (const piece of pieces)
        results.push({ cube: piece.cube, place: places[firstInput(piece)] });
    }
  }
  return results.sort((a, b) => a.place - b.place).map(({ cube }) => cube);
}

function withoutReading<Result>(work: Asking<Result>): Result {
  for (;;) {
    const step = work.next(undefined);
    if (step.done) return step.value;
  }
}

function intoOne(cubes: readonly Cube[], mode: Mode, options: CombineOptions): Cube {
  const [first, second] = withoutReading(join(cubes, mode, options));
  if (!first) throw new GribError("invalid-argument", `there are no cubes to ${mode}`);
  if (!second) return first;
  throw new GribError("mismatch", explain(first, second, options.ignore, true).message);
}

/**
 * Joins whatever cubes belong together, along new axes or existing ones, in sorted order. Cubes
 * that do not join come back as they are: `whyApart` says why. It reads nothing.
 */
export function combine(cubes: readonly Cube[], options: CombineOptions = {}): Cube[] {
  return withoutReading(join(cubes, "combine", options));
}

/** Stacks cubes that differ in scalar coordinates into one cube with new axes, or says why not. */
export function merge(cubes: readonly Cube[], options: CombineOptions = {}): Cube {
  return intoOne(cubes, "merge", options);
}

/** Joins cubes along the axes that they have into one cube, or says why not. */
export function concatenate(cubes: readonly Cube[], options: CombineOptions = {}): Cube {
  return intoOne(cubes, "concatenate", options);
}

async function sameContents(pair: readonly [Cube, Cube], options: RunOptions): Promise<boolean> {
  const [a, b] = pair.map((cube) => squeezeCube(cube));
  const other = align(b.data, b.dimensions, a.dimensions);
  return (await findDifference(a.data, other, options)) === undefined;
}

/**
 * Like `combine`, but may read: repeats with identical values count once, and coordinates and
 * meshes that are still in their files are loaded to be compared. The data stays lazy.
 */
export async function combineAsync(
  cubes: readonly Cube[],
  options: CombineOptions & RunOptions = {},
): Promise<Cube[]> {
  const loaded = [...cubes];
  for (const places of groupByVariable(cubes, options.ignore)) {
    if (places.length < 2) continue;
    const group = await loadDomains(
      places.map((at) => cubes[at]),
      options,
    );
    places.forEach((at, i) => (loaded[at] = group[i]));
  }
  const work = join(loaded, "combine", options);
  let step = work.next();
  while (!step.done) step = work.next(await sameContents(step.value, options));
  return step.value;
}

/**
 * Why `combine` leaves cubes apart: each of its results against the one before it that has a name
 * or code in common. If no two have, against the first.
 */
export function whyApart(
  cubes: readonly Cube[],
  options: Pick<CombineOptions, "ignore"> = {},
): Separation[] {
  const results = combine(cubes, { ignore: options.ignore, duplicates: "separate" });
  const latest = new Map<string, Cube>();
  const related = results.flatMap((cube) => {
    const words = identities(cube);
    const earlier = words.map((word) => latest.get(word)).find(Boolean);
    for (const word of words) latest.set(word, cube);
    return earlier ? explain(earlier, cube, options.ignore) : [];
  });
  if (related.length > 0) return related;
  return results.slice(1).map((cube) => explain(results[0], cube, options.ignore));
}
