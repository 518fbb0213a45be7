import { positionsOf } from "./angles";
import { parseTable } from "./table";
import type { PlaceFileOptions } from "./table";
import { readText } from "./text";

/** Named places, as one list for each column. */
export interface Stations {
  /** From the column of names, else that of identifiers, else counted from 1. */
  readonly names: readonly string[];
  /** Present where the file has both names and identifiers. */
  readonly ids?: readonly string[];
  readonly latitude: readonly number[];
  readonly longitude: readonly number[];
}

/** Reads the bytes or text of a table of stations, with any common separator and encoding. */
export function readStations(
  input: string | Uint8Array,
  options: PlaceFileOptions = {},
): Promise<Stations> {
  return readText(input, options, async (text, own) => {
    const table = await parseTable(text, own);
    const { name, id } = table;
    const names = table.latitude.cells.map(
      (_, i) => name?.cells[i].text || id?.cells[i].text || String(i + 1),
    );
    const ids = name && id?.cells.map((cell) => cell.text);
    return { names, ...(ids && { ids }), ...positionsOf(table) };
  });
}
