import { bandRegions, cutAxis } from "../plan/chunks";
import type { Plan, Region } from "../plan/plan";
import { regionShape, regionsBetween, regionSize } from "../plan/region";
import { size } from "../shape";

/** Values to read at a time where the chunks are small: a block then stays in the cache. */
const BLOCK_VALUES = 2 ** 17;

// The kernel loads and stores a point's state once for a block, so it wants many steps in one. Along
// the last axis it wants many rows, which it takes side by side.
const KERNEL_STEPS = 32;
const KERNEL_ROWS = 8;
/** The block for which it pays to read fields in bands, and the most where they come whole. */
const BANDED_VALUES = 2 ** 20;
const DEEP_VALUES = 2 ** 22;

/** How a reduction reads: boxes of the other axes, each so many steps at a time. */
export interface Tiling {
  /** Each has length 1 on the reduced axis. */
  readonly tiles: readonly Region[];
  /** The size of the largest tile. */
  readonly points: number;
  readonly steps: number;
}

/** What memory allows. */
export interface TileLimits {
  readonly points: number;
  readonly blockValues: number;
}

function longest(chunks: readonly number[]): number {
  return chunks.reduce((a, b) => Math.max(a, b), 1);
}

function tiling(tiles: readonly Region[], chunkSteps: number, limits: TileLimits): Tiling {
  const points = tiles.reduce((most, tile) => Math.max(most, regionSize(tile)), 1);
  const values = Math.min(Math.max(BLOCK_VALUES, chunkSteps * points), limits.blockValues);
  return { tiles, points, steps: Math.max(1, Math.floor(values / points)) };
}

/** Tiles of whole chunks of the input, so that each chunk is read once, as far as memory allows. */
export function chunkTiles(
  input: Plan,
  axis: number,
  area: Region,
  limits: TileLimits & { readonly leastPoints?: number },
): Tiling {
  const shape = regionShape(area);
  const chunkSteps = longest(input.chunks[axis]);
  const sides = shape.map((length, each) => Math.min(length, longest(input.chunks[each])));
  const most = Math.min(limits.points, limits.blockValues);
  const wanted = Math.min(most, Math.max(BLOCK_VALUES / chunkSteps, limits.leastPoints ?? 0));
  const fitting = (points: number, each: number): number =>
    Math.max(1, Math.floor(points / (size(sides) / sides[each])));
  for (let each = shape.length - 1; each >= 0; each--) {
    sides[each] = Math.min(shape[each], Math.max(sides[each], fitting(wanted, each)));
  }
  for (let each = 0; each < shape.length; each++) {
    sides[each] = Math.min(sides[each], fitting(most, each));
  }
  const cuts = sides.map((side, each) =>
    cutAxis(input.chunks[each], [area.start[each], area.stop[each]], side),
  );
  return tiling([...regionsBetween(cuts)], chunkSteps, limits);
}

/** The length of the last axis before any axes were joined. Whole rows are read with no copy. */
function rowLength(plan: Plan): number {
  const isJoined = plan.operation.rearranges && plan.inputs.length === 1;
  return isJoined ? rowLength(plan.inputs[0]) : (plan.shape.at(-1) ?? 1);
}

/**
 * The same, with blocks shaped for the vector kernel. `inBands` says that part of a stored field is
 * as cheap to read as its share, and `slots` is the size of a point's state.
 */
export function kernelTiles(
  input: Plan,
  {
    axis,
    inBands,
    slots,
  }: { readonly axis: number; readonly inBands: boolean; readonly slots: number },
  area: Region,
  limits: TileLimits,
): Tiling {
  const values = Math.min(inBands ? BANDED_VALUES : DEEP_VALUES, limits.blockValues);
  const chunkSteps = longest(input.chunks[axis]);
  const isLast = size(input.shape.slice(axis + 1)) === 1;
  if (inBands) {
    const depth = isLast ? Math.min(chunkSteps, values / KERNEL_ROWS) : KERNEL_STEPS;
    const tiles = [...bandRegions(input.chunks, area, Math.min(values / depth, limits.points))];
    const { points } = tiling(tiles, 1, limits);
    const steps = Math.max(1, Math.floor(values / points));
    const row = isLast ? rowLength(input) : 1;
    return { tiles, points, steps: steps > row ? steps - (steps % row) : steps };
  }
  const rows = isLast ? Math.min(KERNEL_ROWS, values / chunkSteps) : 0;
  const usual = chunkTiles(input, axis, area, { ...limits, leastPoints: rows });
  const steps = Math.floor(Math.min(KERNEL_STEPS, slots, values / usual.points));
  return { ...usual, steps: Math.max(usual.steps, steps) };
}

/**
 * Tiles that are each an unbroken stretch of one stored field, whose axes are those from `fieldAxis`
 * on. They cover the area, widened to whole rows where it has several.
 */
export function fieldTiles(
  input: Plan,
  { axis, fieldAxis }: { readonly axis: number; readonly fieldAxis: number },
  area: Region,
  limits: TileLimits,
): Tiling {
  const split = regionShape(area).findIndex((length, each) => each >= fieldAxis && length > 1);
  const isWidened = (each: number): boolean => split >= 0 && each > split;
  const cover = {
    start: area.start.map((at, each) => (isWidened(each) ? 0 : at)),
    stop: area.stop.map((at, each) => (isWidened(each) ? input.shape[each] : at)),
  };
  const most = Math.min(
    size(regionShape(cover).slice(fieldAxis)),
    limits.points,
    limits.blockValues,
  );
  return tiling([...bandRegions(input.chunks, cover, most)], longest(input.chunks[axis]), limits);
}
