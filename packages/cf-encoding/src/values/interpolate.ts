import { positions, regionShape } from "@grib/array";
import type { Operation } from "@grib/array";
import { acrossPatch, alongCurve, quadratic } from "./quadratic";
import type { Bend } from "./quadratic";

/** CF's methods of interpolation, each with the number of dimensions that it interpolates. */
export const METHODS: Readonly<Record<string, number | undefined>> = {
  linear: 1,
  bi_linear: 2,
  quadratic: 1,
  quadratic_latitude_longitude: 1,
  bi_quadratic_latitude_longitude: 2,
};

/** Values over some of the tie points' axes. An axis that they do not span has a stride of 0. */
export interface TieTable {
  readonly values: Float64Array;
  readonly stride: readonly number[];
  /** The axes on which there is a value for each subarea, and not for each tie point. */
  readonly bySubarea: readonly number[];
}

/** How to restore a subsampled coordinate (CF 8.3 and appendix J). */
export interface Interpolation {
  readonly method: string;
  /** The interpolated axes in ascending order, each with the positions of its tie points. */
  readonly axes: readonly { readonly axis: number; readonly indices: readonly number[] }[];
  /** One table, or latitude and longitude for the methods that need both. */
  readonly ties: readonly TieTable[];
  /** Which of them is wanted. */
  readonly component: number;
  /** By term. `cartesian` is 1 for the subareas that are interpolated in three dimensions. */
  readonly terms: Readonly<Record<string, TieTable | undefined>>;
  /** Whether the ties are of bounds, and the result has a last axis of vertices. */
  readonly bounds: boolean;
}

interface Place {
  /** The tie points before and after a cell, and the number of the subarea between them. */
  readonly ties: readonly [number, number];
  readonly subarea: number;
  /** How far between them the cell's point, lower bound and upper bound are. */
  readonly point: number;
  readonly edges: readonly [number, number];
}

/** Neighbouring tie points with adjacent indices are a break, and no subarea lies between them. */
function placesOf(indices: readonly number[]): Place[] {
  const places: Place[] = [];
  for (let k = 0, subarea = 0; k < indices.length; k++) {
    const [from, to = from + 1] = [indices[k], indices.at(k + 1)];
    if (to - from < 2) {
      places[from] ??= { ties: [k, k], subarea: 0, point: 0, edges: [0, 0] };
      continue;
    }
    // A bounds tie point is its cell's lower bound where an area starts, and else the upper.
    const edge = places[from] ? from + 1 : from;
    const along = (vertex: number): number => (vertex - edge) / (to + 1 - edge);
    for (let at = edge; at <= to; at++) {
      const point = (at - from) / (to - from);
      places[at] = { ties: [k, k + 1], subarea, point, edges: [along(at), along(at + 1)] };
    }
    subarea++;
  }
  return places;
}

const VERTICES = [
  [[0], [1]],
  [
    [0, 0],
    [0, 1],
    [1, 1],
    [1, 0],
  ],
];
const CORNERS = [VERTICES[0], [VERTICES[1][0], VERTICES[1][1], VERTICES[1][3], VERTICES[1][2]]];

function valueAt(
  how: Interpolation,
  position: readonly number[],
  places: readonly Place[],
): number {
  const pick = (table: TieTable | undefined, corner: readonly number[]): number => {
    if (!table) return 0;
    const at = [...position];
    how.axes.forEach(({ axis }, k) => {
      at[axis] = table.bySubarea.includes(axis) ? places[k].subarea : places[k].ties[corner[k]];
    });
    return table.values[table.stride.reduce((sum, step, axis) => sum + step * at[axis], 0)];
  };
  const rank = places.length - 1;
  const vertex = how.bounds ? VERTICES[rank][position[position.length - 1]] : undefined;
  const s = places.map((place, k) => (vertex ? place.edges[vertex[k]] : place.point));
  const corners = CORNERS[rank];
  const ties = corners.map((corner) => how.ties.map((table) => pick(table, corner)));
  const term = (name: string, corner = 0): number => pick(how.terms[name], corners[corner]);
  if (how.ties.length === 1) {
    const [a, b, c, d] = ties.flat();
    if (rank === 0) return quadratic(a, b, term("w"), s[0]);
    return quadratic(quadratic(a, c, 0, s[0]), quadratic(b, d, 0, s[0]), 0, s[1]);
  }
  const bend = (n: string, corner = 0): Bend => [term(`ce${n}`, corner), term(`ca${n}`, corner)];
  const cartesian = term("cartesian") === 1;
  if (rank === 0) return alongCurve(ties, bend(""), s[0], cartesian)[how.component];
  const bends = [bend("1"), bend("1", 2), bend("2"), bend("2", 1), bend("3")];
  return acrossPatch(ties, bends, s, cartesian)[how.component];
}

/** Interpolates a coordinate, or its bounds, between tie points. */
export const interpolateOperation: Operation<Interpolation> = {
  name: "cf.interpolate",
  async read({ parameters }, region, context) {
    const result = context.allocate("float64", regionShape(region));
    const tables = parameters.axes.map(({ indices }) => placesOf(indices));
    let next = 0;
    for (const within of positions(result.shape)) {
      if (next % 65536 === 0) await context.checkpoint();
      const position = within.map((at, axis) => at + region.start[axis]);
      const places = parameters.axes.map(({ axis }, k) => tables[k][position[axis]]);
      result.data[next++] = valueAt(parameters, position, places);
    }
    return result;
  },
};
