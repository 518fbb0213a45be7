import { grib1Parameter } from "../parameters/grib1";
import { codeKey, defined } from "../parameters/naming";
import type { Grib1Code, Parameter } from "../parameters/parameter";
import { ECMWF, grib1Rows } from "../storage/load";
import { allRows, type Rows } from "../storage/rows";
import type { Grib1Row } from "../storage/schema";

/** An edition 1 row with its code. */
export interface Grib1Entry {
  readonly code: Grib1Code;
  readonly row: Grib1Row;
}

/** The parameter that an entry describes. */
export function entryParameter({ code, row }: Grib1Entry): Parameter {
  return grib1Parameter(code, row);
}

/** Every entry of a table. */
export function grib1Entries(rows: Rows<Grib1Row>, centre: number | undefined): Grib1Entry[] {
  return allRows(rows).map(([key, row]) => {
    const [tableVersion, number] = key.split("/").map(Number);
    return { code: defined({ edition: 1, centre, tableVersion, number }), row };
  });
}

/** ECMWF's edition 1 entry for a `paramId`, which is table × 1000 + number outside table 128. */
export async function ecmwfEntry(paramId: number): Promise<Grib1Entry | undefined> {
  const tableVersion = Math.floor(paramId / 1000) || 128;
  return entryOf({ edition: 1, centre: ECMWF, tableVersion, number: paramId % 1000 }, paramId);
}

/** The entry behind an identified edition 1 parameter. */
export async function entryOf(code: Grib1Code, paramId: number): Promise<Grib1Entry | undefined> {
  const rows = await grib1Rows(code.centre, code.tableVersion);
  const row = rows.get(codeKey(code)).find(([id]) => id === paramId);
  return row && { code, row };
}
