import { GribError } from "@grib/errors";
import { defined } from "../parameters/naming";
import type { UserParameter } from "../parameters/parameter";

// Each column's headings, in lower case and without separators. ecCodes' and GDAL's are among them.
const HEADINGS = {
  centre: ["centre", "center"],
  discipline: ["discipline", "prod"],
  category: ["category", "parametercategory", "cat"],
  tableVersion: ["tableversion", "table2version", "table"],
  number: ["number", "parameternumber", "indicatorofparameter", "parameter", "subcat"],
  shortName: ["shortname"],
  longName: ["longname", "name"],
  units: ["units", "unit"],
  standardName: ["standardname", "cfname"],
  nature: ["nature"],
  kind: ["kind"],
} as const;

/** A column of a user's table. */
export type Column = keyof typeof HEADINGS;

/** One line of a user's table, and how to point to it in a message. */
export interface Line {
  readonly where: string;
  readonly cells: Partial<Record<Column, string>>;
}

/** The column that a heading names, whatever its case, spaces and underscores. */
export function columnOf(heading: string): Column | undefined {
  const plain = heading.toLowerCase().replace(/[^a-z0-9]/g, "");
  const columns = Object.keys(HEADINGS) as Column[];
  return columns.find((column) => HEADINGS[column].some((name) => name === plain));
}

/** A line from its cells and their headings. Cells of other columns are ignored. */
export function toLine(where: string, pairs: readonly (readonly [string, string])[]): Line {
  const cells: Line["cells"] = {};
  for (const [heading, text] of pairs) {
    const column = columnOf(heading);
    const value = text.replace(/\s+/g, " ").trim();
    if (!column || value === "") continue;
    if (cells[column] !== undefined && cells[column] !== value) {
      throw new GribError("ambiguous", `${where} has two values for ${column}`);
    }
    cells[column] = value;
  }
  return { where, cells };
}

function integer({ where, cells }: Line, column: Column, largest = 255): number {
  const text = cells[column];
  if (text === undefined) throw new GribError("syntax", `${where} has no ${column}`);
  // Spreadsheets and data frames write whole numbers as 12.0, 12,0 or 1.2E+01.
  const isNumber = /^\+?\d+([.,]\d\d?|([.,]\d+)?e\+?\d+)?$/i.test(text);
  const value = isNumber ? Number(text.replace(",", ".")) : NaN;
  if (Number.isInteger(value) && value <= largest) return value;
  const range = `a whole number from 0 to ${largest}`;
  throw new GribError("syntax", `${where}: ${column} must be ${range}, not "${text}"`);
}

function choice<Word extends string>(line: Line, column: Column, words: Word[]): Word | undefined {
  const text = line.cells[column];
  const word = words.find((word) => word === text?.toLowerCase());
  if (text === undefined || word) return word;
  const reason = `${line.where}: ${column} must be one of ${words.join(", ")}, not "${text}"`;
  throw new GribError("syntax", reason);
}

function codeOf(line: Line): UserParameter["code"] {
  const { centre: stated, tableVersion, discipline, category } = line.cells;
  const isEdition2 = discipline !== undefined || category !== undefined;
  if (isEdition2 === (tableVersion !== undefined)) {
    const needs = "a discipline and a category (GRIB2) or a table version (GRIB1)";
    throw new GribError("syntax", `${line.where} must have either ${needs}`);
  }
  const centre = stated === undefined ? undefined : integer(line, "centre", 65535);
  const number = integer(line, "number");
  if (!isEdition2) {
    return defined({ edition: 1, centre, tableVersion: integer(line, "tableVersion"), number });
  }
  return defined({
    edition: 2,
    centre,
    discipline: integer(line, "discipline"),
    category: integer(line, "category"),
    number,
  });
}

/** Checks a line and turns it into an entry. */
export function toEntry(line: Line): UserParameter {
  const { shortName, longName, units, standardName } = line.cells;
  const code = codeOf(line);
  if (!shortName) throw new GribError("syntax", `${line.where} has no short name`);
  return defined({
    code,
    shortName,
    longName,
    units,
    standardName,
    nature: choice(line, "nature", ["instant", "accumulation", "mean", "maximum", "minimum"]),
    kind: choice(line, "kind", ["direction", "categorical"]),
  });
}
