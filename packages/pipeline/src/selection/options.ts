import { parseUnit } from "@grib/units";
import type { OptionFile } from "../input/files";
import { count, invalid, list, numbers, validated } from "../options/parsers";
import { grouped } from "../options/spec";
import type { OptionSpecs } from "../options/spec";
import { days, hours, months, seasons } from "./calendar";

/** What chooses stored fields, and the same fields of cubes. */
export interface FieldSelection {
  /** Short names, CF names or codes. */
  readonly var?: readonly string[];
  /** Such as `850` (pressures are in hPa) or `2m`. */
  readonly level?: readonly (string | number)[];
  readonly member?: readonly number[];
  /** Forecast steps in hours. An interval goes by its end. */
  readonly step?: readonly number[];
  /** Periods or instants, such as `2019`, `2019-03/2019-06` or `2019-03-01T12`. */
  readonly time?: readonly string[];
  /** From 1 to 12. An interval goes by its start. */
  readonly months?: readonly number[];
  /** The initials of months that follow one another, such as `DJF` or `JJAS`. */
  readonly seasons?: readonly string[];
  /** Days of the month. An interval goes by its start. */
  readonly days?: readonly number[];
  /** Hours of the day. An interval goes by the time that it is dated at. */
  readonly hours?: readonly number[];
  /** Keeps so many of the earliest times that the rest of the selection leaves. */
  readonly first?: number;
  /** The same for the latest. With `first`, both are kept. */
  readonly last?: number;
}

/** What chooses and changes parts of cubes. */
export interface Selection extends FieldSelection {
  /** West, south, east and north, in degrees. */
  readonly box?: readonly number[];
  /** A GeoJSON file, within whose polygons values are kept. */
  readonly region?: OptionFile;
  /** The units to convert to. Variables that cannot have them stay as they are, if others can. */
  readonly units?: string;
}

function box(text: string): number[] {
  const edges = numbers(text);
  const [, south, , north] = edges;
  if (edges.length !== 4) throw invalid("Give four numbers: west,south,east,north.");
  if (south > north || south < -90 || north > 90) {
    throw invalid("The order is west,south,east,north, with south below north.");
  }
  return edges;
}

/** The options that choose fields. */
export const FIELD_SELECTION: OptionSpecs<FieldSelection> = grouped("Selection", {
  var: {
    value: "names",
    description: "short names, CF names or codes, such as 2t,tp",
    parse: list,
  },
  level: {
    value: "levels",
    description: "such as 850,500 (pressures are in hPa) or 2m",
    parse: list,
  },
  member: { value: "numbers", description: "ensemble members", parse: numbers },
  step: {
    value: "hours",
    description: "forecast steps; an interval goes by its end",
    parse: numbers,
  },
  time: {
    value: "periods",
    description: "such as 2019, 2019-03/2019-06 or 2019-03-01T12",
    parse: list,
  },
  months: {
    value: "months",
    description: "of every year, such as 1,2, jun-aug or 11-3",
    parse: months,
  },
  seasons: {
    value: "seasons",
    description: "of every year, such as DJF,JJA or JJAS",
    parse: seasons,
  },
  days: { value: "days", description: "of every month, such as 1,15 or 1-10", parse: days },
  hours: { value: "hours", description: "of every day, such as 0,12 or 6-18", parse: hours },
  first: {
    value: "n",
    description: "the earliest times, of those that are otherwise selected",
    parse: count,
  },
  last: {
    value: "n",
    description: "the latest times, of those that are otherwise selected",
    parse: count,
  },
});

/** The options that choose and change parts of cubes. */
export const CUBE_SELECTION: OptionSpecs<Selection> = {
  ...FIELD_SELECTION,
  ...grouped("Selection", {
    box: {
      value: "w,s,e,n",
      description: "a box in degrees, which may cross the date line",
      parse: box,
    },
    region: { value: "file", description: "keep what is within the polygons of a GeoJSON file" },
    units: {
      value: "units",
      description: "convert to these units, such as degC, mm/day or 'W m-2'",
      parse: validated(parseUnit),
    },
  }),
};
