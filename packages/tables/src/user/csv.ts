import { GribError } from "@grib/errors";
import Papa from "papaparse";
import { columnOf, toLine, type Line } from "./entry";

const DELIMITERS = [",", ";", "\t", "|"];

// A spreadsheet's errors, such as #N/A and #REF!, are not comments.
const COMMENT = /^\s*#(?![A-Z/0]+[!?]?\s*$)/;

/** How far down the headings are looked for, past titles and notes. */
const TITLE_LINES = 50;

function isHeader(cells: readonly string[]): boolean {
  const columns = cells.map(columnOf);
  return columns.includes("number") && columns.includes("shortName");
}

function findHeader(lines: readonly string[]): { start: number; delimiter: string } {
  for (const [start, line] of lines.slice(0, TITLE_LINES).entries()) {
    const delimiter = DELIMITERS.find((delimiter) => isHeader(line.split(delimiter)));
    if (delimiter) return { start, delimiter };
  }
  throw new GribError(
    "syntax",
    "no line of headings was found. A parameter table starts with one such as " +
      '"centre,discipline,category,number,shortName,longName,units"',
  );
}

/** The lines of a table in CSV, separated by commas, semicolons, tabs or bars. */
export function csvLines(text: string): Line[] {
  const lines = text.split("\n");
  const { start, delimiter } = findHeader(lines);
  // People put a space after each comma, which would hide the quote that follows it.
  const spacedQuote = new RegExp(`("(?:[^"]|"")*")|([${delimiter}]) +(?=")`, "g");
  const body = lines.slice(start).join("\n").replace(spacedQuote, "$1$2");
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: "\n" });
  const where = (row: number) => `row ${start + row + 1}`;
  for (const { row = 0 } of errors) {
    throw new GribError("syntax", `${where(row)} has a quotation mark that is not closed`);
  }

  const [headings] = data;
  const width = headings.findLastIndex((heading) => heading.trim() !== "") + 1;
  return data.flatMap((cells, row) => {
    const isBlank = cells.every((cell) => cell.trim() === "");
    if (isBlank || isHeader(cells) || COMMENT.test(cells[0])) return [];
    if (cells.slice(width).some((cell) => cell.trim() !== "")) {
      const advice = `Put quotation marks round text that holds "${delimiter}"`;
      throw new GribError("syntax", `${where(row)} has more cells than headings. ${advice}`);
    }
    return toLine(
      where(row),
      cells.slice(0, width).map((cell, column) => [headings[column], cell]),
    );
  });
}
