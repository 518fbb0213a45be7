import { stack } from "@grib/array";
import { GribError } from "@grib/errors";
import { convertUnits, Coordinate, squeezeCube } from "@grib/model";
import type { Attributes, Cube } from "@grib/model";
import { withoutRanges } from "@grib/model/internal";
import { shortName } from "../shared/short-name";
import { alignCubes } from "./align";
import { haveSameMethods } from "./methods";

/** Options of `stackMembers`. */
export interface StackOptions {
  /** What each cube is called, such as its file: in messages, and in the coordinate `member_name`. */
  readonly names?: readonly string[];
}

interface Member {
  /** Without the coordinates that say which member it is. */
  readonly cube: Cube;
  readonly number?: number;
  readonly name: string;
}

const OF_MEMBER = ["realization", "ensemble_member_type", "member_name"];

function membersOf(cube: Cube, name: string): Member[] {
  const numbers = cube.findCoordinate("realization");
  const dimension = numbers?.dimensions.at(0);
  if (numbers && dimension !== undefined) {
    return numbers.labels.flatMap((label, at) =>
      membersOf(cube.isel({ [dimension]: at }), numbers.size > 1 ? `${name} ${label}` : name),
    );
  }
  const coordinates = cube.coordinates.filter((each) => !OF_MEMBER.includes(each.name));
  const number = numbers && !numbers.isText ? numbers.values[0] : undefined;
  return [{ cube: cube.with({ coordinates }), number, name }];
}

/** A member's values on the axes of the first, in its units. Arithmetic would broadcast; this refuses. */
function likeFirst(first: Member, { cube, name }: Member): Cube {
  try {
    if (!haveSameMethods([first.cube, cube])) {
      throw new GribError("mismatch", "they have been through different statistics");
    }
    const converted = cube.units === first.cube.units ? cube : convertUnits(cube, first.cube.units);
    const { domain } = alignCubes([first.cube, converted], { strict: true });
    const sizes = [first.cube, cube, domain].map((each) => squeezeCube(each).shape.length);
    if (new Set(sizes).size === 1) return converted;
    throw new GribError(
      "mismatch",
      `one is ${first.cube.toString()}, the other ${cube.toString()}`,
    );
  } catch (cause) {
    if (!(cause instanceof GribError)) throw cause;
    const which = `${shortName(cube)} of ${name} cannot be stacked with that of ${first.name}`;
    throw new GribError(cause.code, `${which}: ${cause.reason}`, { cause });
  }
}

function sharedAttributes([first, ...others]: readonly Attributes[]): Attributes {
  const isShared = (key: string) =>
    others.every((each) => String(each[key]) === String(first[key]));
  return Object.fromEntries(Object.entries(first).filter(([key]) => isShared(key)));
}

/**
 * Stacks cubes of one quantity, such as the runs of an ensemble or several models, along a first
 * axis `realization`. They must have the same grid, levels and times. Members keep their numbers if
 * all have one of their own, and else count from 0.
 */
export function stackMembers(cubes: readonly Cube[], { names }: StackOptions = {}): Cube {
  if (cubes.length === 0 || (names && names.length !== cubes.length)) {
    throw new GribError(
      "invalid-argument",
      "stacking needs one or more cubes, and a name for each",
    );
  }
  const given = cubes.flatMap((cube, at) => membersOf(cube, names?.[at] ?? `cube ${at + 1}`));
  const isNumbered = new Set(given.flatMap(({ number }) => number ?? [])).size === given.length;
  const members = isNumbered ? given.toSorted((a, b) => (a.number ?? 0) - (b.number ?? 0)) : given;
  const sources = members.map((member) => likeFirst(members[0], member));
  const { domain, arrays } = alignCubes(sources, { strict: true });
  const dimensions = ["realization"];
  const numbers = new Coordinate({
    standardName: "realization",
    units: "1",
    points: members.map(({ number }, at) => (isNumbered ? (number ?? at) : at)),
  });
  const points = members.map(({ name }) => name);
  const labels = names ? [new Coordinate({ varName: "member_name", dimensions, points })] : [];
  return domain.with({
    data: stack(arrays, 0),
    dimensions: [...dimensions, ...domain.dimensions],
    coordinates: [numbers, ...labels, ...domain.coordinates],
    ancillaryVariables: [],
    attributes: withoutRanges(sharedAttributes(sources.map(({ attributes }) => attributes))),
    globalAttributes: sharedAttributes(sources.map(({ globalAttributes }) => globalAttributes)),
    origin: { files: [...new Set(cubes.flatMap(({ origin }) => origin?.files ?? []))] },
  });
}
