import type { Coordinate } from "../coordinates/coordinate";
import { lengthOf } from "../cube/axes";
import type { Cube } from "../cube/cube";
import { classify, sameCells } from "./comparable";
import { chooseSlots } from "./duplicates";
import type { Asking } from "./duplicates";
import { joinCubes } from "./join";
import type { Key } from "./keys";
import type { CombineOptions } from "./options";
import { lengthClass, orderSlots } from "./order";
import type { Slot } from "./order";
import { isImplied, isRelease } from "./traits";

/** A cube on its way to being joined, with the places of the inputs that it is made of. */
export interface Piece {
  readonly cube: Cube;
  readonly inputs: readonly number[];
}

/** What holds throughout the joining of one quantity. */
export interface JoinContext extends CombineOptions {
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

/** The coordinate of exactly this name. */
export function named(cube: Cube, name: string): Coordinate | undefined {
  return cube.coordinates.find((coordinate) => coordinate.name === name);
}

/** Groups pieces that agree in all that does not follow the key. With none, the repeats. */
function agreeing(pieces: readonly Piece[], key: Key | undefined, context: JoinContext): Piece[][] {
  const fixed = pieces.map(({ cube }) =>
    cube.coordinates.filter(
      (each) =>
        !(key ? key.followers.has(each.name) : isRelease(each)) &&
        !context.partial.has(each.name) &&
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

/** A scalar in which rivals for one cell differ, so that they are not repeats after all. */
function tellingLabel(
  cubes: readonly Cube[],
  cells: readonly Slot[][],
  key: Key,
): string | undefined {
  for (const [first, ...rivals] of cells) {
    for (const rival of rivals) {
      const label = cubes[first.cube].coordinates.find((own) => {
        const other = named(cubes[rival.cube], own.name);
        const scalars = own.shape.length === 0 && other?.shape.length === 0;
        return scalars && own.name !== key.name && !isRelease(own) && !sameCells(own, other);
      });
      if (label) return label.name;
    }
  }
  return undefined;
}

function* joinAlong(
  pieces: readonly Piece[],
  key: Key,
  context: JoinContext,
): Asking<readonly Piece[]> {
  if (pieces.length < 2) return pieces;
  const cubes = pieces.map(({ cube }) => cube);
  const leaders = cubes.map((cube) => cube.coordinate(key.name));
  const cells = orderSlots(leaders, key);
  const label = cells && tellingLabel(cubes, cells, key);
  const slots = cells && !label && (yield* chooseSlots(cubes, key.name, cells, context));
  if (slots) {
    const cube =
      slots.length === 1 ? cubes[slots[0].cube] : joinCubes(cubes, slots, { ...context, key });
    return [{ cube, inputs: pieces.flatMap(({ inputs }) => inputs) }];
  }
  // Two labels make two series, as do days and months. Other rivals leave no safe pairing.
  const values = label ? cubes.map((cube) => named(cube, label)) : [];
  const classes = classify(values.filter((each) => each !== undefined));
  const kinds = partition(pieces, (_, at) =>
    label ? values[at] && classes.get(values[at]) : lengthClass(leaders[at]),
  );
  const results: (readonly Piece[])[] = [];
  if ((cells && !label) || kinds.length === 1) return pieces;
  for (const kind of kinds) results.push(yield* joinAlong(kind, key, context));
  return results.flat();
}

function* dropRepeats(pieces: readonly Piece[], context: JoinContext): Asking<readonly Piece[]> {
  if (pieces.length < 2) return pieces;
  const cubes = pieces.map(({ cube }) => cube);
  const key = context.keys.find(({ name }) => cubes.every((cube) => named(cube, name)?.size === 1));
  const rivals = cubes.map((_, cube) => ({ cube, at: 0, point: NaN, start: NaN, end: NaN }));
  const slots = yield* chooseSlots(cubes, key?.name ?? "", [rivals], context);
  if (!slots) return pieces;
  return [{ cube: cubes[slots[0].cube], inputs: pieces.flatMap(({ inputs }) => inputs) }];
}

/** Joins along each key in turn, again and again, until nothing more joins. */
export function* joinAll(
  start: readonly Piece[],
  order: readonly Key[],
  context: JoinContext,
): Asking<readonly Piece[]> {
  let pieces = start;
  for (let before = Infinity; pieces.length > 1 && pieces.length < before;) {
    before = pieces.length;
    for (const key of [...order, undefined]) {
      if (pieces.length < 2) break;
      const next: (readonly Piece[])[] = [];
      for (const group of agreeing(pieces, key, context)) {
        next.push(yield* key ? joinAlong(group, key, context) : dropRepeats(group, context));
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
