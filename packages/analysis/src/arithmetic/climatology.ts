import { reducers } from "@grib/array";
import { GribError, option } from "@grib/errors";
import type { Cube } from "@grib/model";
import { datesOf, timeCoordinate } from "@grib/model";
import { withoutRanges } from "@grib/model/internal";
import { areConvertible } from "@grib/units";
import type { CalendarDate } from "@grib/units";
import { shortName } from "../shared/short-name";
import { senseOf } from "../shared/temperature-sense";
import { suffixed } from "../statistics/collapse/describe";
import { anomaly } from "../statistics/time/anomaly";
import type { AnomalyOptions } from "../statistics/time/anomaly-base";
import { normalsOf } from "../statistics/time/normals";
import { calculate } from "./calculate";

/** The function of each operation, and the words of its result's names. */
const OPERATIONS = {
  add: ["add", "sum", "plus"],
  subtract: ["subtract", "difference", "less"],
  multiply: ["multiply", "product", "times"],
  divide: ["divide", "ratio", "divided by"],
  above: ["greater", "above", "above"],
  below: ["less", "below", "below"],
} as const;

/** What `applyClimatology` does with each value and its normal. */
export type ClimatologyOperation = keyof typeof OPERATIONS;

/** Options of `applyClimatology`. */
export type ClimatologyOptions = Omit<AnomalyOptions, "standardize">;

/** Whether a cube holds departures, such as anomalies or a model's bias. */
function isDeparture(cube: Cube): boolean {
  const isStep = areConvertible(cube.units, "K") && senseOf(cube) === "difference";
  return isStep || cube.attributes.anomaly_base !== undefined;
}

/** Of a series and its base, the one whose quantity the result is, if either. */
function quantityOf(operation: ClimatologyOperation, cube: Cube, base: Cube): Cube | undefined {
  const isAdjustment = /^(add|subtract)$/.test(operation)
    ? isDeparture
    : ({ units }: Cube) => units === "1";
  if (/^(above|below)$/.test(operation) || isAdjustment(cube) === isAdjustment(base)) return;
  if (isAdjustment(base)) return cube;
  return /^(add|multiply)$/.test(operation) ? base : undefined;
}

/** The cycle of a base that has each day or season once, as CDO writes a climatology. */
function unstatedCycle({ base, onWarning }: ClimatologyOptions): string | undefined {
  const time = typeof base === "object" ? timeCoordinate(base) : undefined;
  if (!time || time.climatological || time.size > 366) return undefined;
  const dates = datesOf(time);
  const once = (keyOf: (date: CalendarDate) => number): number =>
    new Set(dates.map(keyOf)).size === dates.length ? dates.length : 0;
  const isDaily = once(({ month, day }) => month * 100 + day) >= 360;
  const isSeasonal = once(({ month }) => Math.floor((month % 12) / 3)) === 4;
  if (!isDaily && !isSeasonal) return undefined;
  const cycle = isDaily ? "day" : "season";
  const message = `the base has one value for each ${cycle} of the year, and is taken as the climatology of those; if not, give ${option("by")}`;
  onWarning?.({ code: "assumed-cycle", severity: "note", message });
  return `${cycle}-of-year`;
}

/**
 * Combines each value with the normal of its month, day, season or hour, which is found as `anomaly`
 * finds it. `above` and `below` give 1 or 0. Anomalies plus their normals, or ratios times them,
 * are the normals' parameter again.
 *
 * @example applyClimatology(rain, "divide", { base: "1991/2020" })
 */
export function applyClimatology(
  cube: Cube,
  operation: ClimatologyOperation,
  asked: ClimatologyOptions = {},
): Cube {
  if (!Object.hasOwn(OPERATIONS, operation)) {
    const known = Object.keys(OPERATIONS).join(", ");
    throw new GribError("invalid-argument", `the operation is one of ${known}, not ${operation}`);
  }
  const options = { ...asked, by: asked.by ?? unstatedCycle(asked) };
  const given = typeof options.base === "object" ? options.base : cube;
  if (operation === "subtract" && !quantityOf(operation, cube, given))
    return anomaly(cube, options);
  const isFactor =
    operation === "multiply" ||
    (operation === "divide" && given.units === "1" && cube.units !== "1");
  const normals = normalsOf(cube, { ...options, isFactor });
  const { values, base } = normals;
  const [name, suffix, words] = OPERATIONS[operation];
  const { standardName, attributes, units } = base;
  const data = normals.normal(reducers.mean);
  const result = calculate(name, values, values.with({ standardName, attributes, units, data }));
  const source = quantityOf(operation, values, base);
  if (!source) {
    const longName = `${cube.longName ?? shortName(cube)} ${words} its climatology`;
    const stated = { ...result.attributes, climatology_base: normals.description };
    return normals.restore(
      result.with({ longName, varName: suffixed(cube, suffix), attributes: stated }),
    );
  }
  return normals.restore(
    result.with({
      standardName: source.standardName,
      longName: source.longName,
      varName: source.varName,
      codes: source.codes,
      attributes: withoutRanges(source.attributes),
      cellMethods: values.cellMethods.length > 0 ? values.cellMethods : seriesMethods(source),
    }),
  );
}

/** A base's cell methods, less those that made a climatology of it. */
function seriesMethods({ cellMethods }: Cube): Cube["cellMethods"] {
  const last = cellMethods.findIndex(({ within }) => within);
  const own = last < 0 ? cellMethods : cellMethods.slice(0, last + 1);
  return own.flatMap(({ within, ...method }) => (method.method === "point" ? [] : [method]));
}
