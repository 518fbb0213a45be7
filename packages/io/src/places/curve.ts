import { GribError, option } from "@grib/errors";
import { isValidUnit } from "@grib/units";
import { rowsOf } from "./table";
import type { Row } from "./table";
import { readText } from "./text";
import { numberOf } from "./track";
import type { TrackFileOptions } from "./track";

/** Options of `readCurve`. */
export interface CurveFileOptions extends Omit<TrackFileOptions, "dateOrder"> {
  /** The inputs' column and the outputs', by heading or by number from 1. */
  readonly columns?: readonly string[];
}

/** A table of outputs for inputs, as `applyCurve` takes it. */
export interface CurveTable {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly xUnits?: string;
  readonly yUnits?: string;
  /** The outputs' heading, less its units. */
  readonly name?: string;
}

interface Heading {
  readonly text: string;
  readonly name: string;
  readonly units: string;
}

const DELIMITERS = ["\t", ";", "|", ",", " "];
/** How far down the numbers are looked for, past titles and notes. */
const TITLE_LINES = 100;
const NUMBER = /^[-+\u2212]?[\d.,'’\s]*\d[.,]?(e[-+]?\d+)?$/i;
/** Units that end a heading without brackets, as in `power_kW`. */
const BARE_UNITS = /^(.+?)[\s_]+(?:in )?([kMG]?Wh?|k[wW]|m\/s|km\/h|knots|mph|%|K|degC|°C|mm)$/;

/** Units that headings in capitals spell otherwise. `MW` and `mW` both have a meaning. */
const USUAL_UNITS = ["m/s", "km/h", "mph", "knots", "kW", "kWh", "degC"];

const isNumber = (cell: string): boolean => NUMBER.test(cell.replace(/^[\s="]+|["\s]+$/g, ""));
const isBlank = ({ cells }: Row): boolean => cells.every((cell) => cell === "");
/** A spreadsheet's errors, such as `#N/A` and `#DIV/0!`, start as comments do. */
const isComment = (text: string): boolean => /^#(?!N\/A|[A-Z/0]+[!?]|#+[\t;|,])/.test(text);

/** The separator, which is the first that parts two numbers, and the line on which it first does. */
function findNumbers(lines: readonly string[]): { first: number; delimiter: string } {
  for (const delimiter of DELIMITERS) {
    const holdsNumbers = (line = ""): boolean => {
      const cells = line.trim().split(delimiter === " " ? /\s+/ : delimiter, 1000);
      // In `0,5 1,5` the commas are decimal marks.
      const isSpaced = delimiter === "," && cells.some((cell) => /^\d+\s+\d+$/.test(cell));
      return !isComment(line) && !isSpaced && cells.filter(isNumber).length >= 2;
    };
    const top = lines.slice(0, TITLE_LINES);
    const filled = [...top.keys()].filter((at) => /[\p{L}\d]/u.test(top[at]));
    const first = filled.find((at, i) => holdsNumbers(top[at]) && holdsNumbers(top[filled[i + 1]]));
    if (first !== undefined) return { first, delimiter };
  }
  const reason =
    'a curve needs two columns of numbers, under headings such as "speed (m/s),power (kW)"';
  throw new GribError("syntax", reason);
}

/** Where the table starts: at its headings, or at a row of units below them, if it has any. */
function findTable(lines: readonly string[]): { start: number; delimiter: string } {
  const { first, delimiter } = findNumbers(lines);
  const cellsOf = (at: number) => lines[at].trim().split(delimiter === " " ? /\s+/ : delimiter);
  const above = [...lines.slice(0, first).keys()]
    .filter((at) => cellsOf(at).filter((cell) => /[^\s"]/.test(cell)).length >= 2)
    .reverse();
  // A row of the table that has a slip in it must not pass for the headings.
  const isRow = (at: number) => delimiter !== " " && cellsOf(at).some(isNumber);
  const [last, before] = above.filter((at) => !isRow(at));
  const hasUnitRow = before !== undefined && cellsOf(last).every(isUnitCell);
  return { start: hasUnitRow ? before : (last ?? above.at(-1) ?? first), delimiter };
}

const bareUnits = (cell: string): string => cell.replace(/^[\s"([]+|[\s")\]]+$/g, "");

function isUnitCell(cell: string): boolean {
  const units = bareUnits(cell);
  return /^\s*"?[([]/.test(cell) || /^-?$/.test(units) || BARE_UNITS.test(`a ${units}`);
}

function headingOf(text: string, below = ""): Heading {
  const [, name = text, units = bareUnits(below)] =
    /^(.*?)\s*[([]([^)\]]*)[)\]]$/.exec(text) ?? BARE_UNITS.exec(text) ?? [];
  return { text, name, units: units.trim().replace(/^-$/, "1") };
}

