import { broadcastTo, expandDims, reshape, sameValues, inMemory } from "@grib/array";
import { GribError } from "@grib/errors";
import { expandCube, horizontalGrid, timeCoordinate, transposeCube } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import type { Notes } from "../dataset/notes";
import { inStep, isSameKindOfTime } from "../dataset/own-periods";
import type { EncodeOptions } from "../options";
import { withTrueLayerCount } from "./formulas";

/** A cube in the form that other tools read best, with the notes that undo the changes. */
export interface Prepared {
  readonly cube: Cube;
  readonly notes: Notes;
  readonly unlimited: readonly string[];
  /** Scalar coordinates that were repeated along the unlimited dimension. */
  readonly repeated: readonly string[];
}

/** Scalars that are likely to differ in the times that are appended later. */
const FOLLOWS_TIME = /^(forecast_reference_time|forecast_period|expver)$/;

function repeat(coordinate: Coordinate, dimension: string, length: number): Coordinate {
  const [points, bounds] = [coordinate.points, coordinate.bounds].map(
    (array) => array && broadcastTo(expandDims(array), [length, ...array.shape]),
  );
  return coordinate.with({ points, bounds, dimensions: [dimension] });
}

function withUnlimited(given: Cube, names: readonly string[]): Prepared {
  let cube = given;
  let promoted: string | undefined;
  const unlimited: string[] = [];
  for (const name of names) {
    const coordinate = cube.dimensions.includes(name) ? undefined : cube.findCoordinate(name);
    if (coordinate?.dimensions.length === 0 && !promoted) {
      cube = expandCube(cube, coordinate.name);
      unlimited.push((promoted = coordinate.name));
    } else if (coordinate?.dimensions.length === 1) unlimited.push(...coordinate.dimensions);
    else if (cube.dimensions.includes(name)) unlimited.push(name);
  }
  const [axis, other] = timeCoordinate(cube)?.dimensions ?? [];
  const length = cube.shape[cube.dimensions.indexOf(axis)];
  const isGrowing = !other && unlimited.includes(axis) && length > 0;
  const repeated = cube.coordinates.filter(
    ({ name, dimensions }) => isGrowing && dimensions.length === 0 && FOLLOWS_TIME.test(name),
  );
  const coordinates = cube.coordinates.map((each) =>
    repeated.includes(each) ? repeat(each, axis, length) : each,
  );
  return {
    cube: cube.with({ coordinates }),
    notes: { promoted },
    unlimited,
    repeated: repeated.map(({ name }) => name),
  };
}

/** The classic model wants the unlimited dimension first, and CDO wants time before members. */
function withLeadingAxis(prepared: Prepared, { capabilities }: EncodeOptions): Prepared {
  const { cube, unlimited, notes } = prepared;
  const [time] = timeCoordinate(cube)?.dimensions ?? [];
  const followsMembers = cube.dimensions[0] === "realization" && cube.dimensions[1] === time;
  const first = (capabilities?.anyUnlimited === false && unlimited[0]) || (followsMembers && time);
  if (!first || cube.dimensions[0] === first) return prepared;
  const order = [first, ...cube.dimensions.filter((each) => each !== first)];
  return {
    ...prepared,
    cube: transposeCube(cube, order),
    notes: { ...notes, order: cube.dimensions },
  };
}

/** A whole triangular truncation goes on CDO's two axes: the coefficients, then their two parts. */
function withSpectralAxes(prepared: Prepared): Prepared {
  const { cube } = prepared;
  const parts = [...cube.coordinates, ...cube.ancillaryVariables, ...cube.cellMeasures];
  const along = parts.filter(({ dimensions }) => dimensions.includes("coefficient"));
  if (along.length !== 1 || cube.dimensions.at(-1) !== "coefficient") return prepared;
  const grid = cube.coordinates.some(({ grid }) => grid?.kind === "spectral")
    ? horizontalGrid(cube)?.grid
    : undefined;
  if (grid?.kind !== "spectral" || grid.j !== grid.k || grid.k !== grid.m) return prepared;
  const split = cube.with({
    attributes: { ...cube.attributes, CDI_grid_type: "spectral", truncation: grid.m },
    data: reshape(cube.data, [
      ...cube.shape.slice(0, -1),
      cube.shape[cube.shape.length - 1] / 2,
      2,
    ]),
    dimensions: [...cube.dimensions.slice(0, -1), "nsp", "nc2"],
    coordinates: cube.coordinates.filter((each) => each !== along[0]),
  });
  return { ...prepared, cube: split };
}

function isSameTime(a: Coordinate, b: Coordinate): boolean {
  const [first, second] = [inMemory(a.points), inMemory(b.points)];
  return isSameKindOfTime(a, b) && !!first && !!second && sameValues(first, second);
}

/**
 * Instants take the time variable of intervals that have the same times. Temperature and rain then
 * share one axis, and CDO reads only one. They do not say `time: point`, which is CF's default and
 * which CDO would keep on their means.
 */
function withSharedTime(prepared: Prepared, intervals: readonly Coordinate[]): Prepared {
  const { cube, notes } = prepared;
  const time = timeCoordinate(cube);
  if (!time || time.bounds || time.dimensions.length !== 1) return prepared;
  const isInstant = cube.cellMethods.every(({ coordinates }) => !coordinates.includes(time.name));
  const shared = isInstant && intervals.find((each) => isSameTime(each, time));
  if (!shared) return prepared;
  const instant = time.name;
  return { ...prepared, cube: cube.withCoordinate(shared), notes: { ...notes, instant } };
}

/** Rearranges cubes for the container and for other readers. */
export function prepareCubes(cubes: readonly Cube[], options: EncodeOptions): Prepared[] {
  const names = [options.unlimited ?? []].flat();
  for (const name of names) {
    const has = (cube: Cube) =>
      cube.dimensions.includes(name) || (cube.findCoordinate(name)?.dimensions.length ?? 2) < 2;
    if (cubes.length > 0 && !cubes.some(has)) {
      throw new GribError("not-found", `${name} cannot be unlimited: no cube has such a dimension`);
    }
  }
  const prepared = inStep(cubes).map(({ cube, ownPeriods }) => {
    const arranged = withSpectralAxes(
      withLeadingAxis(withUnlimited(withTrueLayerCount(cube, options), names), options),
    );
    if (ownPeriods.length === 0) return arranged;
    return { ...arranged, notes: { ...arranged.notes, ownPeriods } };
  });
  const times = prepared.flatMap(({ cube }) => timeCoordinate(cube) ?? []);
  const intervals = times.filter(({ bounds, climatological }) => bounds && !climatological);
  return prepared.map((each) => withSharedTime(each, intervals));
}
