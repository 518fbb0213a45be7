import { flip, pad, positions } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";
import { isCyclic, periodOf, shiftCells } from "../coordinates/cyclic";
import { roundingNoise } from "../coordinates/precision";
import { relayCube, transposeCube } from "./axes";
import { Cube } from "./cube";
import { hasName, listNames, nameOf } from "./names";

/** Reverses axes. Cells with two bounds have those reversed too, as CF asks. */
export function flipCube(cube: Cube, ...names: readonly string[]): Cube {
  const flipped = names.map((name) => cube.dimensionOf(name));
  const result = cube.isel(Object.fromEntries(flipped.map((name) => [name, { step: -1 }])));
  const coordinates = result.coordinates.map((coordinate) => {
    const { bounds, dimensions } = coordinate;
    const paired = bounds?.shape.length === 2 && bounds.shape[1] === 2 && !coordinate.mesh;
    if (!paired || !flipped.includes(dimensions[0])) return coordinate;
    return coordinate.with({ bounds: flip(bounds, 1) });
  });
  return result.with({ coordinates });
}

function cyclicCoordinate(cube: Cube, name: string): Coordinate {
  const coordinate = cube.dimensionCoordinate(cube.dimensionOf(name));
  if (coordinate && isCyclic(coordinate)) return coordinate;
  throw new GribError(
    "invalid-argument",
    `${name} of ${cube.name} does not go once round a period`,
  );
}

/** Takes `count` cells of a cyclic axis from position `start`, adding whole turns past either end. */
function takeRound(cube: Cube, coordinate: Coordinate, start: number, count: number): Cube {
  const { size, direction, name, dimensions } = coordinate;
  const turns = (i: number): number => Math.floor((start + i) / size);
  const taken = Array.from({ length: count }, (_, i) => start + i - turns(i) * size);
  const result = cube.isel({ [dimensions[0]]: taken });
  const turn = direction * (periodOf(coordinate) ?? 0);
  return result.withCoordinate(shiftCells(result.coordinate(name), (_, i) => turns(i) * turn));
}

/** Moves the last `shift` cells of a cyclic axis to its start. The coordinate stays monotonic. */
export function rollCube(cube: Cube, name: string, shift: number): Cube {
  const coordinate = cyclicCoordinate(cube, name);
  return takeRound(cube, coordinate, -shift % coordinate.size, coordinate.size);
}

/** Rolls a cyclic axis to start at a value, or just past it: -180 turns 0…359 into -180…179. */
export function anchorCube(cube: Cube, name: string, value: number): Cube {
  const coordinate = cyclicCoordinate(cube, name);
  const { values, direction, size } = coordinate;
  const period = periodOf(coordinate) ?? 0;
  const ahead = (value - values[0]) * direction - roundingNoise(coordinate);
  const turns = Math.floor(ahead / period);
  const at = values.findIndex((each) => (each - values[0]) * direction >= ahead - turns * period);
  return takeRound(cube, coordinate, turns * size + (at < 0 ? size : at), size);
}

/** Adds `width` cells at both ends of an axis: from the far end if cyclic, else copies of the near. */
export function haloCube(cube: Cube, name: string, width: number): Cube {
  const dimension = cube.dimensionOf(name);
  const length = cube.shape[cube.dimensions.indexOf(dimension)];
  if (!Number.isInteger(width) || width < 0 || width > length) {
    throw new GribError("invalid-argument", `a halo on ${name} must be 0 to ${length} cells wide`);
  }
  const coordinate = cube.dimensionCoordinate(dimension);
  if (coordinate && isCyclic(coordinate))
    return takeRound(cube, coordinate, -width, length + 2 * width);
  const all = Array.from({ length }, (_, i) => i);
  return cube.isel({ [dimension]: [...all.slice(0, width), ...all, ...all.slice(length - width)] });
}

/** Adds missing cells before and after an axis. Its coordinates are missing there too. */
export function padCube(cube: Cube, name: string, widths: readonly [number, number]): Cube {
  const dimension = cube.dimensionOf(name);
  return relayCube(
    cube,
    (from) => from,
    (array, from) =>
      pad(
        array,
        array.shape.map((_, axis) => (from[axis] === dimension ? widths : 0)),
      ),
    (from) => from.includes(dimension),
  );
}

/** Each cube with one position on the named axes, in order. A scalar coordinate has one position. */
export function* slicesOver(cube: Cube, ...names: readonly string[]): Generator<Cube, void> {
  const spanned = names.flatMap((name) =>
    cube.dimensions.includes(name) ? name : cube.coordinate(name).dimensions,
  );
  const over = [...new Set(spanned)];
  for (const position of positions(over.map((name) => cube.shape[cube.dimensions.indexOf(name)]))) {
    yield cube.isel(Object.fromEntries(over.map((name, i) => [name, position[i]])));
  }
}

/** Each cube that has only the named axes, in the order named: every map, or every profile. */
export function slices(cube: Cube, ...names: readonly string[]): Generator<Cube, void> {
  const spanned = names.flatMap((name) =>
    cube.dimensions.includes(name) ? name : cube.coordinate(name).dimensions,
  );
  const others = cube.dimensions.filter((name) => !spanned.includes(name));
  return slicesOver(transposeCube(cube, [...others, ...new Set(spanned)]), ...others);
}

/** Gives a coordinate another name, in the formulas and cell methods that use it too. */
export function renameCoordinate(cube: Cube, from: string, to: string): Cube {
  const old = cube.coordinate(from);
  const follow = (name: string): string => (name === old.name ? to : name);
  const renamed = old.with({
    name: undefined,
    standardName: undefined,
    longName: to,
    varName: undefined,
  });
  return cube.with({
    coordinates: cube.coordinates.map((each) => (each === old ? renamed : each)),
    cellMethods: cube.cellMethods.map((each) => ({
      ...each,
      coordinates: each.coordinates.map(follow),
    })),
    formulas: cube.formulas.map((formula) => ({
      ...formula,
      coordinate: formula.coordinate && follow(formula.coordinate),
      terms: Object.fromEntries(
        Object.entries(formula.terms).map(([k, name]) => [k, follow(name)]),
      ),
    })),
  });
}

/** A coordinate, cell measure or ancillary variable as a cube, with the coordinates on its axes. */
export function cubeFromPart(cube: Cube, name: string): Cube {
  const coordinate = cube.findCoordinate(name);
  const others = [...cube.cellMeasures, ...cube.ancillaryVariables];
  const part = coordinate ?? others.find((each) => hasName(each, name));
  const data = part && ("points" in part ? part.points : part.data);
  if (!part || !data) {
    const known = [...cube.coordinates, ...others.filter((each) => each.data)].map(nameOf);
    throw new GribError("not-found", `${cube.name} holds no ${name}; it has ${listNames(known)}`);
  }
  const { standardName, longName, varName = name, units, attributes, dimensions } = part;
  return new Cube({
    ...{ standardName, longName, varName, units, attributes, dimensions, data },
    flags: "flags" in part ? part.flags : undefined,
    coordinates: cube.coordinates.filter((each) =>
      each.dimensions.every((d) => dimensions.includes(d)),
    ),
  });
}
