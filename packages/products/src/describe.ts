import { timeAxis } from "@grib/model";
import type { CellMethod, Cube, TimeAxis } from "@grib/model";
import { formatDuration } from "@grib/units";
import { ambiguityOf, productOf } from "./reading";
import { FAMILIES } from "./table/families";
import type { Aggregation, Product } from "./table/families";
import { DAY, HOUR, hourOf, monthAround, shareStarts } from "./times";

const AGGREGATIONS: Readonly<Record<Aggregation, string | undefined>> = {
  steps: undefined,
  daily: "daily statistics",
  monthly: "monthly means",
  "by-hour": "monthly means by hour of day",
  "seasonal-monthly": "monthly statistics",
};

const nounOf = ({ method }: CellMethod) =>
  method === "sum" ? "total" : method.replaceAll("_", " ");

function nameOf({ family, aggregation }: Product): string {
  return [family && FAMILIES[family].name, AGGREGATIONS[aggregation]].filter(Boolean).join(", ");
}

/** Where running totals start, in words. */
function sinceOf(cube: Cube, starts: readonly number[]): string {
  const hours = [...new Set(starts.map(hourOf))].sort((a, b) => a - b);
  const isForecast = productOf(cube)?.family !== "era5-land" && new Set(starts).size === 1;
  if (isForecast || hours.length > 2 || !hours.every(Number.isInteger))
    return "the start of its run";
  return `the last ${hours.map((hour) => String(hour).padStart(2, "0")).join(" or ")} UTC`;
}

/** The interval of each value, as in "the total …". */
function intervalOf(cube: Cube, time: TimeAxis, bounds: Float64Array): string {
  const spans = Array.from(time.points, (_, i) => [bounds[2 * i], bounds[2 * i + 1]]);
  const lengths = new Set(spans.map(([start, end]) => end - start));
  const isMonth = ([start, end]: number[]) =>
    monthAround(start, time.calendar).join() === `${start},${end}`;
  if (spans.every(isMonth)) return "over a calendar month";
  const [length] = lengths;
  const isRunning = shareStarts(bounds) || cube.codes.GRIB_accumulation === "running";
  if (isRunning && (lengths.size > 1 || length < DAY)) {
    return `since ${sinceOf(
      cube,
      spans.map(([start]) => start),
    )}`;
  }
  if (lengths.size > 1) return "between its time bounds";
  const duration = length === HOUR ? "hour" : length === DAY ? "day" : formatDuration(length);
  if (time.points.every((at, i) => at === spans[i][1]))
    return `over the ${duration} before its time`;
  const offset = time.coordinate.attributes.utc_offset;
  return `over ${length === DAY ? "its day" : formatDuration(length)}${offset ? ` (UTC${String(offset)})` : ""}`;
}

/** What a value covers, such as "the total over the hour before its time". */
function coverOf(cube: Cube, time: TimeAxis): string {
  const names = ["time", time.coordinate.name, time.coordinate.varName];
  const methods = cube.cellMethods.filter(
    ({ method, coordinates }) =>
      method !== "point" && coordinates.some((name) => names.includes(name)),
  );
  const [outer, inner] = methods.toReversed();
  if (!time.bounds)
    return outer ? `a ${nounOf(outer)} over a time that is not stated` : "that of an instant";
  const interval = intervalOf(cube, time, time.bounds);
  const cover = `the ${methods.length > 0 ? nounOf(outer) : "value"} ${interval}`;
  const hours = cube.findCoordinate("hour_of_day");
  if (methods.length < 2) return hours ? `${cover} at its hour of day` : cover;
  if (inner.period) {
    const ending = hours ? " up to its hour of day" : "";
    return `${cover} of the ${nounOf(inner)} in ${inner.period}${ending}`;
  }
  const starts = hours?.boundValues?.filter((_, i) => i % 2 === 0);
  if (!starts) return `${cover} of the ${nounOf(inner)}`;
  const since = starts.every((hour) => hour === 0) ? "00 UTC" : "the start of its run";
  return `${cover} of the ${nounOf(inner)} from ${since} to its hour of day`;
}

/**
 * One plain line on which product a cube was taken for and what each value covers, such as
 * "ERA5-Land; each value is the total since the last 00 UTC". Undefined for a cube without times.
 */
export function describeCover(cube: Cube): string | undefined {
  const isDated = !cube.coordinates.some(({ calendar, isLazy }) => calendar && isLazy);
  const time = isDated ? timeAxis(cube) : undefined;
  if (!time || time.points.length === 0 || time.points.some(Number.isNaN)) return undefined;
  if (cube.codes.GRIB_accumulation === "unknown") {
    return `not settled: ${ambiguityOf(cube) ?? "it is not known whether its totals run on"}`;
  }
  const product = productOf(cube);
  return `${(product && nameOf(product)) || "not named"}; each value is ${coverOf(cube, time)}`;
}
