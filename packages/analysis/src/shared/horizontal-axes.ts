import type { Coordinate, Cube } from "@grib/model";

/** Whether a coordinate places values on the map. */
export function isHorizontal({ axis, grid, mesh }: Coordinate): boolean {
  return axis === "X" || axis === "Y" || grid !== undefined || mesh !== undefined;
}

/** The axes that a cube's positions on the Earth run along, in the cube's order. */
export function horizontalAxes({ dimensions, coordinates }: Cube): string[] {
  const spanned = coordinates.filter(isHorizontal).flatMap((each) => each.dimensions);
  return dimensions.filter((name) => spanned.includes(name));
}
