import text from "./generated/mars";
import { readRows } from "./storage/rows";

/** A MARS key that ECMWF's local section holds as a number. */
export type MarsKey = "class" | "stream" | "type";

const rows = /* @__PURE__ */ readRows<readonly [code: number, name: string, title: string]>(text);

/** The abbreviation for a code: stream 1071 is `moda`. */
export function marsName(key: MarsKey, code: number): string | undefined {
  return rows.get(key).find((row) => row[0] === code)?.[1];
}

/** The code for an abbreviation. */
export function marsCode(key: MarsKey, name: string): number | undefined {
  return rows.get(key).find((row) => row[1] === name)?.[0];
}
