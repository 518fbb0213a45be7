import { findDifference } from "@grib/array";
import type { RunOptions } from "@grib/array";
import {
  convertUnits,
  differences,
  renameDimensions,
  squeezeCube,
  transposeCube,
} from "@grib/model";
import type { Cube } from "@grib/model";
import { areConvertible } from "@grib/units";
import { likestOf } from "../variables/pairing";

/** What counts as a difference. */
export interface CompareOptions extends RunOptions {
  /** How far values may differ, in their units. */
  readonly tolerance?: number;
  /** Whether to compare attributes, codes and variable names too. */
  readonly attributes?: boolean;
  /** Properties or attributes to leave out. */
  readonly ignore?: readonly string[];
  /** What to call the two sides. */
  readonly names?: readonly [string, string];
}

/** One way in which a variable differs. */
export interface Difference {
  readonly variable: string;
  readonly message: string;
}

/** What one format spells differently from another, for the same data. */
const SPELLING = ["codes", "varName", "longName", "attributes", "globalAttributes"];

/** The second cube in the first's order of axes and units of coordinates, which are no difference. */
function conformed(b: Cube, a: Cube): Cube {
  const names = b.dimensions.flatMap((name) => {
    const theirs = a.findCoordinate(b.dimensionCoordinate(name)?.name ?? name)?.dimensions;
    return theirs?.length === 1 && !b.dimensions.includes(theirs[0])
      ? [[name, theirs[0]] as const]
      : [];
  });
  let cube = renameDimensions(b, Object.fromEntries(names));
  if (
    a.dimensions.length === cube.dimensions.length &&
    a.dimensions.every((name) => cube.dimensions.includes(name))
  ) {
    cube = transposeCube(cube, a.dimensions);
  }
  const coordinates = cube.coordinates.map((own) => {
    const other = a.findCoordinate(own.name);
    const converts =
      other && other.units !== own.units && !own.isText && areConvertible(own.units, other.units);
    return converts ? convertUnits(own, other.units) : own;
  });
  return cube.with({ coordinates });
}

async function differencesOf(ours: Cube, theirs: Cube, options: CompareOptions): Promise<string[]> {
  const { tolerance, attributes, ignore: given = [], names, ...running } = options;
  const ignore = [...(attributes ? [] : SPELLING), ...given];
  const a = squeezeCube(ours);
  const b = conformed(squeezeCube(theirs), a);
  // The tolerance is in the values' units, so coordinates get only that of float32.
  const found = await differences(a, b, { relative: 2e-7, ignore: [...ignore, "data"] });
  if (ignore.includes("data")) return found;
  const values = await findDifference(a.data, b.data, { absolute: tolerance, ...running });
  return values ? [...found, `values: ${values}`] : found;
}

/** Pairs the variables of two lists, which may come from any formats, and yields how they differ. */
export async function* compareCubes(
  first: readonly Cube[],
  second: readonly Cube[],
  options: CompareOptions = {},
): AsyncIterable<Difference> {
  const { names = ["the first", "the second"] } = options;
  const about = (cube: Cube, message: string) => ({ variable: cube.varName ?? cube.name, message });
  const unpaired = [...second];
  for (const cube of first) {
    const other = likestOf(cube, unpaired).at(0);
    if (other) unpaired.splice(unpaired.indexOf(other), 1);
    const messages = other ? await differencesOf(cube, other, options) : [`only in ${names[0]}`];
    yield* messages.map((message) => about(cube, message));
  }
  yield* unpaired.map((cube) => about(cube, `only in ${names[1]}`));
}
