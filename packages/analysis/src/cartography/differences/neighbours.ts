import { gridShape } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { BoxTree, chordSquared } from "@grib/geo/internal";
import { SAME_PLACE } from "../../regridding/weights/scattered";

/** Lists the points around a point, at most `most` of them. */
export interface Neighbours {
  readonly most: number;
  readonly of: (point: number) => readonly number[];
}

/** Two rings of a triangular mesh, and enough for a paraboloid on any other. */
const NEAREST = 12;

/** The other points of a block of 3 × 3, which is moved inwards at the edges. */
function blockNeighbours([rows, columns]: readonly number[]): Neighbours {
  const corner = (at: number, length: number): number => Math.max(0, Math.min(length - 3, at - 1));
  return {
    most: 8,
    of(point) {
      const first =
        corner(Math.floor(point / columns), rows) * columns + corner(point % columns, columns);
      const found: number[] = [];
      for (let k = 0; k < 9; k++) {
        const other = first + Math.floor(k / 3) * columns + (k % 3);
        if (other !== point) found.push(other);
      }
      return found;
    },
  };
}

function nearestNeighbours(places: Float64Array): Neighbours {
  const tree = new BoxTree(places, 3);
  // The next point is mostly among points as dense as the last, so the search starts at that reach.
  let reach = 1e-3;
  const found: number[] = [];
  const chords: number[] = [];
  return {
    most: NEAREST,
    of(point) {
      const centre = tree.point(point);
      const [x, y, z] = centre;
      if (Number.isNaN(x)) return [];
      for (found.length = 0; found.length < NEAREST && reach < 4; reach *= 1.5) {
        found.length = chords.length = 0;
        tree.some([x - reach, y - reach, z - reach, x + reach, y + reach, z + reach], (other) => {
          const chord = chordSquared(centre, tree.point(other));
          if (chord < SAME_PLACE || chord > reach * reach) return;
          let at = found.length;
          for (; at > 0 && chords[at - 1] > chord; at--) {
            found[at] = found[at - 1];
            chords[at] = chords[at - 1];
          }
          found[at] = other;
          chords[at] = chord;
          found.length = chords.length = Math.min(NEAREST, found.length);
        });
      }
      reach = 1.1 * Math.sqrt(chords.at(-1) ?? 1);
      return found;
    },
  };
}

/** The neighbours of a grid's points, whose places in space are given as x, y and z in turn. */
export function neighboursOf(grid: Grid, places: Float64Array): Neighbours {
  const shape = gridShape(grid);
  return shape.length === 2 ? blockNeighbours(shape) : nearestNeighbours(places);
}
