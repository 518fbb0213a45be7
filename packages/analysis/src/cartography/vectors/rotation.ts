import { sameCrs } from "@grib/geo";
import type { Cube } from "@grib/model";
import { fieldOperation, mapFields } from "../fields";
import { turningMatrices } from "./axes";
import type { Axes } from "./axes";

/** A change of axes. Both components of a vector share one, and so share its matrices. */
interface Rotation {
  readonly from: Axes;
  readonly to: Axes;
  /** Whether a vector whose length changes is made missing. */
  readonly keepsLength: boolean;
}

/** The most by which the length of a vector may change, as a fraction. */
const MOST_STRETCH = 1e-3;

const known = new WeakMap<Rotation, Float64Array>();

/** Gives one component of a vector along other axes. */
export const rotationOperation = fieldOperation<{ readonly turn: Rotation; readonly part: number }>(
  "analysis.turn-vector",
  (grid, { turn, part }) => {
    const matrices = known.get(turn) ?? turningMatrices(grid, turn.from, turn.to);
    known.set(turn, matrices);
    const [least, most] = [(1 - MOST_STRETCH) ** 2, (1 + MOST_STRETCH) ** 2];
    return ([u, v], output) => {
      for (let at = 0; at < output.length; at++) {
        const x = matrices[4 * at] * u[at] + matrices[4 * at + 1] * v[at];
        const y = matrices[4 * at + 2] * u[at] + matrices[4 * at + 3] * v[at];
        const before = u[at] * u[at] + v[at] * v[at];
        const after = x * x + y * y;
        const isStretched = turn.keepsLength && (after < least * before || after > most * before);
        output[at] = isStretched ? NaN : part === 0 ? x : y;
      }
    };
  },
);

/** Whether two sets of axes point the same way everywhere. */
export function sameAxes(first: Axes, second: Axes): boolean {
  return first === "rows" || second === "rows" ? first === second : sameCrs(first, second);
}

/** The values of a vector along other axes. Names are left as they are. */
export function turnVector(pair: readonly [Cube, Cube], turn: Rotation): [Cube, Cube] {
  if (sameAxes(turn.from, turn.to)) return [...pair];
  const turned = (part: number): Cube =>
    pair[part].with({ data: mapFields(rotationOperation, pair, { turn, part }) });
  return [turned(0), turned(1)];
}
