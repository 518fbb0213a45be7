import { lengthOf } from "../cube/axes";
import type { Cube } from "../cube/cube";
import type { Asking } from "./duplicates";
import type { Key } from "./keys";
import { orderSlots } from "./order";
import { joinAll, named } from "./rounds";
import type { JoinContext, Piece } from "./rounds";

/** The number of distinct cells along a key; NaN if the cubes do not all have it as a key. */
function cellCount(cubes: readonly Cube[], key: Key): number {
  const leaders = cubes.flatMap((cube) => {
    const leader = named(cube, key.name);
    return leader && !leader.isLazy && leader.dimensions.every((name) => name === key.name)
      ? leader
      : [];
  });
  if (leaders.length < cubes.length) return NaN;
  return orderSlots(leaders, { ...key, role: "other" })?.length ?? NaN;
}

function cut(piece: Piece, { name }: Key): Piece[] {
  const length = lengthOf(piece.cube, name);
  if (length === 1) return [piece];
  return Array.from({ length }, (_, at) => ({ ...piece, cube: piece.cube.isel({ [name]: [at] }) }));
}

/**
 * Tiles can fill a box although no two of them join, as bricks do in a pinwheel. If these have just
 * enough cells to fill theirs, they are cut into rows along the longest key, which always join.
 */
export function* joinInterlocked(
  pieces: readonly Piece[],
  keys: readonly Key[],
  context: JoinContext,
): Asking<Piece | undefined> {
  if (pieces.length < 3 || keys.length < 2 || keys.some(({ isTiled }) => isTiled === false))
    return undefined;
  const cubes = pieces.map(({ cube }) => cube);
  const counts = new Map(keys.map((key) => [key, cellCount(cubes, key)]));
  const box = [...counts.values()].reduce((cells, count) => cells * count, 1);
  const held = cubes.map((cube) =>
    keys.reduce((cells, { name }) => cells * lengthOf(cube, name), 1),
  );
  if (held.reduce((sum, cells) => sum + cells) !== box) return undefined;

  const order = keys.toSorted((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
  const rows = order.slice(1).reduce((all, key) => all.flatMap((piece) => cut(piece, key)), pieces);
  const joined = yield* joinAll(rows, order, { ...context, duplicates: "separate" });
  if (joined.length > 1) return undefined;
  // Single cells have no direction, so an axis that was cut has lost its own.
  const [{ cube, inputs }] = joined;
  const descending = order.filter(
    ({ name }) =>
      cube.coordinate(name).direction > 0 &&
      cubes.some((each) => each.coordinate(name).direction < 0),
  );
  const turned = cube.isel(Object.fromEntries(descending.map(({ name }) => [name, { step: -1 }])));
  return { cube: turned, inputs: [...new Set(inputs)] };
}
