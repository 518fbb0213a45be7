import type { Coordinate } from "../coordinates/coordinate";
import { renameDimensions } from "../cube/axes";
import type { Cube } from "../cube/cube";
import { listNames } from "../cube/names";
import { classify, inUnits } from "./comparable";
import type { Asking } from "./duplicates";
import { joinInterlocked } from "./interlocked";
import { areForecasts, axisNames, keysOf } from "./keys";
import type { CombineOptions } from "./options";
import { incidentalNames } from "./traits";
import { areTiles } from "./order";
import { firstInput, joinAll, named } from "./rounds";
import type { Piece } from "./rounds";

/** Which keys may be used: all, only scalars (`merge`) or only axes (`concatenate`). */
export type Mode = "combine" | "merge" | "concatenate";

/** Gives every cube the same names for its axes and the same units for its coordinates. */
export function conform(cubes: readonly Cube[], forecasts: boolean): Cube[] {
  const units = new Map<string, string>();
  return cubes.map((original) => {
    const cube = renameDimensions(original, axisNames(original, forecasts));
    const coordinates = cube.coordinates.map((coordinate) => {
      if (!units.has(coordinate.name)) units.set(coordinate.name, coordinate.units);
      return inUnits(coordinate, units.get(coordinate.name) ?? coordinate.units);
    });
    return coordinates.every((each, i) => each === cube.coordinates[i])
      ? cube
      : cube.with({ coordinates });
  });
}

/** Gives the axes back the names that they had in an input. */
function restoreNames(cube: Cube, original: Cube, forecasts: boolean): Cube {
  const pairs = Object.entries(axisNames(original, forecasts)).filter(
    ([old, name]) =>
      cube.dimensions.includes(name) &&
      !cube.dimensions.includes(old) &&
      (cube.findCoordinate(old)?.dimensions.length ?? 0) < 2,
  );
  return renameDimensions(cube, Object.fromEntries(pairs.map(([old, name]) => [name, old])));
}

/** Joins cubes of one quantity and structure as far as they go. `inputs` number the given cubes. */
export function* assemble(
  originals: readonly Cube[],
  mode: Mode,
  options: CombineOptions,
): Asking<Piece[]> {
  if (originals.length === 1) return [{ cube: originals[0], inputs: [0] }];
  const forecasts = areForecasts(originals);
  const cubes = conform(originals, forecasts);
  const every = (name: string): Coordinate[] => cubes.flatMap((cube) => named(cube, name) ?? []);
  const varies = (name: string): boolean => new Set(classify(every(name)).values()).size > 1;
  const keys = keysOf(cubes, forecasts, varies);
  const partial = new Set(
    [...incidentalNames(cubes)].filter((name) => every(name).length < cubes.length),
  );
  const usable = keys
    .filter(
      ({ name, role, isAxis }) =>
        (mode === "combine" || isAxis === (mode === "concatenate")) &&
        (role === "time" || varies(name)),
    )
    .map((key) =>
      key.role === "x" || key.role === "y"
        ? { ...key, isTiled: areTiles(every(key.name), key) }
        : key,
    );

  const dropped = new Set<string>();
  const context = { ...options, keys, partial, dropped };
  const pieces = yield* joinAll(
    cubes.map((cube, at) => ({ cube, inputs: [at] })),
    usable,
    context,
  );
  const whole = yield* joinInterlocked(pieces, usable, context);
  if (dropped.size > 0) {
    const what = listNames([...dropped]);
    const message = `${originals[0].name}: left out what differs among the joined cubes: ${what}`;
    options.onWarning?.({ code: "dropped-metadata", message, severity: "note" });
  }
  return (whole ? [whole] : pieces).map((piece) => {
    const untouched = piece.inputs.find((input) => cubes[input] === piece.cube) ?? -1;
    const original = originals[untouched < 0 ? firstInput(piece) : untouched];
    return {
      ...piece,
      cube: untouched < 0 ? restoreNames(piece.cube, original, forecasts) : original,
    };
  });
}
