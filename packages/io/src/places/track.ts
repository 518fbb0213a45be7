import { GribError, option } from "@grib/errors";
import { areConvertible, isValidUnit } from "@grib/units";
import { positionsOf } from "./angles";
import { datesOf } from "./dates";
import type { DateOrder } from "./dates";
import { badCell, parseTable } from "./table";
import type { Cell, Column, PlaceFileOptions, Table } from "./table";
import { readText } from "./text";

/** Options of `readTrack`. */
export interface TrackFileOptions extends PlaceFileOptions {
  /** Settles dates such as 03/04/2020, where no other row does. */
  readonly dateOrder?: DateOrder;
  /** Settles levels such as 1,013 or 10.500, where the positions do not. */
  readonly decimal?: "point" | "comma";
}

/** One of a track's vertical columns. */
export interface TrackLevels {
  /** `level` stands for whatever levels the data has, and has units only if its heading does. */
  readonly name: "air_pressure" | "altitude" | "height" | "depth" | "level";
  readonly values: readonly number[];
  readonly units?: string;
}

/** A path, as one list for each column. */
export interface Track {
  readonly latitude: readonly number[];
  readonly longitude: readonly number[];
  /** ISO 8601, in UTC. */
  readonly time?: readonly string[];
  readonly names?: readonly string[];
  readonly levels: readonly TrackLevels[];
}

const VERTICAL = [
  { role: "pressure", name: "air_pressure", usual: "hPa" },
  { role: "altitude", name: "altitude", usual: "m" },
  { role: "height", name: "height", usual: "m" },
  { role: "depth", name: "depth", usual: "m" },
  { role: "level", name: "level", usual: undefined },
] as const;

const SPELLINGS = new Map(
  Object.entries({
    hpa: "hPa",
    pa: "Pa",
    kpa: "kPa",
    mb: "hPa",
    mbar: "hPa",
    m: "m",
    km: "km",
    ft: "ft",
  }),
);

/** No pressure in the atmosphere is above this many hPa. */
const HIGHEST_PRESSURE = 1100;

function timeCells({
  date,
  time,
  year,
  month,
  day,
  hour,
  minute,
  second,
  latitude,
}: Table): Cell[] | undefined {
  const days = date ? [date] : year && month && day ? [year, month, day] : [];
  const hasDate = time?.cells.every(({ text }) =>
    /\d[-/.]\d+[-/.]\d|^\d{8}|[a-z]{3}.*\d/i.test(text),
  );
  if (days.length === 0 || hasDate) return time?.cells.slice();
  const clock = time
    ? [time]
    : hour
      ? [hour, minute, minute && second].flatMap((each) => each ?? [])
      : [];
  return latitude.cells.map(({ line }, i) => {
    const [onDay, atTime] = [days, clock].map((columns) =>
      columns.map(({ cells }) => cells[i].text),
    );
    const parts = atTime.map((part) => part && part.padStart(2, "0"));
    if (parts.includes("")) throw new GribError("syntax", `line ${line} has no time of day`);
    return { line, text: `${onDay.join("-")} ${parts.join(":")}`.trim() };
  });
}

/** A heading's note of a clock other than UTC: `local`, `CET`, `UTC+1`. Not `ISO`, nor a format. */
const OTHER_ZONE =
  /\b[Ll]ocal|LOCAL|\b(?!(UT|GMT)\b)[A-Z]{1,3}T\b|\bMES?Z\b|(UTC|GMT) ?[-+−] ?0?[1-9]/;

/** Times are read as UTC unless each states its offset, so a heading must not say otherwise. */
function checkZone({ time, date, hour }: Table): void {
  const column = [time, date, hour].find((each) => each && OTHER_ZONE.test(each.units));
  if (!column || time?.cells.every(({ text }) => /:\d\d ?(Z|[-+]\d\d(:?\d\d)?)$/.test(text)))
    return;
  const reason = `the heading "${column.heading}" says that its times are not UTC. Give them in UTC, or each with its offset, such as +01:00`;
  throw new GribError("ambiguous", reason);
}

/** The decimal mark of the positions, if they all have the same. */
function decimalOf({ latitude, longitude }: Table): TrackFileOptions["decimal"] {
  const uses = (mark: string): boolean =>
    [latitude, longitude].some(({ cells }) => cells.some(({ text }) => text.includes(mark)));
  return uses(",") === uses(".") ? undefined : uses(",") ? "comma" : "point";
}

/** A number with either decimal mark, and any marks between thousands. */
export function numberOf(cell: Cell, decimal: TrackFileOptions["decimal"]): number {
  let text = cell.text.replace(/[\s'’]/g, "").replace("\u2212", "-");
  const [, mark, fraction] =
    /^[-+]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*((?!\1)[.,]\d*)?$/.exec(text) ?? [];
  if (mark && !fraction && !decimal) {
    throw badCell(
      cell,
      `could be thousands or a fraction. Give ${option("decimal", "point")} or ${option("decimal", "comma")}`,
      "ambiguous",
    );
  }
  if (mark && (fraction || (mark === ",") === (decimal === "point")))
    text = text.replaceAll(mark, "");
  text = text.replace(",", ".");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) throw badCell(cell, "is not a number");
  return Number(text);
}

function unitsOf({ heading, units }: Column, usual?: string): string | undefined {
  if (units === "") return usual;
  const spelled = SPELLINGS.get(units.toLowerCase()) ?? units;
  if (isValidUnit(spelled) && (!usual || areConvertible(spelled, usual))) return spelled;
  throw new GribError(
    "syntax",
    `the heading "${heading}" should have units such as ${usual ?? "hPa"}`,
  );
}

function levelsOf(table: Table, decimal: TrackFileOptions["decimal"]): TrackLevels[] {
  return VERTICAL.flatMap(({ role, name, usual }) => {
    const column = table[role];
    if (!column || column.cells.every(({ text }) => text === "")) return [];
    const values = column.cells.map((cell) => numberOf(cell, decimal));
    const high =
      role === "pressure" && !column.units
        ? values.findIndex((value) => value > HIGHEST_PRESSURE)
        : -1;
    if (high >= 0) {
      throw badCell(
        column.cells[high],
        `is too high for hPa. Write the heading as "${column.heading} (Pa)"`,
        "ambiguous",
      );
    }
    const units = unitsOf(column, usual);
    return { name, values, ...(units && { units }) };
  });
}

/** Reads the bytes or text of a table of positions along a path, with any times and levels. */
export function readTrack(
  input: string | Uint8Array,
  options: TrackFileOptions = {},
): Promise<Track> {
  return readText(input, options, async (text, own) => {
    const table = await parseTable(text, own);
    checkZone(table);
    const times = timeCells(table);
    const names = (table.name ?? table.id)?.cells.map((cell) => cell.text);
    return {
      ...positionsOf(table),
      ...(times && { time: datesOf(times, own) }),
      ...(names && { names }),
      levels: levelsOf(table, own.decimal ?? decimalOf(table)),
    };
  });
}
