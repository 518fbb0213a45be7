import { flip } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";
import { isCyclic, periodOf, shiftCells } from "../coordinates/cyclic";
import { roundingNoise } from "../coordinates/precision";
import type { Cube } from "./cube";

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
export function takeRound(cube: Cube, coordinate: Coordinate, start: number, count: number): Cube {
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
