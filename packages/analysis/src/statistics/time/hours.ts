// Means by hour of the day have two axes in time: their months, and `hour_of_day`.
import { reduceGroups, reducers } from "@grib/array";
import { withoutAccumulation } from "@grib/codes/internal";
import { GribError, option } from "@grib/errors";
import { timeCoordinate } from "@grib/model";
import type { CellMethod, Coordinate, Cube } from "@grib/model";
import { hoursOfDay, statedDuration, timeMethodPlaces, withoutRanges } from "@grib/model/internal";
import { formatDuration } from "@grib/units";
import { shortName } from "../../shared/short-name";
import type { CoverageOptions } from "./coverage";

const HOUR = 3600;
const DAY = 86400;

const placesOf = (cube: Cube): number[] => timeMethodPlaces(cube.cellMethods, timeCoordinate(cube));

function limitsOf({ boundValues = new Float64Array(), size }: Coordinate): [number, number][] {
  return Array.from({ length: size }, (_, i) => {
    const pair = boundValues.subarray(2 * i, 2 * i + 2);
    return [Math.min(...pair), Math.max(...pair)];
  });
}

/** The cube with totals or means since the start of the day, as ERA5-Land has, taken apart. */
export function separatedHours(cube: Cube): Cube {
  const hours = hoursOfDay(cube);
  const places = placesOf(cube);
  if (!hours?.bounds || places.length < 2) return cube;
  const [at] = places;
  const inner = cube.cellMethods[at];
  const isLinear = cube.cellMethods.slice(at).every(({ method }) => /^(sum|mean)$/.test(method));
  if (inner.period !== undefined || !isLinear) return cube;
  const cells = limitsOf(hours)
    .map(([from, to], index) => ({ from, to, index }))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  const parts = cells.map(({ from, to, index }, i) => {
    const earlier = i > 0 && cells[i - 1].from === from ? cells[i - 1] : undefined;
    if (!earlier) return { from, to, indices: [index], weights: [1] };
    // A running mean times the length of its run is a running total.
    const upTo = (end: number) => (inner.method === "sum" ? 1 : (end - from) / (to - earlier.to));
    const weights = [upTo(to), -upTo(earlier.to)];
    return { from: earlier.to, to, indices: [index, earlier.index], weights };
  });
  const length = parts[0].to - parts[0].from;
  const isUniform = parts.every(({ from, to }) => to - from === length);
  const period = isUniform ? formatDuration(length * HOUR) : undefined;
  const stated = {
    cellMethods: cube.cellMethods.with(at, { ...inner, ...(period && { period }) }),
  };
  const dimension = hours.dimensions.at(0);
  if (dimension === undefined) {
    return cube.with(stated).withCoordinate(hours.with({ bounds: undefined }));
  }
  const sorted = cube.isel({ [dimension]: cells.map(({ index }) => index) });
  const bounds = isUniform ? undefined : parts.flatMap(({ from, to }) => [from, to]);
  const cut = sorted.withCoordinate(sorted.coordinate(hours.name).with({ bounds })).with(stated);
  if (parts.every(({ indices }) => indices.length === 1)) return cut;
  const axis = cube.dimensions.indexOf(dimension);
  const groups = parts.map(({ indices, weights }) => ({ indices, weights }));
  return cut.with({
    data: reduceGroups(cube.data, { axis, groups, reducer: reducers.sum, skipMissing: false }),
    codes: withoutAccumulation(cube.codes),
    attributes: withoutRanges(cube.attributes),
    origin: cube.origin && { ...cube.origin, packingError: undefined },
  });
}

/** The seconds of each day that the amounts of all the hours cover. Nothing for other values. */
function coveredSeconds(cube: Cube, hours: Coordinate): number | undefined {
  const places = placesOf(cube);
  const inner = places.length > 1 ? cube.cellMethods[places[0]] : undefined;
  if (inner?.method !== "sum") return undefined;
  const period = statedDuration(inner.period);
  if (period) return period.seconds * hours.size;
  return hours.bounds && limitsOf(hours).reduce((sum, [from, to]) => sum + (to - from) * HOUR, 0);
}

/** Whether the hours go round the day in equal steps. */
function isEvenlySpaced({ values, size }: Coordinate): boolean {
  const sorted = values.toSorted();
  return sorted.every((hour, i) => Math.abs(hour - sorted[0] - (24 * i) / size) < 1e-6);
}

/** What a statistic does with the hours of the day. */
export interface HourUse {
  readonly methods: readonly string[];
  /** Whether it goes over them, and not only over the months. */
  readonly isReduced: boolean;
}

