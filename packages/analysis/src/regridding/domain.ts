import { reshape, transpose } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { sameShape } from "@grib/array/internal";
import { withoutFrame } from "@grib/codes/internal";
import { gridSize } from "@grib/geo";
import type { Ellipsoid, Grid } from "@grib/geo";
import { gridDomain } from "@grib/model";
import type { Coordinate, Cube, FieldDomain } from "@grib/model";
import { replaceAxes, withoutRanges } from "@grib/model/internal";
import type { Box } from "../cartography/areas/cut";
import { isPosition, placedGrid } from "./grid-of";
import type { Placed } from "./grid-of";
import type { RegridTarget } from "./options";
import { checkTargetSize, namedGrid } from "./targets";

/** A target's grid, and the axes and coordinates that results get. */
export interface Target {
  readonly grid: Grid;
  /** A target that names no figure of the Earth takes the source's. */
  domain(ellipsoid?: Ellipsoid): FieldDomain;
}

function domainOf({ cube, dimensions }: Placed): FieldDomain {
  const terms = cube.formulas.flatMap((formula) => Object.values(formula.terms));
  const belongs = (each: Coordinate): boolean =>
    each.dimensions.every((name) => dimensions.includes(name)) &&
    !terms.includes(each.name) &&
    (isPosition(each) ||
      (each.dimensions.length === 1 && (each.isText || each.name === each.dimensions[0])));
  const shape = dimensions.map((name) => cube.shape[cube.dimensions.indexOf(name)]);
  return { dimensions, shape, coordinates: cube.coordinates.filter(belongs) };
}

/** Reads a target in any of its forms. */
export async function resolveTarget(target: RegridTarget, box?: Box): Promise<Target> {
  if (typeof target !== "string" && "coordinates" in target) {
    const placed = await placedGrid(target);
    checkTargetSize(gridSize(placed.grid), "the target");
    return { grid: placed.grid, domain: () => domainOf(placed) };
  }
  const grid =
    typeof target === "string"
      ? namedGrid(target, box && [box.west, box.south, box.east, box.north])
      : target;
  checkTargetSize(gridSize(grid), "the target");
  function domain(ellipsoid?: Ellipsoid): FieldDomain {
    const isOpen =
      grid.kind !== "spectral" && grid.crs.kind === "latitude_longitude" && !grid.crs.ellipsoid;
    return gridDomain(
      isOpen && ellipsoid ? { ...grid, crs: { kind: "latitude_longitude", ellipsoid } } : grid,
    );
  }
  return { grid, domain };
}

/** Makes values on the target from values that have the source's horizontal axes at `axes`. */
export type Mover = (values: Coordinate["points"], axes: readonly number[]) => LazyArray;

/** The places among some axes of the horizontal ones. */
export function axesOf(all: readonly string[], horizontal: readonly string[]): number[] {
  return horizontal.map((name) => all.indexOf(name));
}

/** Puts the target's axes, which trail in `values`, where the first of the source's was. */
function arrange(values: LazyArray, old: readonly string[], from: Placed, domain: FieldDomain) {
  const others = old.filter((name) => !from.dimensions.includes(name));
  const shape = [...values.shape.slice(0, others.length), ...domain.shape];
  const trailing = sameShape(shape, values.shape) ? values : reshape(values, shape);
  const place = Math.min(others.length, ...axesOf(old, from.dimensions));
  const dimensions = others.toSpliced(place, 0, ...domain.dimensions);
  const order = axesOf([...others, ...domain.dimensions], dimensions);
  return { dimensions, data: place === others.length ? trailing : transpose(trailing, order) };
}

/** A cube on a new grid. Formula terms, such as orography, are moved by `move` and go with it. */
export function onDomain(
  from: Placed,
  { data, domain, move }: { data: LazyArray; domain: FieldDomain; move?: Mover },
): Cube {
  const { cube, dimensions: axes } = from;
  const names = cube.formulas.flatMap((formula) => Object.values(formula.terms));
  const terms = cube.coordinates.flatMap((term) => {
    const spans = axes.length > 0 && axes.every((name) => term.dimensions.includes(name));
    if (!move || !spans || !names.includes(term.name)) return [];
    const moved = arrange(
      move(term.points, axesOf(term.dimensions, axes)),
      term.dimensions,
      from,
      domain,
    );
    return term.with({ points: moved.data, dimensions: moved.dimensions, bounds: undefined });
  });
  const codes = withoutFrame(cube.codes);
  const placeless = cube.coordinates.filter(
    (each) => each.dimensions.length > 0 || !isPosition(each),
  );
  return replaceAxes(cube.with({ coordinates: placeless }), {
    ...arrange(data, cube.dimensions, from, domain),
    axes,
    coordinates: [...domain.coordinates, ...terms],
    attributes: withoutRanges(cube.attributes),
    codes,
  });
}