/** The headings, and the rows below them. */
function splitRows(rows: readonly Row[]): { headings: Heading[]; body: Row[] } {
  const [top, ...rest] = rows.filter((row) => !isBlank(row));
  if (top.cells.some(isNumber)) return { headings: [], body: [top, ...rest] };
  const unitRow = rest.slice(0, 1).find(({ cells }) => cells.every(isUnitCell));
  const body = rest.filter((row) => row !== unitRow && row.cells.join() !== top.cells.join());
  // Between spaces, only their brackets show where headings of several words end.
  const isSplit = body.every(({ cells }) => cells.length < top.cells.length);
  const joined = isSplit ? top.cells.join(" ").match(/[^\s([][^([]*[([][^)\]]*[)\]]/g) : null;
  const texts = joined && joined.length >= 2 ? joined : top.cells;
  return { headings: texts.map((text, at) => headingOf(text, unitRow?.cells[at])), body };
}

function chooseColumns(
  headings: readonly Heading[],
  body: readonly Row[],
  wanted: CurveFileOptions["columns"],
): number[] {
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const numeric = Array.from({ length: width }, (_, at) => at).filter((at) =>
    body.some(({ cells }) => isNumber(cells[at] ?? "")),
  );
  const unnamed = headings.length > 0 ? numeric.find((at) => at >= headings.length) : undefined;
  if (unnamed !== undefined) {
    const { line } = body.find(({ cells }) => cells[unnamed]) ?? body[0];
    const advice = "Put quotation marks round a number that holds the separator";
    throw new GribError("syntax", `line ${line} has more cells than there are headings. ${advice}`);
  }
  const names = numeric.map((at) => headings[at]?.name || String(at + 1)).join(", ");
  if (!wanted && numeric.length === 2) return numeric;
  if (wanted?.length !== 2) {
    const reason = `choose the inputs and the outputs with ${option("columns", "X,Y")}, from ${names}`;
    throw new GribError("ambiguous", reason);
  }
  return wanted.map((word) => {
    const isIt = (text = "") => text.toLowerCase() === word.toLowerCase();
    const found =
      numeric.find((at) => isIt(headings[at]?.name) || isIt(headings[at]?.text)) ??
      numeric.find((at) => String(at + 1) === word);
    if (found !== undefined) return found;
    throw new GribError("not-found", `there is no column ${word}; there are ${names}`);
  });
}

/** The decimal mark, if some number shows it. `1,250` and `1.250` do not. */
function decimalOf(texts: readonly string[]): CurveFileOptions["decimal"] {
  const telling = texts.filter((text) => !/^[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/.test(text));
  const marks = new Set(telling.flatMap((text) => /([.,])[^.,]*$/.exec(text)?.[1] ?? []));
  return marks.size === 1 ? (marks.has(",") ? "comma" : "point") : undefined;
}

function unitsOf(heading?: Heading): string | undefined {
  if (!heading?.units) return undefined;
  const usual = USUAL_UNITS.find((each) => each.toLowerCase() === heading.units.toLowerCase());
  if (usual ?? isValidUnit(heading.units)) return usual ?? heading.units;
  throw new GribError(
    "syntax",
    `the heading "${heading.text}" should have units such as m/s or kW`,
  );
}

/**
 * Reads the bytes or text of a table of two columns, such as a turbine's power curve, with any
 * common separator and encoding. Headings may state units, as in `wind speed (m/s)`.
 */
export function readCurve(
  input: string | Uint8Array,
  options: CurveFileOptions = {},
): Promise<CurveTable> {
  return readText(input, options, async (text, { columns, decimal, onWarning }) => {
    const lines = text.normalize("NFKC").split("\n");
    const place = findTable(lines);
    const { headings, body } = splitRows(await rowsOf(lines, place));
    const kept = body.filter((row) => {
      if (isComment(row.cells.join())) return false;
      const isTotal = /^(grand )?totals?:?$/i.test(row.cells[0]);
      if (!isTotal && row.cells.some(isNumber)) return true;
      onWarning?.({
        code: "not-a-row",
        message: `line ${row.line} is not part of the curve, and is left out`,
      });
      return false;
    });
    const chosen = chooseColumns(headings, kept, columns);
    const cells = chosen.map((at) =>
      kept.map(({ cells, line }) => ({ text: cells[at] ?? "", line })),
    );
    const texts = cells.flat().map((cell) => cell.text);
    const isPlain = place.delimiter === "," && !texts.some((each) => each.includes(","));
    const mark = decimal ?? (isPlain ? "point" : decimalOf(texts));
    const [x, y] = cells.map((column) => column.map((cell) => numberOf(cell, mark)));
    const [xUnits, yUnits] = chosen.map((at) => unitsOf(headings.at(at)));
    return { x, y, xUnits, yUnits, name: headings.at(chosen[1])?.name || undefined };
  });
}
