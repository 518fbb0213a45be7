import { findCode, findFlags } from "./codes/code-table";
import type { CodeMeaning, CodeRow, FlagRow } from "./codes/code-table";
import codeText from "./generated/grib1-codes";
import flagText from "./generated/grib1-flags";
import { readRows } from "./storage/rows";

export type { CodeMeaning };

const codes = /* @__PURE__ */ readRows<CodeRow>(codeText);
const flags = /* @__PURE__ */ readRows<FlagRow>(flagText);

/**
 * An entry of GRIB1 code table `"3"` (levels), `"4"` (units of time), `"5"` (time ranges) or `"6"`
 * (grids). With a centre, its own entries come first; only ECMWF's are held.
 */
export function grib1Code(table: string, code: number, centre?: number): CodeMeaning | undefined {
  return findCode(codes, `${table}@${centre}`, code) ?? findCode(codes, table, code);
}

/** What each bit of an octet means under GRIB1 flag table `"1"`, `"7"`, `"8"` or `"11"`. */
export function grib1Flags(table: string, octet: number): string[] {
  return findFlags(flags, table, octet);
}
