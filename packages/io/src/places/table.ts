import { GribError } from "@grib/errors";
import { headingOf } from "./headings";
import type { Role } from "./headings";
import type { TextOptions } from "./text";

/** Options of `readStations`. */
export type PlaceFileOptions = TextOptions;

/** One cell, and the line of the file on which its row starts. */
export interface Cell {
  readonly text: string;
  readonly line: number;
}

/** A column whose heading is understood. */
export interface Column {
  readonly heading: string;
  readonly units: string;
  readonly cells: readonly Cell[];
}

/** The columns of a file of places. */
export type Table = Partial<Record<Role, Column>> & Record<"latitude" | "longitude", Column>;

/** The cells of one row, and the line of the file on which it starts. */
export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

const DELIMITERS = ["\t", ";", ",", "|", " "];

/** How far down the headings are looked for, past titles and notes. */
const TITLE_LINES = 100;

/** What a row of units, just below the headings, has under a latitude or a longitude. */
const UNIT_CELL = /^[([]?(-|°|deg|dec)/i;

/** An error about one cell. */
export function badCell(
  { line, text }: Cell,
  reason: string,
  code: "syntax" | "ambiguous" = "syntax",
): GribError {
  return new GribError(code, `line ${line}: "${text.slice(0, 60)}" ${reason}`);
}

function isHeader(cells: readonly string[]): boolean {
  const roles = cells.map((cell) => headingOf(cell)?.role);
  return roles.includes("latitude") && roles.includes("longitude");
}

function findHeader(lines: readonly string[]): { start: number; delimiter: string } {
  // A title such as "Station latitude and longitude" must not pass for headings between spaces.
  for (const delimiters of [DELIMITERS.slice(0, -1), DELIMITERS.slice(-1)]) {
    for (const [start, line] of lines.slice(0, TITLE_LINES).entries()) {
      const delimiter = delimiters.find((each) => isHeader(line.split(each, 1000)));
      if (delimiter) return { start, delimiter };
    }
  }
  const reason = 'no line of headings names a latitude and a longitude, as "name,lat,lon" does';
  throw new GribError("syntax", reason);
}

/** Less the spaces, and the wrapping with which spreadsheets are told to keep a cell as text. */
function bare(cell: string): string {
  return cell
    .replace(/[\u200b\u2060\0]/g, "")
    .trim()
    .replace(/^="(.*)"$/, "$1");
}

/** The rows of a table that starts at one of a file's lines, counted from 0. */
export async function rowsOf(
  lines: readonly string[],
  { start, delimiter }: { readonly start: number; readonly delimiter: string },
): Promise<Row[]> {
  const [heading, ...rest] = lines.slice(start);
  const body = [heading.replace(/^\s*#\s*/, ""), ...rest];
  // Spaces that line columns up would hide the quote that follows them.
  const tidied =
    delimiter === " "
      ? body
          .map((line) =>
            line.trim().replace(/("[^"]*")|\s+/g, (_, quoted?: string) => quoted ?? " "),
          )
          .join("\n")
      : body
          .join("\n")
          .replace(new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*")`, "gm"), "$1$2");
  const { default: Papa } = await import("papaparse");
  const { data, errors } = Papa.parse<string[]>(tidied, { delimiter, newline: "\n" });
  let next = start + 1;
  const rows = data.map((cells) => {
    const line = next;
    next += cells.join("").split("\n").length;
    return { cells: cells.map(bare), line };
  });
  for (const { row = 0 } of errors) {
    throw new GribError("syntax", `line ${rows[row].line} has a quotation mark that is not closed`);
  }
  return rows;
}

/** For each role, the place of its likeliest heading. */
function placesOf({ cells, line }: Row): Map<Role, { at: number; units: string; rank: number }> {
  const places = new Map<Role, { at: number; units: string; rank: number }>();
  cells.forEach((text, at) => {
    const heading = headingOf(text);
    if (!heading) return;
    const other = places.get(heading.role);
    if (other && (heading.role === "latitude" || heading.role === "longitude")) {
      const reason = `line ${line}: both "${cells[other.at]}" and "${text}" could be the ${heading.role}. Rename one`;
      throw new GribError("ambiguous", reason);
    }
    if (!other || heading.rank < other.rank) places.set(heading.role, { ...heading, at });
  });
  return places;
}

/** Reads a table with a latitude and a longitude, past titles, comments and blank rows. */
export async function parseTable(text: string, { onWarning }: TextOptions): Promise<Table> {
  const lines = text.split("\n");
  const [header, ...below] = await rowsOf(lines, findHeader(lines));
  const places = placesOf(header);
  const width = header.cells.findLastIndex((cell) => cell !== "") + 1;
  const position = [places.get("latitude")?.at ?? 0, places.get("longitude")?.at ?? 0];
  const unitRow = below
    .slice(0, 1)
    .find(
      ({ cells }) =>
        !/\d/.test(cells.join()) && position.every((at) => UNIT_CELL.test(cells[at] ?? "")),
    );
  const rows = below.slice(unitRow ? 1 : 0).filter(({ cells, line }) => {
    const given = position.map((at) => cells[at] ?? "");
    const isPlaced = given.every((cell) => /\d/.test(cell));
    const isComment =
      cells[0].startsWith("#") && (!isPlaced || /^#(\s|$)/.test(cells[0]) || position.includes(0));
    if (isComment || cells.every((cell) => cell === "") || (!isPlaced && isHeader(cells)))
      return false;
    if (cells.slice(width).some((cell) => cell !== "")) {
      const advice = "Put quotation marks round a name or a number that holds the separator";
      throw new GribError(
        "syntax",
        `line ${line} has more cells than there are headings. ${advice}`,
      );
    }
    if (given.some((cell) => cell !== "") && !/^(grand )?total:?$/i.test(cells[0])) return true;
    onWarning?.({ code: "no-position", message: `line ${line} is not a place, and is left out` });
    return false;
  });
  const columns: Partial<Record<Role, Column>> = {};
  for (const [role, { at, units }] of places) {
    const cells = rows.map(({ cells, line }) => ({ text: cells[at] ?? "", line }));
    const stated = unitRow?.cells[at]?.replace(/^[-([]+|[)\]]+$/g, "");
    columns[role] = { heading: header.cells[at], units: units || (stated ?? ""), cells };
  }
  const { latitude, longitude } = columns;
  if (!latitude || !longitude || rows.length === 0) {
    throw new GribError(
      "not-found",
      `there are no places below the headings on line ${header.line}`,
    );
  }
  return { ...columns, latitude, longitude };
}
