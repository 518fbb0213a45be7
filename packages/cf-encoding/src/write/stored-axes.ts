import type { Coordinate, Cube } from "@grib/model";
import { addSqueeze, planCompression, squeezed } from "./compression";
import { dimensionCoordinate } from "./coordinate";
import type { Extras, Place, Placed, WrittenCoordinate } from "./coordinate";
import type { Output } from "./output";
import type { Prepared } from "./prepare";

/** How one cube's axes lie in the file. */
export interface StoredAxes {
  /** The stored dimension for each of the cube's. */
  readonly dimensions: ReadonlyMap<string, string>;
  /** The cube's name for each stored dimension that a reader would call otherwise. */
  readonly renamed: Readonly<Record<string, string>>;
  /** The coordinates that have been written, by name. It starts with those that lead an axis. */
  readonly written: Map<string, WrittenCoordinate>;
  readonly place: Place;
  /** The cube's own values. */
  readonly data: Placed;
}

/** The coordinate that becomes an axis's coordinate variable, if one can. */
function leaderOf(cube: Cube, dimension: string): Coordinate | undefined {
  const leader = cube.dimensionCoordinate(dimension);
  if (!leader || leader.mesh || leader.geometry) return undefined;
  const along = cube.coordinates.filter(({ dimensions }) => dimensions.join() === dimension);
  const isNamed = [leader.name, leader.varName, leader.standardName].includes(dimension);
  // Heights that happen to be in order do not make a list of stations a vertical axis.
  return isNamed || leader.role === "dimension" || along.length === 1 ? leader : undefined;
}

/** Adds a cube's dimensions and their coordinate variables. `fixed` are those already chosen. */
export async function layOut(
  out: Output,
  { cube, unlimited }: Prepared,
  { extras, fixed }: { extras: ReadonlyMap<string, Extras>; fixed: ReadonlyMap<string, string> },
): Promise<StoredAxes> {
  const squeezes = await planCompression(out, cube);
  const ragged = squeezes.filter(({ kind }) => kind !== "gathered");
  const dimensions = new Map(fixed);
  const written = new Map<string, WrittenCoordinate>();
  const renamed: Record<string, string> = {};
  const stored = (axis: string): string => dimensions.get(axis) ?? axis;
  for (const [at, axis] of cube.dimensions.entries()) {
    const squeeze = ragged.find(({ axes }) => axes[1] === axis);
    const leader = squeeze || fixed.has(axis) ? undefined : leaderOf(cube, axis);
    const grows = unlimited.includes(axis);
    if (squeeze) dimensions.set(axis, await addSqueeze(out, squeeze, [stored(squeeze.axes[0])]));
    else if (leader) {
      const variables = await dimensionCoordinate(out, leader, {
        ...extras.get(leader.name),
        unlimited: grows,
      });
      written.set(leader.name, variables);
      dimensions.set(axis, variables.points.name);
    } else if (!fixed.has(axis)) {
      // A variable may share a dimension's name only if it is its coordinate variable.
      const isTaken = cube.coordinates.some(({ name, varName }) => (varName ?? name) === axis);
      const wanted = isTaken ? `${axis}_index` : axis;
      const name = await out.dimension(wanted, cube.shape[at], grows);
      const isRepeat = [...dimensions.values()].includes(name);
      dimensions.set(axis, isRepeat ? out.define(out.claim(wanted), cube.shape[at], grows) : name);
    }
    const isPlain =
      (leader?.standardName ?? stored(axis)) === axis &&
      !extras.get(leader?.name ?? "")?.attributes;
    if (!isPlain) renamed[stored(axis)] = axis;
  }
  const place: Place = (values, axes) => {
    const part = squeezed(ragged, { values, dimensions: axes });
    return { values: part.values, dimensions: part.dimensions.map(stored) };
  };
  const gathered = squeezes.find(({ kind }) => kind === "gathered");
  if (!gathered)
    return { dimensions, renamed, written, place, data: place(cube.data, cube.dimensions) };
  const list = await addSqueeze(out, gathered, gathered.axes.map(stored));
  const part = squeezed([gathered], { values: cube.data, dimensions: cube.dimensions });
  const axes = part.dimensions.map((axis) => (gathered.axes.includes(axis) ? list : stored(axis)));
  return { dimensions, renamed, written, place, data: { values: part.values, dimensions: axes } };
}