/** Refuses to compare hours of different lengths, and warns of hours that leave part of the day out. */
export function checkHours(cube: Cube, use: HourUse, options: CoverageOptions): void {
  const hours = hoursOfDay(cube);
  if (!hours) return;
  const { methods, isReduced } = use;
  const name = shortName(cube);
  const covered = coveredSeconds(cube, hours);
  const other = methods.find((method) => !/^(sum|mean)$/.test(method));
  if (covered !== undefined && hours.bounds && isReduced && other) {
    const reason = `amounts over different lengths of time have no ${other.replaceAll("_", " ")}`;
    throw new GribError("mismatch", `${name}: ${reason}; select evenly spaced hours`);
  }
  const isTotal = covered !== undefined && methods.includes("sum");
  const isPart = covered === undefined ? !isEvenlySpaced(hours) : covered < DAY;
  if (isPart && (isReduced || isTotal)) {
    const have = covered === undefined ? `${hours.size} times` : formatDuration(covered);
    const message = `${name}: the data has only ${have} of each day, so the result is of those alone`;
    if ((options.incomplete ?? "keep") !== "keep") {
      throw new GribError(
        "incomplete",
        `${message}; add the other hours, or use ${option("incomplete", "keep")}`,
      );
    }
    options.onWarning?.({ code: "thinned-amounts", message });
  } else if (isTotal && !isReduced && hours.size > 1) {
    const message = `${name}: each hour of the day has its own total; add ${option("over", "hour_of_day")} for whole days`;
    options.onWarning?.({ code: "by-hour", severity: "note", message });
  }
}

/** The cell methods that restate a sum or mean over the hours as one in time, where that is possible. */
function folded(
  result: Cube,
  { source, hours, method }: { source: Cube; hours: Coordinate; method: string },
): readonly CellMethod[] | undefined {
  const methods = result.cellMethods;
  const places = placesOf(result);
  const [first] = places;
  const daily = places.find((at) => statedDuration(methods[at].intervals?.[0])?.seconds === DAY);
  if (daily === undefined) return undefined;
  const covered = coveredSeconds(source, hours);
  const areAll = (pattern: RegExp) => methods.slice(daily).every((m) => pattern.test(m.method));
  const over = (seconds: number) =>
    methods.with(first, { ...methods[first], period: formatDuration(seconds) });
  if (method === "sum" && covered !== undefined && areAll(/^(sum|mean)$/)) {
    if (covered < DAY || methods[daily].method === "mean") return over(covered);
    const { intervals, ...total } = methods[daily];
    return methods.with(daily, total).toSpliced(first, 1);
  }
  if (method !== "mean" || !areAll(/^mean$/) || !(covered === DAY || isEvenlySpaced(hours))) {
    return undefined;
  }
  const each = covered === undefined ? methods : over(covered / hours.size);
  return each.with(daily, { ...methods[daily], intervals: [formatDuration(DAY / hours.size)] });
}

/** A result without a lone hour of the day whose amount is that of the whole day. */
function withoutWholeDay(result: Cube, { name }: Coordinate): Cube {
  const dimension = result.coordinate(name).dimensions.at(0);
  const single = dimension === undefined ? result : result.isel({ [dimension]: 0 });
  return single.withoutCoordinate(name);
}

/**
 * States a sum or mean over the hours of the day as one in time, which is what it is: the mean of
 * each hour's monthly mean is the month's mean.
 */
export function foldHours(result: Cube, source: Cube): Cube {
  const hours = hoursOfDay(source);
  if (!hours) return result;
  const at = result.cellMethods.findLastIndex(({ coordinates }) =>
    coordinates.includes(hours.name),
  );
  const covered = coveredSeconds(source, hours);
  const isWholeDay = hours.size === 1 && covered === DAY;
  if (at < 0) return isWholeDay ? withoutWholeDay(result, hours) : result;
  const own = result.cellMethods[at];
  const { method } = own;
  if (!/^(sum|mean)$/.test(method) || !result.findCoordinate(hours.name)) return result;
  const methods = isWholeDay ? result.cellMethods : folded(result, { source, hours, method });
  if (!methods) {
    if (method !== "sum" || covered === undefined) return result;
    const [first] = placesOf(result);
    const inner = { ...result.cellMethods[first], period: formatDuration(covered) };
    return result.with({ cellMethods: result.cellMethods.with(first, inner) });
  }
  const coordinates = own.coordinates.filter((name) => name !== hours.name);
  const rest = coordinates.length > 0 ? [{ ...own, coordinates }] : [];
  return result
    .with({ cellMethods: methods.flatMap((each) => (each === own ? rest : [each])) })
    .withoutCoordinate(hours.name);
}
