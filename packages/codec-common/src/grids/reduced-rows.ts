import { GribError } from "@grib/errors";
import type { ReducedRow } from "@grib/geo";
import { longitudeRange, roundingOf } from "./axes";
import type { AreaKeys } from "./geometry";
import { directions } from "./scanning";

/** A row without its latitude. */
export type RowExtent = Omit<ReducedRow, "latitude">;

/** The keys that place the points of a reduced grid along its rows. */
export interface RowKeys extends Pick<
  AreaKeys,
  "longitudeOfFirstGridPoint" | "longitudeOfLastGridPoint" | "scanningMode" | "listCounts"
> {
  readonly pl: readonly number[];
  /** The Gaussian number, on a Gaussian grid. */
  readonly N?: number;
}

/** Limits in stored units, in which the arithmetic is exact. */
interface Limits {
  readonly west: number;
  readonly width: number;
  readonly circle: number;
}

/** Lays out a row, from west to east and in stored units, given its entry in the list. */
type Rule = (listed: number, limits: Limits) => RowExtent;

/** `count` points of a whole parallel of `listed`, from the first that is not west of the limit. */
function onParallel(listed: number, count: number, { west, circle }: Limits): RowExtent {
  const firstLongitude = (Math.ceil((west * listed) / circle) * circle) / listed + 0;
  return { firstLongitude, step: circle / listed, count: Math.max(0, Math.min(listed, count)) };
}

const wholeParallel: Rule = (listed, limits) => onParallel(listed, listed, limits);

const insideLimits: Rule = (listed, limits) => {
  const { west, width, circle } = limits;
  const last = Math.floor(((west + width) * listed) / circle);
  return onParallel(listed, last - Math.ceil((west * listed) / circle) + 1, limits);
};

/** For producers that round the limits to the nearest unit, and so inwards at times. */
const insideRoundedLimits: Rule = (listed, { west, width, circle }) =>
  insideLimits(listed, { west: west - 0.5, width: width + 1, circle });

/** ECMWF's older rule counts the steps in the width, so a row can end past the eastern limit. */
const legacy: Rule = (listed, limits) => {
  const { west, width, circle } = limits;
  const crossesGreenwich = (((west % circle) + circle) % circle) + width >= circle;
  if (crossesGreenwich) return insideLimits(listed, limits);
  return onParallel(listed, Math.floor((width * listed) / circle) + 1, limits);
};

const roundFromLimit: Rule = (listed, { west, circle }) => {
  return { firstLongitude: west, step: circle / listed, count: listed };
};

const betweenLimits: Rule = (listed, { west, width }) => {
  return { firstLongitude: west, step: listed > 1 ? width / (listed - 1) : 0, count: listed };
};

/** The rules that may apply, the likeliest first. */
function rulesFor(keys: RowKeys, { width, circle }: Limits): Rule[] {
  const ends = [keys.longitudeOfFirstGridPoint, keys.longitudeOfLastGridPoint];
  const longest = keys.pl.reduce((most, listed) => Math.max(most, listed), 1);
  const gap = circle / longest;
  const isGlobal = width + gap + roundingOf(ends, circle / 360) >= circle;
  if (keys.listCounts === "rows") return [betweenLimits];
  const subArea = [insideLimits, legacy, insideRoundedLimits];
  if (!keys.N) return [isGlobal ? roundFromLimit : betweenLimits, ...subArea];
  if (isGlobal) return [wholeParallel, ...subArea];
  // Global octahedral grids are met with the last longitude of a regular grid, of 4N points.
  return width + 2 * gap >= circle ? [...subArea, wholeParallel] : subArea;
}

/** The number of points in some rows. */
export function countPoints(rows: readonly RowExtent[]): number {
  return rows.reduce((sum, row) => sum + row.count, 0);
}

/**
 * Where each row of a reduced grid starts and how many points it has. Producers differ on which
 * points a sub-area holds, so the number of values decides between their rules where it is known.
 */
export function reducedRows(keys: RowKeys, perDegree: number, points?: number): RowExtent[] {
  const direction = directions(keys.scanningMode).x;
  const ends = { first: keys.longitudeOfFirstGridPoint, last: keys.longitudeOfLastGridPoint };
  const limits = { ...longitudeRange({ ...ends, direction }, perDegree), circle: 360 * perDegree };
  const empty = { firstLongitude: limits.west, step: 0, count: 0 };
  const totals: number[] = [];
  for (const rule of rulesFor(keys, limits)) {
    const rows = keys.pl.map((listed) => (listed === 0 ? empty : rule(listed, limits)));
    totals.push(countPoints(rows));
    if (points !== undefined && totals.at(-1) !== points) continue;
    return rows.map(({ firstLongitude, step, count }) => ({
      firstLongitude:
        (direction > 0 ? firstLongitude : firstLongitude + step * (count - 1)) / perDegree,
      step: (direction * step) / perDegree,
      count,
    }));
  }
  const reason = `the rows of the reduced grid hold ${totals[0]} points, but it is said to have ${points}`;
  throw new GribError("damaged", reason);
}
