import { decodeTimes, isLatitude, isLongitude, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube, Metadata } from "@grib/model";
import { clockOf, localEdge, zoneName } from "@grib/model/internal";
import { formatUnits, isValidUnit } from "@grib/units";
import { formatCycle, formatInstant, formatInstants, formatPeriod } from "./dates";
import { formatLatitude, formatLongitude, formatNumber } from "./numbers";

/** The words that say what a cube holds. They are plain text, and empty where nothing applies. */
export interface Titles {
  /** Such as `2 metre temperature`. */
  readonly name: string;
  /** Such as `m s⁻¹`. */
  readonly units: string;
  /** Such as `500 hPa`. */
  readonly level: string;
  /** Such as `mean over March 2019`. */
  readonly period: string;
  /** The member, the place and any other single values, such as `member 3`. */
  readonly details: readonly string[];
}

/** Coordinates that say nothing to the reader of a plot, or that the period covers. */
const SILENT = /^(forecast_(period|reference_time)|expver)$/;

/** Labels that say nothing: every member but a control is perturbed. */
const EMPTY = /^(|unspecified|perturbed)$/;

/** A name for people: `Air temperature` for `air_temperature`. */
export function nameInWords(named: Metadata & { readonly name: string }): string {
  const words = (named.longName || named.standardName)?.replaceAll("_", " ");
  return words ? words[0].toUpperCase() + words.slice(1) : named.name;
}

/** Units for people: `m s⁻¹` for `m s-1`, and nothing for `1`. */
export function unitsInWords(units: string): string {
  const words = isValidUnit(units) ? formatUnits(units, "unicode") : units;
  return [units, words].some((each) => /^(1|unknown|no_unit|)$/.test(each)) ? "" : words;
}

/** A coordinate's only value, or the ends of its only cell. */
export function valueInWords(coordinate: Coordinate): string {
  const name = nameInWords(coordinate).toLowerCase();
  if (coordinate.isText) return coordinate.labels[0];
  const { values, boundValues, units, calendar } = coordinate;
  if (calendar) return `${name} ${formatInstant(decodeTimes(coordinate).points[0], calendar)}`;
  if (coordinate.standardName === "realization") return `member ${values[0]}`;
  const ends = [...new Set(boundValues?.length === 2 ? boundValues : values)];
  if (isLatitude(coordinate)) return ends.map(formatLatitude).join(" to ");
  if (isLongitude(coordinate)) {
    const isCircle = Math.abs(ends[1] - ends[0]) > 359;
    return isCircle ? "all longitudes" : ends.map(formatLongitude).join(" to ");
  }
  const numbers = ends.map((end) => formatNumber(units === "Pa" ? end / 100 : end)).join(" to ");
  if (/^(h?Pa|mbar|millibars?)$/.test(units)) return `${numbers} hPa`;
  return `${name} ${numbers} ${unitsInWords(units)}`.trim();
}

/** Such as `mean`, or `mean of 1 day maximum`. */
function statisticInWords({ cellMethods }: Cube, time: Coordinate): string {
  return cellMethods
    .filter(({ coordinates }) => coordinates.some((name) => name === "time" || name === time.name))
    .filter(({ method }) => method !== "point")
    .map(({ method, period }) => `${period ?? ""} ${method.replaceAll("_", " ")}`.trim())
    .filter((words, at, all) => words !== all[at - 1])
    .reverse()
    .join(" of ");
}

function periodInWords(cube: Cube): string {
  const time = timeCoordinate(cube);
  if (!time || time.isLazy || time.size === 0) return "";
  const { points, bounds, calendar } = decodeTimes(time);
  const known = (bounds ?? points).filter(Number.isFinite).sort();
  if (known.length === 0) return "";
  const format = time.climatological && bounds ? formatCycle : formatPeriod;
  const clock = clockOf(time);
  const [start, end] = [known[0], known[known.length - 1]].map((at) => localEdge(at, clock.zone));
  const local = bounds ? format(start, end, calendar) : formatInstants(start, end, calendar);
  const period = local.replace(" UTC", ` ${zoneName(clock)}`);
  const statistic = statisticInWords(cube, time);
  const lead = cube.findCoordinate("forecast_period");
  const hours =
    !bounds && lead?.size === 1 && !lead.isLazy && lead.units === "hours" && lead.values[0];
  return (
    (statistic ? `${statistic}${time.size > 1 ? "s," : start < end ? " over" : ","} ` : "") +
    period +
    (hours ? ` (T${hours > 0 ? "+" : ""}${formatNumber(hours, 4)} h)` : "")
  );
}

/** The name, units, level and period of a cube. Cut it to one time or level first to name that. */
export function titles(cube: Cube): Titles {
  const time = timeCoordinate(cube);
  const terms = cube.formulas.flatMap(({ terms }) => Object.values(terms));
  const single = cube.coordinates.filter(
    (each) =>
      each.size === 1 &&
      !each.isLazy &&
      each !== time &&
      (each.axis !== "T" || each.calendar !== undefined) &&
      !(each.grid ?? each.mesh) &&
      !SILENT.test(each.name) &&
      (!terms.includes(each.name) || each.axis === "Z"),
  );
  const levels = single.filter(({ axis }) => axis === "Z");
  const level = levels.find(({ name }) => !terms.includes(name)) ?? levels.at(0);
  const methods = cube.cellMethods
    .filter(({ method }) => method !== "point")
    .filter(
      ({ coordinates }) => !coordinates.some((name) => name === "time" || name === time?.name),
    )
    .map(({ method, coordinates }) => `${coordinates.join(" and ")} ${method}`)
    .map((words) => words.replace("realization", "ensemble").replaceAll("_", " "));
  const isCollapsed = ({ standardName, bounds }: Coordinate): boolean =>
    standardName === "realization" && bounds !== undefined;
  // The terms of a model level say nothing that its number does not.
  const isTerm = (each: Coordinate): boolean => each.name === "sigma" && level !== undefined;
  const others = single.filter((each) => each.axis !== "Z" && !isCollapsed(each) && !isTerm(each));
  const name = nameInWords(cube);
  // GRIB's levels that have a name and no value, such as the tropopause.
  const named = String(cube.attributes.level ?? "")
    .replace(/^meanSea$/, "mean sea level")
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const levelWords = level ? valueInWords(level) : named;
  const isInName =
    (!level &&
      name
        .replace(/\bMSL\b/, "mean sea level")
        .toLowerCase()
        .includes(named.toLowerCase())) ||
    levelWords === `height ${/^(\d+) met(re|er)/.exec(name)?.[1]} m`;
  const places = others.map(valueInWords).filter((words) => !EMPTY.test(words));
  const isZonal = methods.includes("longitude mean") && places.includes("all longitudes");
  const details = [...methods, ...places]
    .filter((words) => !(isZonal && words === "all longitudes"))
    .map((words) => (isZonal && words === "longitude mean" ? "zonal mean" : words));
  return {
    name,
    units: unitsInWords(cube.units),
    level: isInName ? "" : levelWords,
    period: periodInWords(cube).replace("maximums", "maxima").replace("minimums", "minima"),
    details,
  };
}
