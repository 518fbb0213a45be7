import type { Warning } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";
import { renameDimensions } from "../cube/axes";
import type { Cube } from "../cube/cube";
import { listNames } from "../cube/names";
import { classify, inUnits } from "./comparable";
import { chooseSlots } from "./duplicates";
import type { Asking } from "./duplicates";
import { joinCubes, lengthOf } from "./join";
import { areForecasts, axisNames, keysOf } from "./keys";
import type { Key } from "./keys";
import type { CombineOptions } from "./options";
import { lengthClass, orderSlots } from "./order";
import { incidentalNames, isImplied, isRelease } from "./traits";

/** A cube on its way to being joined, with the places of the inputs that it is made of. */
export interface Piece {
  readonly cube: Cube;
  readonly inputs: readonly number[];
}

/** Which keys may be used: all, only scalars (`merge`) or only axes (`concatenate`). */
export type Mode = "combine" | "merge" | "concatenate";

interface Job extends CombineOptions {
  readonly keys: readonly Key[];
  /** Coordinates that some of the cubes lack, and that therefore cannot keep them apart. */
  readonly partial: ReadonlySet<string>;
  readonly dropped: Set<string>;
}

/** Items with equal keys, in order of first appearance. */
export function partition<Item>(
  items: readonly Item[],
  keyOf: (item: Item, at: number) => unknown,
): Item[][] {
  const groups = new Map<unknown, Item[]>();
  items.forEach((item, at) => {
    const key = keyOf(item, at);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  });
  return [...groups.values()];
}

function named(cube: Cube, name: string): Coordinate | undefined {
  return cube.coordinates.find((coordinate) => coordinate.name === name);
}

/** Groups pieces that agree in all that does not follow the key. With none, the repeats. */
function agreeing(pieces: readonly Piece[], key: Key | undefined, job: Job): Piece[][] {
  const fixed = pieces.map(({ cube }) =>
    cube.coordinates.filter(
      (each) =>
        !(key ? key.followers.has(each.name) : isRelease(each)) &&
        !job.partial.has(each.name) &&
        !isImplied(cube, each),
    ),
  );
  const byName = partition(fixed.flat(), ({ name }) => name);
  const classes = new Map(byName.flatMap((coordinates) => [...classify(coordinates)]));
  return partition(pieces, ({ cube }, at) => {
    const leader = key && named(cube, key.name);
    if (key && (!leader || leader.isLazy || leader.dimensions.some((name) => name !== key.name)))
      return at;
    const long = (names: readonly string[]): string[] =>
      names.filter((name) => name !== key?.name && lengthOf(cube, name) !== 1);
    const axes = long(cube.dimensions).map((name) => `${name} ${lengthOf(cube, name)}`);
    const cells = fixed[at].map(
      (each) => `${each.name} ${classes.get(each)} ${long(each.dimensions).join()}`,
    );
    return JSON.stringify([axes.sort(), cells.sort()]);
  });
}

function* joinAlong(pieces: readonly Piece[], key: Key, job: Job): Asking<readonly Piece[]> {
  if (pieces.length < 2) return pieces;
  const cubes = pieces.map(({ cube }) => cube);
  const leaders = cubes.map((cube) => cube.coordinate(key.name));
  const cells = orderSlots(leaders, key);
  // With one cell this key tells nothing apart: another one will, or the cubes are repeats.
  if (cells?.length === 1) return pieces;
  const slots = cells && (yield* chooseSlots(cubes, key.name, cells, job));
  if (slots) {
    const cube = joinCubes(cubes, slots, { ...job, key });
    return [{ cube, inputs: pieces.flatMap(({ inputs }) => inputs) }];
  }
  // Days and months make two series. Rivals that are to stay separate leave no safe pairing.
  const kinds = partition(pieces, (_, at) => lengthClass(leaders[at]));
  const results: (readonly Piece[])[] = [];
  if (cells || kinds.length === 1) return pieces;
  for (const kind of kinds) results.push(yield* joinAlong(kind, key, job));
  return results.flat();
}

function* dropRepeats(pieces: readonly Piece[], job: Job): Asking<readonly Piece[]> {
  if (pieces.length < 2) return pieces;
  const cubes = pieces.map(({ cube }) => cube);
  const key = job.keys.find(({ name }) => cubes.every((cube) => named(cube, name)?.size === 1));
  const rivals = cubes.map((_, cube) => ({ cube, at: 0, point: NaN, start: NaN, end: NaN }));
  const slots = yield* chooseSlots(cubes, key?.name ?? "", [rivals], job);
  if (!slots) return pieces;
  return [{ cube: cubes[slots[0].cube], inputs: pieces.flatMap(({ inputs }) => inputs) }];
}

function* joinAll(
  start: readonly Piece[],
  order: readonly Key[],
  job: Job,
): Asking<readonly Piece[]> {
  let pieces = start;
  for (let before = Infinity; pieces.length > 1 && pieces.length < before;) {
    before = pieces.length;
    for (const key of [...order, undefined]) {
      if (pieces.length < 2) break;
      const next: (readonly Piece[])[] = [];
      for (const group of agreeing(pieces, key, job)) {
        next.push(yield* key ? joinAlong(group, key, job) : dropRepeats(group, job));
      }
      pieces = next.flat().sort((a, b) => firstInput(a) - firstInput(b));
    }
  }
  return pieces;
}

/** The place of the earliest input in a piece. */
export function firstInput({ inputs }: Piece): number {
  return inputs.reduce((least, input) => Math.min(least, input));
}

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
  const usable = keys.filter(
    ({ name, role, isAxis }) =>
      (mode === "combine" || isAxis === (mode === "concatenate")) &&
      (role === "time" || varies(name)),
  );

  // Uneven tiles can interlock when joined along one axis first, and not along another.
  let best: { pieces: readonly Piece[]; warnings: Warning[]; dropped: Set<string> } | undefined;
  const start = cubes.map((cube, at) => ({ cube, inputs: [at] }));
  for (let first = 0; !best || (best.pieces.length > 1 && first < usable.length); first++) {
    const warnings: Warning[] = [];
    const dropped = new Set<string>();
    const job = { ...options, keys, partial, dropped, onWarning: (w: Warning) => warnings.push(w) };
    const pieces = yield* joinAll(start, [...usable.slice(first), ...usable.slice(0, first)], job);
    // A whole series is worth more than fewer cubes, so only complete success displaces the first.
    if (!best || pieces.length === 1) best = { pieces, warnings, dropped };
  }
  if (best.dropped.size > 0) {
    const message = `${originals[0].name}: left out what differs among the joined cubes: ${listNames([...best.dropped])}`;
    best.warnings.push({ code: "dropped-metadata", message, severity: "note" });
  }
  for (const warning of best.warnings) options.onWarning?.(warning);
  return best.pieces.map((piece) => {
    const untouched = piece.inputs.find((input) => cubes[input] === piece.cube) ?? -1;
    const original = originals[untouched < 0 ? firstInput(piece) : untouched];
    return {
      ...piece,
      cube: untouched < 0 ? restoreNames(piece.cube, original, forecasts) : original,
    };
  });
}
