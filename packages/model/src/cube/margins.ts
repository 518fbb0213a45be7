import { expandDims, halo, pad, squeeze } from "@grib/array";
import type { Tripolar } from "@grib/array";
import { GribError } from "@grib/errors";
import { isCyclic } from "../coordinates/cyclic";
import { lengthOf, relayCube } from "./axes";
import type { Relayout } from "./axes";
import type { Cube } from "./cube";
import { takeRound } from "./rearrange";

/** What `haloCube` cannot tell from the coordinates. */
export interface CubeHaloOptions {
  /** Whether the ends of the axis join. Default: whether its dimension coordinate is cyclic. */
  readonly cyclic?: boolean;
  /** The axis is the y of a tripolar grid: its x axis, and the end at which it is folded. */
  readonly tripolar?: { readonly x: string; readonly fold?: Tripolar["fold"] };
}

/** Lays out anew every array that spans an axis. */
function extendAxis(cube: Cube, dimension: string, relay: Relayout): Cube {
  const spans = (from: readonly string[]): boolean => from.includes(dimension);
  return relayCube(cube, (from) => from, relay, spans);
}

function foldedHalo(cube: Cube, [y, x]: string[], width: number, fold: Tripolar["fold"]): Cube {
  return extendAxis(cube, y, (array, from) => {
    // What does not vary along x is folded along an axis of length one.
    const across = from.includes(x) ? array : expandDims(array, -1);
    const tripolar = { x: from.indexOf(x), y: from.indexOf(y), fold };
    const widths = from.map((name) => (name === y ? width : 0));
    const folded = halo(across, widths, { tripolar });
    return across === array ? folded : squeeze(folded, -1);
  });
}

/**
 * Adds `width` cells at both ends of an axis: from the far end if it is cyclic, from across the fold
 * of a tripolar grid, and otherwise a copy of the outermost cells.
 */
export function haloCube(
  cube: Cube,
  name: string,
  width: number,
  { cyclic, tripolar }: CubeHaloOptions = {},
): Cube {
  const dimension = cube.dimensionOf(name);
  const length = lengthOf(cube, dimension);
  if (!Number.isInteger(width) || width < 0 || width > length) {
    throw new GribError("invalid-argument", `a halo on ${name} must be 0 to ${length} cells wide`);
  }
  if (tripolar) {
    if (cyclic) throw new GribError("invalid-argument", `${name} cannot be both cyclic and folded`);
    return foldedHalo(cube, [dimension, cube.dimensionOf(tripolar.x)], width, tripolar.fold);
  }
  const coordinate = cube.dimensionCoordinate(dimension);
  if (coordinate && isCyclic(coordinate) && cyclic !== false) {
    return takeRound(cube, coordinate, -width, length + 2 * width);
  }
  const all = Array.from({ length }, (_, i) => i);
  const [first, last] = [all.slice(0, width), all.slice(length - width)];
  return cube.isel({
    [dimension]: cyclic ? [...last, ...all, ...first] : [...first, ...all, ...last],
  });
}

/** Adds missing cells before and after an axis. Its coordinates are missing there too. */
export function padCube(cube: Cube, name: string, widths: readonly [number, number]): Cube {
  const dimension = cube.dimensionOf(name);
  return extendAxis(cube, dimension, (array, from) =>
    pad(
      array,
      from.map((each) => (each === dimension ? widths : 0)),
    ),
  );
}
