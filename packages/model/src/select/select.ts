import { unsuitable } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";
import { timeCoordinate } from "../coordinates/time";
import type { Cube } from "../cube/cube";
import { describeCoordinate } from "../display/values";
import type { Conditions } from "./condition";
import { applyPicks, intersect, pickBy } from "./picks";
import type { Picks } from "./picks";

/** Options of `select` and `extract`. */
export interface SelectOptions {
  /** Keep an axis of length one where a single value would make its coordinate a scalar. */
  readonly keepAxes?: boolean;
}

/** The coordinate that a condition names. In cfgrib's files the variable `time` is not the time. */
export function coordinateFor(cube: Cube, name: string): Coordinate | undefined {
  return (name === "time" ? timeCoordinate(cube) : undefined) ?? cube.findCoordinate(name);
}

/** A condition or a constraint as text, for messages. */
export function quote(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === "function" ? "a function" : part instanceof RegExp ? String(part) : part,
  );
}

function picksFor(cube: Cube, conditions: Conditions): NonNullable<Picks> {
  let picks: NonNullable<Picks> = new Map();
  for (const [name, condition] of Object.entries(conditions)) {
    if (condition === undefined) continue;
    const coordinate = coordinateFor(cube, name) ?? cube.coordinate(name);
    const own = pickBy(cube, coordinate, condition);
    const next = intersect(picks, own);
    if (!next) {
      const why = own
        ? "together with the other conditions"
        : `(${describeCoordinate(coordinate)})`;
      throw unsuitable(`no ${name} of ${cube.name} matches ${quote(condition)} ${why}`);
    }
    picks = next;
  }
  return picks;
}

/**
 * Part of a cube, by the values of its coordinates. It reads nothing, and throws if nothing is left.
 * A single value turns its axis into a scalar; a range, a list or a period keeps the axis.
 *
 * @example select(cube, { time: "2019-03/2019-06", air_pressure: "850 hPa" })
 */
export function select(cube: Cube, conditions: Conditions, options: SelectOptions = {}): Cube {
  return applyPicks(cube, picksFor(cube, conditions), options.keepAxes);
}

/** The positions that `select` would keep, in stored order: one list, or `null` for all, per axis. */
export function selectedIndices(cube: Cube, conditions: Conditions): (number[] | null)[] {
  const picks = picksFor(cube, conditions);
  return cube.dimensions.map((dimension) => {
    const mask = picks.get(dimension)?.mask;
    return mask ? Array.from(mask.keys()).filter((at) => mask[at]) : null;
  });
}
