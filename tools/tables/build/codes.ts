import { readCsv, readSource, tidy } from "../sources/files";
import type { Context } from "./context";
import type { Table } from "./output";

const ECMWF = 98;

/** The lines of one of ecCodes' tables: a code, an abbreviation or a flag's value, and a title. */
function eccodesLines(file: string): [number, string, string][] {
  const lines = readSource(`eccodes/${file}.table`).matchAll(/^(\d+)[ \t]+(\S+)[ \t]*(.*)$/gm);
  return [...lines].map(([, code, word, title]) => [Number(code), word, tidy(title) || word]);
}

function grib2Codes({ wmoLines }: Context): Table {
  return wmoLines.flatMap(({ table, isFlag, code, meaning, units }): Table => {
    const range = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(code);
    if (isFlag || !range) return [];
    const row = [Number(range[1]), Number(range[2] ?? range[1]), meaning];
    return [[table, units ? [...row, units] : row]];
  });
}

function grib2Flags({ wmoLines }: Context): Table {
  return wmoLines
    .filter(({ isFlag, code, value }) => isFlag && /^\d$/.test(code) && /^[01]$/.test(value))
    .map(({ table, code, value, meaning }) => [table, [Number(code), Number(value), meaning]]);
}

function grib1Codes(): Table {
  const rows = (key: string, file: string): Table =>
    eccodesLines(`grib1/${file}`).map(([code, , title]) => [key, [code, code, title]]);
  return [
    ...["3", "4", "5", "6"].flatMap((table) => rows(table, table)),
    ...["3", "5"].flatMap((table) => rows(`${table}@${ECMWF}`, `local/ecmf/${table}`)),
  ];
}

function grib1Flags(): Table {
  return ["1", "7", "8", "11"].flatMap((table): Table =>
    eccodesLines(`grib1/${table}`).map(([bit, value, title]) => [
      table,
      [bit, Number(value), title],
    ]),
  );
}

function centres(): Table {
  const table: Table = [];
  let previous = "";
  for (const row of readCsv("wmo-common/C11.csv")) {
    // A lone bracket stands for the name above.
    const name = row.OriginatingGeneratingCentre_en;
    previous = name === ")" ? previous : name;
    const isAssigned =
      /^\d+$/.test(row.GRIB2_BUFR4) && !/^(Reserved|Not to be used)/.test(previous);
    if (isAssigned) table.push([Number(row.GRIB2_BUFR4), previous]);
  }
  for (const row of readCsv("wmo-common/C12.csv")) {
    const key = `${row.CodeFigure_OriginatingCentres}/${row.CodeFigure_SubCentres}`;
    if (/^\d+\/\d+$/.test(key)) table.push([key, row.Name_SubCentres_en]);
  }
  return table;
}

function constituents(): Table {
  return readCsv("wmo-common/C14.csv")
    .filter((row) => /^\d+$/.test(row.CodeFigure) && !/^(Reserved|Missing)/.test(row.Meaning_en))
    .map((row) => [
      row.CodeFigure,
      { name: row.Meaning_en, formula: row.ChemicalFormula || undefined },
    ]);
}

function mars(): Table {
  return ["class", "stream", "type"].flatMap((key): Table =>
    eccodesLines(`mars/${key}`)
      .filter(([code]) => code !== 0)
      .map((line) => [key, line]),
  );
}

/** The code, flag and name tables, by file name. */
export function codeTables(context: Context): Record<string, Table> {
  return {
    "grib2-codes": grib2Codes(context),
    "grib2-flags": grib2Flags(context),
    "grib1-codes": grib1Codes(),
    "grib1-flags": grib1Flags(),
    centres: centres(),
    constituents: constituents(),
    mars: mars(),
  };
}
