import { GribError } from "@grib/errors";
import { isLatitude, isLongitude } from "../coordinates/axis";
import type { Coordinate } from "../coordinates/coordinate";
import { periodOf, shiftCells } from "../coordinates/cyclic";
import type { Cube } from "../cube/cube";
import { cellLocator } from "../grids/cell-positions";
import type { Condition } from "./condition";
import { isRange, isSingle, matchCells } from "./match";
import { intervalOf, scaleOf, turnInto } from "./scale";

/** What is kept of one axis. */
export interface Pick {
  readonly mask: Uint8Array;
  /** Whether one value was asked for, so that the axis goes if one cell is left. */
  readonly single?: boolean;
  /** The axis's periodic coordinate, moved by whole turns into the range that was asked for. */
  readonly wrapped?: Coordinate;
}

/** What is kept of each axis that is cut; `undefined` when nothing is kept. */
export type Picks = ReadonlyMap<string, Pick> | undefined;

/** The positions of an indexed grid's cells are lazy, but follow from their numbers. */
function withPositions(cube: Cube, coordinate: Coordinate): Coordinate {
  const index = cube.coordinates.find(({ grid }) => grid);
  const grid = index?.grid;
  if (!coordinate.isLazy || !index || (grid?.kind !== "reduced" && grid?.kind !== "healpix")) {
    return coordinate;
  }
  const names =
    grid.crs.kind === "latitude_longitude"
      ? [isLongitude(coordinate), isLatitude(coordinate)]
      : [coordinate.name === "grid_longitude", coordinate.name === "grid_latitude"];
  const part = names.indexOf(true);
  if (part < 0) return coordinate;
  const locate = cellLocator(grid);
  return coordinate.with({ points: index.values.map((cell) => locate(cell)[part]) });
}

function wrap(cube: Cube, coordinate: Coordinate, condition: Condition): Coordinate | undefined {
  const [dimension] = coordinate.dimensions;
  const alone = cube.coordinates.every(
    (other) => !(other.axis === "Y" && other.dimensions.includes(dimension)),
  );
  if (!alone || !periodOf(coordinate) || !isRange(condition)) return undefined;
  const scale = scaleOf(coordinate);
  const interval = intervalOf(scale, condition);
  return shiftCells(coordinate.with({ role: undefined }), (_, i) => turnInto(scale, interval, i));
}

/** What a condition on one of a cube's coordinates keeps. */
export function pickBy(cube: Cube, stored: Coordinate, condition: Condition): Picks {
  const coordinate = withPositions(cube, stored);
  const mask = matchCells(coordinate, condition);
  if (!mask.includes(1)) return undefined;
  const { dimensions, shape, name } = coordinate;
  if (dimensions.length === 1) {
    const wrapped = wrap(cube, coordinate, condition);
    return new Map([[dimensions[0], { mask, single: isSingle(coordinate, condition), wrapped }]]);
  }
  const masks = shape.map((length) => new Uint8Array(length));
  mask.forEach((kept, flat) => {
    for (let axis = shape.length - 1; kept && axis >= 0; axis--) {
      masks[axis][flat % shape[axis]] = 1;
      flat = Math.floor(flat / shape[axis]);
    }
  });
  const count = (flags: Uint8Array): number => flags.reduce((sum, kept) => sum + kept, 0);
  if (count(mask) !== masks.reduce((cells, each) => cells * count(each), 1)) {
    throw new GribError(
      "unsupported",
      `the chosen cells of ${name} do not form a block of ${dimensions.join(" and ")}; ` +
        "select along those axes, or join them first with flattenCube",
    );
  }
  return new Map(dimensions.map((dimension, axis) => [dimension, { mask: masks[axis] }]));
}

/** What both keep. */
export function intersect(first: Picks, second: Picks): Picks {
  if (!first || !second) return undefined;
  const both = new Map(first);
  for (const [dimension, pick] of second) {
    const other = first.get(dimension) ?? pick;
    const mask = pick.mask.map((kept, i) => kept & other.mask[i]);
    if (!mask.includes(1)) return undefined;
    const wrapped = pick.wrapped ?? other.wrapped;
    both.set(dimension, { mask, single: pick.single || other.single, wrapped });
  }
  return both;
}

function soleAxis(cuts: readonly ReadonlyMap<string, Pick>[], word: string): string | undefined {
  const cut = cuts.flatMap((picks) => [...picks].filter(([, { mask }]) => mask.includes(0)));
  const names = [...new Set(cut.map(([dimension]) => dimension))];
  if (names.length < 2) return names[0];
  const reason = `"${word}" across ${names.join(" and ")} would keep cells that form no cube`;
  throw new GribError("unsupported", reason);
}

/** What any keeps. They may cut one axis only. */
export function unite(options: readonly Picks[]): Picks {
  const found = options.filter((picks) => picks !== undefined);
  if (found.length < 2) return found[0];
  if (found.some((picks) => soleAxis([picks], "or") === undefined)) return new Map();
  const dimension = soleAxis(found, "or") ?? "";
  const masks = found.flatMap((picks) => picks.get(dimension)?.mask ?? []);
  const mask = masks[0].map((_, i) => Number(masks.some((each) => each[i])));
  return new Map([[dimension, { mask }]]);
}

/** What is not kept. It may cut one axis only. */
export function invert(picks: Picks): Picks {
  if (!picks) return new Map();
  const dimension = soleAxis([picks], "not") ?? "";
  const mask = picks.get(dimension)?.mask.map((kept) => 1 - kept);
  return mask && new Map([[dimension, { mask }]]);
}

function positionsOf({ mask, wrapped }: Pick, direction: number): number[] {
  const positions: number[] = [];
  mask.forEach((kept, i) => kept && positions.push(i));
  if (!wrapped) return positions;
  const { values } = wrapped;
  positions.sort((a, b) => (values[a] - values[b]) * (direction || 1));
  // A grid that has both 0 and 360 would give that meridian twice.
  return positions.filter((at, i) => values[at] !== values[positions[i - 1]]);
}

/** Cuts a cube. */
export function applyPicks(cube: Cube, picks: NonNullable<Picks>, keepAxes = false): Cube {
  let source = cube;
  const selectors: [string, number | number[]][] = [];
  for (const [dimension, pick] of picks) {
    const { wrapped, single, mask } = pick;
    const positions = positionsOf(pick, wrapped ? cube.coordinate(wrapped.name).direction : 1);
    if (wrapped) source = source.withCoordinate(wrapped);
    if (single && !keepAxes && positions.length === 1) selectors.push([dimension, positions[0]]);
    else if (positions.length < mask.length || positions.some((at, i) => at !== i)) {
      selectors.push([dimension, positions]);
    }
  }
  return source.isel(Object.fromEntries(selectors));
}
