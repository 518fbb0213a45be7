import { centreAbbreviation, centreCode, centreName, subCentreName } from "@grib/tables/centres";
import { marsCode, marsName } from "@grib/tables/mars";
import type { KeyLookup, StoredKey } from "./entries";

function marsTable(table: string | undefined) {
  return (["class", "stream", "type"] as const).find((name) => table === `mars.${name}`);
}

/** The word that ecCodes prints for a code: `ecmf`, `oper`. */
export function labelOf({ key, value }: StoredKey): string | undefined {
  if (typeof value !== "number") return undefined;
  const mars = marsTable(key.table);
  if (mars) return marsName(mars, value);
  return key.table === "centre" ? centreAbbreviation(value) : undefined;
}

/** The code for such a word. */
export function codeOfLabel({ key }: StoredKey, label: string): number | undefined {
  const mars = marsTable(key.table);
  if (mars) return marsCode(mars, label);
  return key.table === "centre" ? centreCode(label) : undefined;
}

/** What the tables that both editions share say of a value. */
export function sharedMeaning(stored: StoredKey, lookup: KeyLookup): string | undefined {
  const { key, value } = stored;
  if (typeof value !== "number") return undefined;
  if (key.table === "centre") return centreName(value);
  return key.table === "subCentre"
    ? subCentreName(Number(lookup("centre")), value)
    : labelOf(stored);
}
