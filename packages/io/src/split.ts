import { GribError } from "@grib/errors";
import { timeAxis } from "@grib/model";
import type { Coordinate, Cube, TimeAxis } from "@grib/model";
import {
  clockOf,
  daysLater,
  isFirstMidnight,
  isStaggered,
  localDate,
  monthsLater,
  windowCentres,
} from "@grib/model/internal";
import type { Clock } from "@grib/model/internal";
import { fromLocalTime, toSeconds } from "@grib/units";
import type { TimeSpan } from "@grib/units";

/** A label for each point of a coordinate, or one for the whole cube. */
interface Labels {
  readonly dimensions: readonly string[];
  readonly labels: readonly string[];
}

function ofCoordinate(coordinate: Coordinate | undefined): Labels | undefined {
  return coordinate && { dimensions: coordinate.dimensions, labels: coordinate.labels };
}

const DATE_PARTS = ["year", "month", "day", "hour"] as const;
type DatePart = (typeof DATE_PARTS)[number];

/** The year, month, day or hour of a clock that holds a time. */
function periodAt(time: number, part: DatePart, clock: Clock): TimeSpan {
  const { year, month, day, minute, second } = localDate(time, clock);
  if (part === "hour") {
    const start = Math.round(time - minute * 60 - second);
    return { start, end: start + 3600 };
  }
  const first = { year, month: part === "year" ? 1 : month, day: part === "day" ? day : 1 };
  const start = fromLocalTime(toSeconds(first, clock.calendar), clock.zone);
  if (part === "day") return { start, end: daysLater(start, 1, clock) };
  return { start, end: monthsLater(start, part === "year" ? 12 : 1, clock) };
}

/**
 * For each time, the instant whose date names its file. An interval belongs to the period that it
 * lies in, and a climatology goes by its first year. The rain before a download's first midnight
 * makes no file of its own: it goes with what follows it.
 */
function filingTimes(time: TimeAxis, finest: DatePart): Float64Array {
  const { points, bounds, coordinate } = time;
  if (!bounds) return points;
  if (coordinate.climatological) return points.map((_, i) => bounds[2 * i]);
  if (isStaggered(time)) return windowCentres(time);
  const middles = points.map((_, i) => (bounds[2 * i] + bounds[2 * i + 1]) / 2);
  const clock = clockOf(coordinate);
  const groups: { period: TimeSpan; samples: (TimeSpan & { index: number })[] }[] = [];
  const order = [...middles.keys()].filter((i) => !Number.isNaN(middles[i]));
  for (const index of order.sort((a, b) => middles[a] - middles[b])) {
    const sample = { start: bounds[2 * index], end: bounds[2 * index + 1], index };
    const last = groups.at(-1);
    if (last && middles[index] < last.period.end) last.samples.push(sample);
    else groups.push({ period: periodAt(middles[index], finest, clock), samples: [sample] });
  }
  groups.forEach((group, i) => {
    const [{ end, index }] = group.samples;
    if (isFirstMidnight(group, groups.at(i + 1))) middles[index] = end;
  });
  return middles;
}

function ofDate(part: DatePart) {
  return (cube: Cube, all: readonly string[]): Labels | undefined => {
    const time = timeAxis(cube);
    if (!time) return undefined;
    const clock = clockOf(time.coordinate);
    const finest = DATE_PARTS.findLast((each) => all.includes(each)) ?? part;
    const labels = Array.from(filingTimes(time, finest), (at) =>
      String(localDate(at, clock)[part]).padStart(part === "year" ? 4 : 2, "0"),
    );
    return { dimensions: time.coordinate.dimensions, labels };
  };
}

const PLACEHOLDERS: Readonly<
  Record<string, (cube: Cube, all: readonly string[]) => Labels | undefined>
> = {
  var: (cube) => ({ dimensions: [], labels: [cube.varName ?? cube.name] }),
  year: ofDate("year"),
  month: ofDate("month"),
  day: ofDate("day"),
  hour: ofDate("hour"),
  level: (cube) => ofCoordinate(cube.findCoordinate({ axis: "Z" })),
  member: (cube) => ofCoordinate(cube.findCoordinate("realization")),
};

/** The placeholders in a path, such as `year` for `out/{year}.grib2`. */
export function placeholdersIn(path: string): string[] {
  const names = [...new Set(Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => name))];
  const unknown = names.find((name) => !Object.hasOwn(PLACEHOLDERS, name));
  if (unknown === undefined) return names;
  const known = Object.keys(PLACEHOLDERS)
    .map((name) => `{${name}}`)
    .join(", ");
  throw new GribError(
    "invalid-argument",
    `{${unknown}} means nothing in an output's name; use ${known}`,
  );
}

/** Text from a file as part of one file name, which can lead to no other folder. */
function safeName(label: string): string {
  return label.replace(/[^\p{L}\p{N}_.+-]|^\./gu, "_") || "_";
}

function splitBy(cube: Cube, placeholder: string, all: readonly string[]): Map<string, Cube> {
  const { dimensions, labels } = PLACEHOLDERS[placeholder](cube, all) ?? {
    dimensions: [],
    labels: ["none"],
  };
  const indices = new Map<string, number[]>();
  labels.forEach((label, index) => indices.get(label)?.push(index) ?? indices.set(label, [index]));
  if (indices.size === 1) return new Map([[labels[0], cube]]);
  if (dimensions.length > 1) {
    const reason = `${cube.name} cannot be split by {${placeholder}}, which varies along ${dimensions.join(" and ")}`;
    throw new GribError("mismatch", reason);
  }
  return new Map(
    [...indices].map(([label, picks]) => [label, cube.isel({ [dimensions[0]]: picks })]),
  );
}

/** The cubes for each file that a path with placeholders stands for. */
export function splitByPath(cubes: readonly Cube[], template: string): Map<string, Cube[]> {
  let parts = cubes.map((cube) => ({ path: template, cube }));
  const all = placeholdersIn(template);
  for (const placeholder of all) {
    parts = parts.flatMap(({ path, cube }) =>
      [...splitBy(cube, placeholder, all)].map(([label, part]) => ({
        path: path.replaceAll(`{${placeholder}}`, safeName(label)),
        cube: part,
      })),
    );
  }
  const files = new Map<string, Cube[]>();
  for (const { path, cube } of parts) files.set(path, [...(files.get(path) ?? []), cube]);
  return files;
}
