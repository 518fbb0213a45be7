import { GribError } from "@grib/errors";
import { cellLimits, indexCoordinate, isCyclic, periodOf } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { throwInvalidArgument } from "../../shared/invalid-argument";
import { shortName } from "../../shared/short-name";
import { wholePeriod } from "../time/coverage";
import type { CoverageOptions, TimeGroup } from "../time/coverage";
import { describeSpan } from "../time/samples";
import { screenGroups } from "../time/screening";
import { timesOf } from "../time/analyse";
import type { TimeAnalysis } from "../time/analyse";
import { MOVING } from "../time/value-kind";
import { STAND_INS } from "../../shared/wrap";
import { sizeAlong } from "./partition";
import type { Partition } from "./partition";

/** For a position outside an axis of `length`, the one that stands in for it. */
const EDGES = {
  drop: () => undefined,
  missing: () => undefined,
  shrink: () => undefined,
  ...STAND_INS,
};

/** A window that moves along an axis, one step at a time. */
export interface MovingWindow {
  /** In steps. Default: the number of weights. An even one has a step more before its centre. */
  readonly size?: number;
  /** One for each step. */
  readonly weights?: readonly number[];
  /**
   * For windows that reach past an end: `drop` them (the default), give `missing`, `shrink` them,
   * or fill them from the `nearest` value, by `reflect` (b a | a b), by `mirror` (b | a b), or by
   * `wrap` (the default on a cyclic axis).
   */
  readonly edges?: "drop" | "missing" | "shrink" | "nearest" | "reflect" | "mirror" | "wrap";
}

/** One place of a window. `from` and `to` are its first and last position, before any filling. */
interface Place {
  readonly centre: number;
  readonly from: number;
  readonly to: number;
  readonly indices: readonly number[];
  readonly weights?: readonly number[];
}

function placesOf(
  { weights, size = weights?.length, edges = "drop" }: MovingWindow,
  length: number,
  along: string,
) {
  if (size === undefined || !Number.isInteger(size) || size < 1) {
    throwInvalidArgument(`a window is a whole number of steps from 1, not ${size}`);
  }
  if (weights && (weights.length !== size || !weights.every(Number.isFinite))) {
    throwInvalidArgument(`a window of ${size} steps needs ${size} finite weights`);
  }
  if (!Object.hasOwn(EDGES, edges))
    throwInvalidArgument(`edges is one of ${Object.keys(EDGES).join(", ")}, not ${edges}`);
  if (size > length) {
    throw new GribError(
      "mismatch",
      `a window of ${size} is longer than the ${length} steps of ${along}`,
    );
  }
  const places: Place[] = [];
  for (let centre = 0; centre < length; centre++) {
    const from = centre - Math.floor(size / 2);
    const to = from + size - 1;
    const isInside = from >= 0 && to < length;
    if (!isInside && edges === "drop") continue;
    const indices: number[] = [];
    const kept: number[] = [];
    for (let at = from; at <= to && (isInside || edges !== "missing"); at++) {
      const index = at >= 0 && at < length ? at : EDGES[edges](at, length);
      if (index === undefined) continue;
      indices.push(index);
      if (weights) kept.push(weights[at - from]);
    }
    places.push({ centre, from, to, indices, weights: weights && (isInside ? weights : kept) });
  }
  return { places, comment: `${weights ? "weighted " : ""}${MOVING} of ${size}` };
}

/** Windows in time. Their bounds are what they cover, and a gap inside one makes it incomplete. */
export function timeWindows(
  analysis: TimeAnalysis,
  window: MovingWindow,
  options: CoverageOptions,
): Partition {
  const { cube, series, time, dimension } = analysis;
  const { samples, pattern } = series;
  const { places, comment } = placesOf(window, samples.length, series.name);
  const pointOf = (at: number): number => {
    const { index, less, start, end } = samples[at];
    return less ? (start + end) / 2 : time.points[index];
  };
  const all = places.map((place) => {
    const own = samples.slice(Math.max(0, place.from), place.to + 1);
    const { start, end } = wholePeriod(own, series);
    const { centre, from, to } = place;
    // Without a result for every step, an even window is dated between its two middle ones.
    const isBetween = (to - from) % 2 === 1 && (window.edges ?? "drop") === "drop";
    const point = isBetween ? (pointOf(centre - 1) + pointOf(centre)) / 2 : pointOf(centre);
    const steps = { start: own[0].start, end: own[own.length - 1].start };
    const expected = (pattern?.countIn(steps) ?? 0) + 1;
    const hasGap = expected > own.length && own.some((s, i) => i > 0 && s.start > own[i - 1].end);
    const period = {
      start,
      end,
      label: hasGap ? describeSpan({ start, end }, series.clock) : "window",
    };
    const shortfall = hasGap ? `${own.length} of ${expected} steps` : undefined;
    return { period, start, end, point, place, samples: own, shortfall };
  });
  const screened = new Set<TimeGroup>(screenGroups(all, series, options));
  const groups = all.filter((group) => screened.has(group));
  return {
    cube,
    dimensions: [dimension],
    dimension,
    comment,
    isWeighted: window.weights !== undefined,
    groups: () =>
      groups.map(({ place: { indices, weights } }) => ({
        indices: indices.map((at) => samples[at].index),
        weights,
      })),
    coordinates: [timesOf(time, groups, [dimension])],
    time: { analysis, groups, isPeriods: false },
  };
}

function windowCoordinate(
  coordinate: Coordinate,
  places: readonly Place[],
  edges: MovingWindow["edges"],
) {
  const { values, size, direction } = coordinate;
  const { lower, upper } = cellLimits(coordinate);
  const turn = edges === "wrap" ? direction * (periodOf(coordinate) ?? 0) : 0;
  const at = (list: Float64Array, position: number): number =>
    turn
      ? list[(position + size) % size] + turn * Math.floor(position / size)
      : list[Math.max(0, Math.min(size - 1, position))];
  const [first, last] = direction < 0 ? [upper, lower] : [lower, upper];
  return coordinate.with({
    points: places.map(({ centre, from, to }) =>
      edges === "drop" && (to - from) % 2 === 1
        ? (values[centre - 1] + values[centre]) / 2
        : values[centre],
    ),
    bounds: places.flatMap(({ from, to }) => [at(first, from), at(last, to)]),
  });
}

/** Windows along an axis that is not time. */
export function axisWindows(cube: Cube, dimension: string, window: MovingWindow): Partition {
  const leader = cube.dimensionCoordinate(dimension);
  const edges = window.edges ?? (leader && isCyclic(leader) ? "wrap" : "drop");
  const along = `${shortName(cube)}'s ${dimension}`;
  const { places, comment } = placesOf({ ...window, edges }, sizeAlong(cube, [dimension]), along);
  const centres = places.map(({ centre }) => centre);
  const coordinates = cube.coordinates
    .filter(({ dimensions }) => dimensions.includes(dimension))
    .map((coordinate) =>
      coordinate === leader && !leader.climatological && !leader.grid && !leader.mesh
        ? windowCoordinate(leader, places, edges)
        : indexCoordinate(coordinate, { [dimension]: centres }),
    );
  return {
    cube,
    dimensions: [dimension],
    dimension,
    comment,
    isWeighted: window.weights !== undefined,
    groups: () => places.map(({ indices, weights }) => ({ indices, weights })),
    coordinates,
  };
}
