import { concatenate, index } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { CALENDAR_ATTRIBUTES, EPOCH_SECONDS } from "@grib/units";
import { withoutCalendar } from "../coordinates/calendar";
import type { Coordinate } from "../coordinates/coordinate";
import { align, lengthOf } from "../cube/axes";
import { convertUnits } from "../cube/convert-units";
import type { Cube } from "../cube/cube";
import type { Attributes } from "../cube/metadata";
import { nameOf } from "../cube/names";
import { knownEqual, sameCells } from "./comparable";
import { ROLES } from "./keys";
import type { Key } from "./keys";
import type { Slot } from "./order";
import { sharedEntries, sharedMetadata } from "./shared-metadata";

interface Spanning {
  readonly dimensions: readonly string[];
}

/** The axes of the fullest cube, with any others put in their usual places. */
function axesOf(cubes: readonly Cube[], key: Key, keys: readonly Key[]): string[] {
  const axes = [...fullest(cubes).dimensions];
  const place = (name: string, unkeyed: number): number => {
    const role = keys.find((each) => each.name === name)?.role;
    return role ? ROLES.indexOf(role) : unkeyed;
  };
  for (const name of new Set([...cubes.flatMap(({ dimensions }) => dimensions), key.name])) {
    if (axes.includes(name)) continue;
    const own = place(name, ROLES.indexOf("other"));
    const at = axes.findIndex((each) => place(each, ROLES.length) > own);
    axes.splice(at < 0 ? axes.length : at, 0, name);
  }
  return axes;
}

function fullest<Part extends Spanning>(parts: readonly Part[]): Part {
  return parts.reduce((best, part) =>
    part.dimensions.length > best.dimensions.length ? part : best,
  );
}

/** Lays the arrays of several cubes end to end along the key, and picks the chosen slots. */
class Joiner {
  readonly #key: string;
  readonly #axes: readonly string[];
  readonly #cubes: readonly Cube[];
  readonly #picks?: readonly number[];

  constructor(
    cubes: readonly Cube[],
    key: string,
    axes: readonly string[],
    slots: readonly Slot[],
  ) {
    this.#key = key;
    this.#axes = axes;
    this.#cubes = cubes;
    let total = 0;
    const offsets = cubes.map((cube) => (total += lengthOf(cube, key)) - lengthOf(cube, key));
    const picks = slots.map(({ cube, at }) => offsets[cube] + at);
    const inOrder = picks.length === total && picks.every((at, i) => at === i);
    this.#picks = inOrder ? undefined : picks;
  }

