import { positions } from "@grib/array";
import { lengthOf, transposeCube } from "./axes";
import type { Cube } from "./cube";

/** The axes that have these names, or that the coordinates of these names span. */
function spannedBy(cube: Cube, names: readonly string[]): string[] {
  const spanned = names.flatMap((name) =>
    cube.dimensions.includes(name) ? name : cube.coordinate(name).dimensions,
  );
  return [...new Set(spanned)];
}

/** Each cube with one position on the named axes, in order. A scalar coordinate has one position. */
export function* slicesOver(cube: Cube, ...names: readonly string[]): Generator<Cube, void> {
  const over = spannedBy(cube, names);
  for (const position of positions(over.map((name) => lengthOf(cube, name)))) {
    yield cube.isel(Object.fromEntries(over.map((name, i) => [name, position[i]])));
  }
}

/** Each cube that has only the named axes, in the order named: every map, or every profile. */
export function slices(cube: Cube, ...names: readonly string[]): Generator<Cube, void> {
  const spanned = spannedBy(cube, names);
  const others = cube.dimensions.filter((name) => !spanned.includes(name));
  return slicesOver(transposeCube(cube, [...others, ...spanned]), ...others);
}
