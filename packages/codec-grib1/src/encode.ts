import { secondsOf } from "@grib/codec-common/internal";
import type { PackingOptions } from "@grib/codec-common";
import { toFieldValues } from "@grib/codec-common/internal/encoding";
import { GribError } from "@grib/errors";
import type { Grid } from "@grib/geo";
import { marsCode } from "@grib/tables/mars";
import { parseDate } from "@grib/units/time";
import { writeGrid } from "./grids";
import { headerOf, messageOf, packField } from "./writing/message";
import type { LocalKeys, ProductKeys } from "./writing/message";
import { dateKeys } from "./writing/time-keys";

/** ECMWF's labels, by their short names. */
export interface MarsLabels {
  readonly class: string;
  /** Default: `oper`. */
  readonly stream?: string;
  /** Default: `an`. */
  readonly type?: string;
  /** Default: `0001`. */
  readonly expver?: string;
  readonly number?: number;
  readonly totalNumber?: number;
}

/** One message, key by key. */
export interface Grib1Message extends Pick<PackingOptions, "bits" | "maxError"> {
  readonly grid: Grid;
  /** Row by row in the grid's order, NaN where missing. */
  readonly values: ArrayLike<number>;
  /** The reference time, such as `2020-01-01T06:00`. */
  readonly date: string;
  /** Keys of section 1. The defaults are ECMWF's table 128, the surface and step 0 in hours. */
  readonly keys: Partial<ProductKeys> & Pick<ProductKeys, "indicatorOfParameter">;
  /** Adds ECMWF's local section. */
  readonly mars?: MarsLabels;
  /** Hybrid coefficients. */
  readonly pv?: ArrayLike<number>;
}

function localKeys(labels: MarsLabels): LocalKeys {
  const code = (table: "class" | "stream" | "type", name: string) => {
    const found = marsCode(table, name);
    if (found === undefined) throw new GribError("not-found", `ECMWF has no ${table} "${name}"`);
    return found;
  };
  return {
    marsClass: code("class", labels.class),
    marsStream: code("stream", labels.stream ?? "oper"),
    marsType: code("type", labels.type ?? "an"),
    experimentVersionNumber: labels.expver ?? "0001",
    perturbationNumber: labels.number ?? 0,
    numberOfForecastsInEnsemble: labels.totalNumber ?? 0,
  };
}

/** A message with just the keys given, for samples and tests. To save cubes, use `grib1.write`. */
export function encode(message: Grib1Message): Uint8Array {
  const { grid, mars, bits, maxError } = message;
  const keys: ProductKeys = {
    table2Version: 128,
    centre: 98,
    subCentre: 0,
    generatingProcessIdentifier: 255,
    indicatorOfTypeOfLevel: 1,
    level: 0,
    unitOfTimeRange: 1,
    P1: 0,
    P2: 0,
    timeRangeIndicator: 0,
    numberIncludedInAverage: 0,
    ...dateKeys(secondsOf(parseDate(message.date, "proleptic_gregorian"))),
    ...message.keys,
  };
  const section = writeGrid({ grid, gridRelativeWinds: false, verticalCoordinates: message.pv });
  const header = headerOf(keys, section, mars && localKeys(mars));
  return messageOf(header, packField(toFieldValues(message.values, grid), { bits, maxError }));
}
