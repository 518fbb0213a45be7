import { sameShape } from "@grib/array/internal";
import type { Coordinate, Cube } from "@grib/model";
import { componentOf as namedComponent, sameSurface } from "../../cartography/vectors/components";
import { isPosition } from "../grid-of";
import type { Placed } from "../grid-of";

/** What a cube's metadata says of it as one component of a horizontal vector. */
export interface Component {
  /** 0 for eastward or along x, 1 for northward or along y. */
  readonly axis: 0 | 1;
  /** What both components of one vector have in common. */
  readonly family: string;
  /** Whether it is along an axis of its grid, and not east or north. */
  readonly isGridRelative: boolean;
}

/** Whether a cube is a component of a vector, going by its names and GRIB's flag. */
export function componentOf(cube: Cube): Component | undefined {
  const named = namedComponent(cube);
  const family = named?.stems.find((stem) => stem !== undefined) ?? "";
  return named && { axis: named.part, family, isGridRelative: named.frame === "grid" };
}

/** Whether two cubes have the same levels, times and so on. Their grids may be staggered. */
export function sameButForGrid(a: Placed, b: Placed): boolean {
  const [first, second] = [a, b].map(({ cube, dimensions }) => {
    const isOther = (name: string): boolean => !dimensions.includes(name);
    const counts = (each: Coordinate): boolean =>
      each.dimensions.every(isOther) && !isPosition(each) && !each.isLazy;
    return {
      shape: cube.shape.filter((_, axis) => isOther(cube.dimensions[axis])),
      names: cube.dimensions.filter(isOther).join(),
      coordinates: cube.coordinates.filter(counts),
      methods: JSON.stringify(cube.cellMethods),
    };
  });
  const agrees = (one: Coordinate): boolean => {
    const other = second.coordinates.find(({ name }) => name === one.name);
    const spell = (each: Coordinate): string =>
      [each.units, each.isText ? each.labels : each.values, each.boundValues].join();
    return other !== undefined && spell(one) === spell(other);
  };
  return (
    sameShape(first.shape, second.shape) &&
    first.names === second.names &&
    first.methods === second.methods &&
    first.coordinates.length === second.coordinates.length &&
    first.coordinates.every(agrees)
  );
}

/** The other component of a cube's vector, if exactly one of some cubes is that. */
export function partnerOf(one: Placed, all: readonly Placed[]): Placed | undefined {
  const own = componentOf(one.cube);
  const partners = all.filter((other) => {
    const { family, axis, isGridRelative } = componentOf(other.cube) ?? {};
    const isOpposite = own && family === own.family && axis !== own.axis;
    return (
      isOpposite &&
      isGridRelative === own.isGridRelative &&
      other.cube.units === one.cube.units &&
      sameSurface(one.cube, other.cube) &&
      sameButForGrid(one, other)
    );
  });
  return partners.length === 1 ? partners[0] : undefined;
}
