import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { keyName } from "./names";

/** One key of a template, as WMO's table has it. */
export interface Row {
  readonly name: string;
  /** Where WMO says that it starts, with every count taken as 1. NaN after a list of any length. */
  readonly firstOctet: number;
  readonly octets: number;
  readonly table?: string;
}

/** A product definition template. */
export interface Template {
  readonly number: number;
  readonly title: string;
  readonly rows: readonly Row[];
}

/** Rows that describe no octets of their own, but the repetition of others. */
const REMARK =
  /^(as octets|([\d\s]+-nn\s+)?additional time range|\(n-1\) repetitions|specification of the|these octets)/i;

function parseCsv(text: string): Record<string, string>[] {
  const lines: string[][] = [[]];
  const cell = /(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r?\n|$)/g;
  for (const [, quoted, plain, end] of text
    .replace(/^\uFEFF/, "")
    .trim()
    .matchAll(cell)) {
    lines[lines.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === "") break;
    if (end !== ",") lines.push([]);
  }
  const [names, ...rows] = lines;
  return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i] ?? ""])));
}

/** The value of a sum such as `15+11(nb-1)`, with every variable taken as 1. */
function evaluate(text: string): number {
  const tokens: string[] = text.match(/\d+|[a-z]+|[-+*()]/gi) ?? [];
  const factor = (): number => {
    const token = tokens.shift() ?? "";
    if (token !== "(") return /^\d/.test(token) ? Number(token) : token === "nn" ? NaN : 1;
    const value = sum();
    tokens.shift();
    return value;
  };
  const product = () => {
    let value = factor();
    while (tokens.length > 0 && !"+-)".includes(tokens[0])) {
      if (tokens[0] === "*") tokens.shift();
      value *= factor();
    }
    return value;
  };
  const sum = () => {
    let value = product();
    while (tokens[0] === "+" || tokens[0] === "-")
      value += (tokens.shift() === "+" ? 1 : -1) * product();
    return value;
  };
  return sum();
}

/** The first and last octet: a hyphen outside all brackets parts them. */
function octetsOf(text: string): number[] {
  let depth = 0;
  const hyphen = [...text].findIndex((character) => {
    depth += character === "(" ? 1 : character === ")" ? -1 : 0;
    return depth <= 0 && /[-–]/.test(character);
  });
  const ends = hyphen < 0 ? [text, text] : [text.slice(0, hyphen), text.slice(hyphen + 1)];
  return ends.map(evaluate);
}

function rowOf(cells: Record<string, string>): Row[] {
  const { OctetNo: place, OctetCount: count, Contents_en: contents, codeTable } = cells;
  if (place === "" || REMARK.test(contents)) return [];
  const [first, last] = octetsOf(place);
  const stated = last - first + 1;
  const octets = stated > 0 ? stated : Number(count) || 1;
  const table = /^\d\.\d+$/.test(codeTable) ? codeTable : undefined;
  return [{ name: keyName(contents), firstOctet: first, octets, table }];
}

/** In a field for one local time, "forecast time" is that of each forecast that went into it. */
function inContext(rows: readonly Row[]): readonly Row[] {
  if (!rows.some(({ name }) => name === "localTimeMethod")) return rows;
  return rows.map((row) =>
    row.name === "forecastTime" ? { ...row, name: "forecastTimeUsedInLocalTime" } : row,
  );
}

/** The product definition templates in a folder of WMO's CSV files. */
export function readTemplates(folder: string): Template[] {
  const templates = readdirSync(folder).flatMap((file) => {
    const number = /^GRIB2_Template_4_(\d+)_/.exec(file)?.[1];
    if (number === undefined) return [];
    const cells = parseCsv(readFileSync(join(folder, file), "utf8"));
    return [
      { number: Number(number), title: cells[0].Title_en, rows: inContext(cells.flatMap(rowOf)) },
    ];
  });
  return templates.sort((a, b) => a.number - b.number);
}
