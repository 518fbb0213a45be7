import { broadcastTo, dense, findDifference, reshape, transpose } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import {
  convertUnits,
  decodeTimes,
  differences,
  expandCube,
  formatCellMethods,
  timeCoordinate,
} from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { GREGORIAN_START, sameUnits, timeScale } from "@grib/units";
import { textOf } from "../dataset/attributes";
import type { Entry } from "../dataset/catalogue";
import type { Draft } from "../read/draft";
import { metadataOf } from "../read/metadata";

/** A cube that the file holds, with the variables that its parts came from. */
export interface Held {
  readonly cube: Cube;
  readonly draft: Draft;
}

/** New values for the variables that grow. */
export type Extension = Map<Entry, AnyArray>;

function throwCubeMismatch(cube: Cube, reason: string): never {
  throw new GribError("mismatch", `${cube.name} cannot be appended: ${reason}`);
}

/** A coordinate in the units of the file's. */
function inUnitsOf(cube: Cube, own: Coordinate, held: Coordinate, stored = held.units): Coordinate {
  if (!own.calendar || !held.calendar) {
    return own.isText || own.units === stored ? own : convertUnits(own, stored);
  }
  const { points, bounds } = decodeTimes(own);
  const calendars = [own.calendar, held.calendar].sort().join();
  const agree =
    calendars === "proleptic_gregorian,standard" && points.every((each) => each >= GREGORIAN_START);
  if (own.calendar !== held.calendar && !agree)
    throwCubeMismatch(cube, `its calendar is ${own.calendar}, and the file's ${held.calendar}`);
  const { fromSeconds } = timeScale(stored, held.calendar);
  const numbers = (seconds: Float64Array, shape: readonly number[]) =>
    dense(seconds.map(fromSeconds), shape);
  return own.with({
    points: numbers(points, own.shape),
    bounds: bounds && numbers(bounds, [...own.shape, 2]),
  });
}

/** Checks that what does not grow is the same in the cube as in the file. */
async function checkFixed(cube: Cube, held: Cube, growing: readonly string[]): Promise<void> {
  if (cube.dimensions.toSorted().join() !== held.dimensions.toSorted().join()) {
    throwCubeMismatch(
      cube,
      `its dimensions are (${cube.dimensions.join(", ")}), and the file's (${held.dimensions.join(", ")})`,
    );
  }
  const [own, stated] = [cube, held].map(({ cellMethods }) => formatCellMethods(cellMethods));
  if (own !== stated)
    throwCubeMismatch(cube, `its cell methods are "${own}", and the file's "${stated}"`);
  const lists = (each: Cube) =>
    [each.coordinates, each.ancillaryVariables, each.cellMeasures]
      .map(({ length }) => length)
      .join();
  const extra = cube.coordinates.find(({ name }) => !held.findCoordinate(name));
  if (extra) throwCubeMismatch(cube, `the file has no place for its coordinate ${extra.name}`);
  for (const fixed of held.coordinates) {
    const found =
      cube.findCoordinate(fixed.name) ??
      throwCubeMismatch(cube, `it has no coordinate ${fixed.name}`);
    if (!found.bounds !== !fixed.bounds)
      throwCubeMismatch(cube, `only one of it and the file has bounds for ${fixed.name}`);
    if (growing.includes(fixed.name)) continue;
    const { points, bounds } = inUnitsOf(cube, await found.load(), fixed);
    const relative =
      [found, fixed].some(({ dtype }) => dtype === "float32") && !fixed.calendar ? 2 ** -22 : 1e-12;
    if (found.shape.join() !== fixed.shape.join())
      throwCubeMismatch(
        cube,
        `its ${fixed.name} has ${found.size} values, and the file's ${fixed.size}`,
      );
    const other = fixed.with({
      points,
      bounds,
      dimensions: found.dimensions,
      crs: found.crs,
      grid: found.grid,
    });
    const [difference] = await differences(other, fixed, { relative });
    if (difference) throwCubeMismatch(cube, `its ${fixed.name} is not the file's (${difference})`);
  }
  if (lists(cube) !== lists(held))
    throwCubeMismatch(cube, "its ancillary variables or cell measures are not the file's");
}

