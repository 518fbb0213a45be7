import { index } from "@grib/array";
import type { AnyArray, Selector } from "@grib/array";
import { GribError, isGribError } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";
import { settleSigmaLevels } from "../derived/sigma-levels";
import { summaryLine } from "../display/summary";
import { resolveDimension } from "./lookup";
import type { CubeContents } from "./parts";

/** By the name of a dimension: a position (which drops the axis), a slice, a list or a mask. */
export type Selectors = Readonly<Record<string, Selector>>;

function touches(dimensions: readonly string[], selectors: Selectors): boolean {
  return dimensions.some((dimension) => Object.hasOwn(selectors, dimension));
}

function remaining(dimensions: readonly string[], selectors: Selectors): string[] {
  return dimensions.filter((dimension) => typeof selectors[dimension] !== "number");
}

function take(array: AnyArray, dimensions: readonly string[], selectors: Selectors): AnyArray {
  const own = (name?: string): Selector =>
    name !== undefined && Object.hasOwn(selectors, name) ? selectors[name] : null;
  return index(
    array,
    array.shape.map((_, axis) => own(dimensions[axis])),
  );
}

/** Part of a coordinate, by position along its dimensions. Bounds and geometry follow. */
export function indexCoordinate(coordinate: Coordinate, selectors: Selectors): Coordinate {
  const { dimensions, bounds, geometry, role } = coordinate;
  if (!touches(dimensions, selectors)) return coordinate;
  const rings = geometry?.interiorRing;
  const result = coordinate.with({
    points: take(coordinate.points, dimensions, selectors),
    bounds: bounds && take(bounds, dimensions, selectors),
    geometry: rings ? { ...geometry, interiorRing: take(rings, dimensions, selectors) } : geometry,
    dimensions: remaining(dimensions, selectors),
    role: role === "dimension" ? undefined : role,
  });
  return role === "dimension" && result.direction !== 0 ? result.with({ role }) : result;
}

function indexPart<Part extends { data?: AnyArray; dimensions: readonly string[] }>(
  part: Part,
  selectors: Selectors,
): Part {
  const { data, dimensions } = part;
  if (!data || !touches(dimensions, selectors)) return part;
  const taken = take(data, dimensions, selectors);
  return { ...part, data: taken, dimensions: remaining(dimensions, selectors) };
}

/** The parts of a cube that indexing changes, or undefined if it changes none. */
export function indexedParts(
  cube: CubeContents,
  byName: Selectors,
): Partial<CubeContents> | undefined {
  const selectors = Object.create(null) as Record<string, Selector>;
  for (const [name, selector] of Object.entries(byName)) {
    const dimension = resolveDimension(cube, name);
    if (dimension in selectors) {
      throw new GribError("invalid-argument", `dimension ${dimension} is indexed twice`);
    }
    if (selector !== null && selector !== undefined) selectors[dimension] = selector;
  }
  if (!touches(cube.dimensions, selectors)) return undefined;
  let data: AnyArray;
  try {
    data = take(cube.data, cube.dimensions, selectors);
  } catch (error) {
    if (!isGribError(error)) throw error;
    throw new GribError(error.code, `cannot index ${summaryLine(cube)}: ${error.reason}`);
  }
  return {
    data,
    dimensions: remaining(cube.dimensions, selectors),
    coordinates: settleSigmaLevels(cube, selectors).map((each) => indexCoordinate(each, selectors)),
    cellMeasures: cube.cellMeasures.map((measure) => indexPart(measure, selectors)),
    ancillaryVariables: cube.ancillaryVariables.map((variable) => indexPart(variable, selectors)),
  };
}
