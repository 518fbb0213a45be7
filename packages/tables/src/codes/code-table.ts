import type { Rows } from "../storage/rows";

/** One entry of a code table. */
export interface CodeMeaning {
  readonly meaning: string;
  /** As the table spells them. */
  readonly units?: string;
}

/** A row of a code table, keyed by the table's number. It covers the codes `first` to `last`. */
export type CodeRow = readonly [first: number, last: number, meaning: string, units?: string];

/** A row of a flag table, keyed by the table's number. Bit 1 is the most significant of 8. */
export type FlagRow = readonly [bit: number, value: number, meaning: string];

/** The entry that covers a code. */
export function findCode(
  rows: Rows<CodeRow>,
  table: string,
  code: number,
): CodeMeaning | undefined {
  const row = rows.get(table).find(([first, last]) => first <= code && code <= last);
  return row && (row[3] ? { meaning: row[2], units: row[3] } : { meaning: row[2] });
}

/** The meaning of each bit that the table defines. */
export function findFlags(rows: Rows<FlagRow>, table: string, octet: number): string[] {
  const applies = ([bit, value]: FlagRow) => ((octet >> (8 - bit)) & 1) === value;
  return rows
    .get(table)
    .filter(applies)
    .map(([, , meaning]) => meaning);
}
