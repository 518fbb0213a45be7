import type { Coordinate, Cube } from "@grib/model";

/** The number of positions on some of a cube's axes. */
export function countOver(cube: Cube, dimensions: readonly string[]): number {
  return dimensions.reduce((count, name) => count * cube.shape[cube.dimensions.indexOf(name)], 1);
}

/** From a row-major position on the `leading` axes to the place of a coordinate's value there. */
export function indexer(
  cube: Cube,
  leading: readonly string[],
  { dimensions }: Coordinate,
): (position: number) => number {
  const axes = dimensions.map((name) => ({
    length: countOver(cube, [name]),
    stride: countOver(cube, leading.slice(leading.indexOf(name) + 1)),
  }));
  return (position) => {
    let index = 0;
    for (const { length, stride } of axes)
      index = index * length + (Math.floor(position / stride) % length);
    return index;
  };
}
