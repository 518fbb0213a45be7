import { unsuitable } from "@grib/errors";
import { variableNames } from "@grib/model";
import type { Cube } from "@grib/model";

/** How alike two cubes are; 0 for different quantities. Names count first, then shape and levels. */
function likeness(a: Cube, b: Cube): number {
  const same = (of: (cube: Cube) => unknown) =>
    Number(of(a) !== undefined && String(of(a)) === String(of(b)));
  const theirs = variableNames(b);
  const names =
    Number(variableNames(a).some((name) => theirs.includes(name))) + same(({ name }) => name);
  if (names === 0) return 0;
  const scalars = (cube: Cube) => cube.coordinates.filter(({ size }) => size === 1).map(String);
  const shared = scalars(a).filter((text) => scalars(b).includes(text)).length;
  return (
    4 *
      (names +
        2 * same(({ varName }) => varName) +
        same(({ codes }) => codes.GRIB_baseName ?? codes.GRIB_shortName)) +
    same(({ shape }) => shape) +
    same(({ cellMethods }) => cellMethods.map(({ method }) => method)) +
    shared / 100
  );
}

/** Those of some cubes that are most like a given one. None where all are other quantities. */
export function likestOf(cube: Cube, others: readonly Cube[]): Cube[] {
  const scores = others.map((other) => likeness(cube, other));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return best > 0 ? others.filter((_, i) => scores[i] === best) : [];
}

/** The one among some cubes that is the same quantity. `role` names them in an error: `the base`. */
export function counterpart(cube: Cube, others: readonly Cube[], role: string): Cube {
  const found = likestOf(cube, others);
  if (found.length === 1) return found[0];
  const names = others.map(({ varName, name }) => varName ?? name).join(", ");
  const reason = `${role} has no single match for ${cube.varName ?? cube.name}; it has ${names}`;
  throw unsuitable(reason);
}