  /** The axes of the joined form of some parts. */
  axesOf(parts: readonly Spanning[]): string[] {
    const spanned = new Set([this.#key, ...parts.flatMap(({ dimensions }) => dimensions)]);
    const own = fullest(parts).dimensions;
    return own.length === spanned.size ? [...own] : this.#axes.filter((name) => spanned.has(name));
  }

  /** Joins one array of each part, if all have it. */
  join<Part extends Spanning>(
    parts: readonly Part[],
    arrayOf: (part: Part) => AnyArray | undefined,
    axes: readonly string[] = this.axesOf(parts),
  ): AnyArray | undefined {
    const arrays = parts.flatMap((part, i) => {
      const array = arrayOf(part);
      const lengths = axes.map((name) => lengthOf(this.#cubes[i], name));
      return array ? align(array, part.dimensions, axes, lengths) : [];
    });
    if (arrays.length < parts.length) return undefined;
    const joined = concatenate(arrays, axes.indexOf(this.#key));
    const picks = this.#picks;
    return picks
      ? index(
          joined,
          axes.map((name) => (name === this.#key ? picks : null)),
        )
      : joined;
  }
}

/** Brings times to one scale. Seconds since 1970 hold any of them exactly. */
function onOneScale(parts: readonly Coordinate[]): readonly Coordinate[] {
  const [{ units, calendar }] = parts;
  if (!calendar || parts.every((part) => part.units === units && part.calendar === calendar))
    return parts;
  return parts.map((part) => convertUnits(part, EPOCH_SECONDS));
}

/** One calendar can be defined in several ways, and half of a definition would be another. */
function sharedAttributes(parts: readonly Coordinate[]): Attributes {
  const dropped = new Set<string>();
  const shared = sharedEntries(
    parts.map(({ attributes }) => attributes),
    dropped,
  );
  return CALENDAR_ATTRIBUTES.some((name) => dropped.has(name)) ? withoutCalendar(shared) : shared;
}

function joinCoordinate(given: readonly Coordinate[], key: Key, joiner: Joiner): Coordinate {
  const [first] = given;
  const spans =
    first.name === key.name || given.some(({ dimensions }) => dimensions.includes(key.name));
  const isConstant = (): boolean => given.every((part) => sameCells(first, part));
  if (!spans && (!key.followers.has(first.name) || isConstant())) return fullest(given);
  const parts = onOneScale(given);
  const interiorRing = joiner.join(parts, ({ geometry }) => geometry?.interiorRing);
  return parts[0].with({
    dimensions: joiner.axesOf(parts),
    points: joiner.join(parts, ({ points }) => points),
    bounds: joiner.join(parts, ({ bounds }) => bounds),
    geometry: first.geometry && { ...first.geometry, interiorRing },
    attributes: sharedAttributes(parts),
    // Only dates before 1582 tell the two Gregorian calendars apart, and those come first.
    calendar: parts[parts[0].direction < 0 ? parts.length - 1 : 0].calendar,
    role: first.role === "auxiliary" && first.name !== key.name ? first.role : undefined,
  });
}

/**
 * Joins cubes along a key, keeping the given slots in their order. Names of what only some of the
 * cubes have are added to `dropped`.
 */
export function joinCubes(
  all: readonly Cube[],
  slots: readonly Slot[],
  { key, keys, dropped }: { key: Key; keys: readonly Key[]; dropped: Set<string> },
): Cube {
  const used = new Map<number, number>();
  for (const { cube } of slots) if (!used.has(cube)) used.set(cube, used.size);
  const cubes = [...used.keys()].map((at) => all[at]);
  const axes = axesOf(cubes, key, keys);
  const renumbered = slots.map((slot) => ({ ...slot, cube: used.get(slot.cube) ?? 0 }));
  const joiner = new Joiner(cubes, key.name, axes, renumbered);

  const names = new Set(cubes.flatMap(({ coordinates }) => coordinates.map(({ name }) => name)));
  const coordinates = [...names].flatMap((name) => {
    const parts = cubes.flatMap(
      (cube) => cube.coordinates.find((each) => each.name === name) ?? [],
    );
    const alike = ({ isText, bounds, calendar }: Coordinate): boolean =>
      isText === parts[0].isText &&
      !calendar === !parts[0].calendar &&
      (!name.startsWith("forecast_") || !bounds === !parts[0].bounds);
    if (parts.length === cubes.length && parts.every(alike))
      return joinCoordinate(parts, key, joiner);
    dropped.add(`coordinate ${name}`);
    return [];
  });
  const joinParts = <Part extends Spanning & { data?: AnyArray; varName?: string }>(
    partsOf: (cube: Cube) => readonly Part[],
  ): Part[] =>
    partsOf(cubes[0]).map((first, at) => {
      const isIt = (part: Part): boolean => nameOf(part) === nameOf(first);
      const parts = cubes
        .map(partsOf)
        .map((list) => (isIt(list[at]) ? list[at] : (list.find(isIt) ?? first)));
      const isConstant = (part: Part): boolean =>
        !part.dimensions.includes(key.name) &&
        part.dimensions.join() === first.dimensions.join() &&
        knownEqual(part.data, first.data);
      if (parts.every(isConstant)) return first;
      return {
        ...first,
        dimensions: joiner.axesOf(parts),
        data: joiner.join(parts, ({ data }) => data),
      };
    });
  return cubes[0].with({
    ...sharedMetadata(cubes, dropped),
    data: joiner.join(cubes, ({ data }) => data, axes),
    dimensions: axes,
    coordinates,
    cellMeasures: joinParts(({ cellMeasures }) => cellMeasures),
    ancillaryVariables: joinParts(({ ancillaryVariables }) => ancillaryVariables),
  });
}