/** An array on the given axes: transposed, and repeated along the one that grows. */
function aligned(
  cube: Cube,
  part: { values: AnyArray; dimensions: readonly string[] },
  axes: readonly string[],
): AnyArray {
  const { values, dimensions } = part;
  const stray = dimensions.find((each) => !axes.includes(each));
  if (stray) throwCubeMismatch(cube, `something that varies along ${stray} does not in the file`);
  const vertices = values.shape.slice(dimensions.length);
  const order = [
    ...axes.map((each) => dimensions.indexOf(each)).filter((at) => at >= 0),
    ...vertices.map(() => dimensions.length),
  ];
  const lengths = axes.map((each) => cube.shape[cube.dimensions.indexOf(each)]);
  const own = lengths.map((length, at) => (dimensions.includes(axes[at]) ? length : 1));
  return broadcastTo(reshape(transpose(values, order), [...own, ...vertices]), [
    ...lengths,
    ...vertices,
  ]);
}

function withAxis(cube: Cube, axis: string): Cube {
  const scalar = cube.dimensions.includes(axis)
    ? undefined
    : (cube.findCoordinate(axis) ?? timeCoordinate(cube));
  return scalar?.dimensions.length === 0 ? expandCube(cube, scalar.name) : cube;
}

/** What a cube adds to the variables of one that the file holds, along a dimension of the file. */
export async function extend(
  given: Cube,
  { cube: stored, draft }: Held,
  dimension: string,
): Promise<Extension> {
  const [axis] = draft.span([dimension]);
  const held = withAxis(stored, axis);
  const placed = withAxis(given, axis);
  const cube = sameUnits(placed.units, held.units) ? placed : convertUnits(placed, held.units);
  const grows = (entry: Entry): boolean => entry.dimensions.includes(dimension);
  const growing = [...draft.sources].filter(grows);
  await checkFixed(
    cube,
    held,
    growing.flatMap(({ path }) => draft.coordinates.get(path)?.name ?? []),
  );

  const extension: Extension = new Map();
  const add = (entry: Entry, owner: Entry, values: AnyArray, dimensions: readonly string[]) =>
    extension.set(entry, aligned(cube, { values, dimensions }, draft.span(owner.dimensions)));
  add(draft.entry, draft.entry, cube.data, cube.dimensions);
  for (const entry of growing) {
    const known = draft.coordinates.get(entry.path);
    const own = known && (await cube.findCoordinate(known.name)?.load());
    if (!known || !own) continue;
    const { points, bounds, dimensions } = inUnitsOf(
      cube,
      own,
      known,
      textOf(entry.attributes, "units"),
    );
    add(entry, entry, points, dimensions);
    const name = textOf(entry.attributes, "climatology") ?? textOf(entry.attributes, "bounds");
    const edges = draft.reading.catalogue.find(name ?? "", entry);
    if (edges && bounds) add(edges, entry, bounds, dimensions);
  }
  const parts = [...cube.ancillaryVariables, ...cube.cellMeasures];
  for (const [at, part] of [...held.ancillaryVariables, ...held.cellMeasures].entries()) {
    const own = parts.find(({ varName }) => varName && varName === part.varName) ?? parts[at];
    const entry = growing.find(
      (each) => !extension.has(each) && metadataOf(draft.reading, each).varName === part.varName,
    );
    if (!own.data || !part.data) continue;
    if (!sameUnits(own.units ?? "unknown", part.units ?? "unknown"))
      throwCubeMismatch(cube, `its ${part.varName} is not in ${part.units}`);
    if (entry) add(entry, entry, own.data, own.dimensions);
    else if (await findDifference(own.data, part.data))
      throwCubeMismatch(cube, `its ${part.varName} is not the file's`);
  }
  return extension;
}
