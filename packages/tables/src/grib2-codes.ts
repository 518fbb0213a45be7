import { findCode, findFlags } from "./codes/code-table";
import type { CodeMeaning, CodeRow, FlagRow } from "./codes/code-table";
import codeText from "./generated/grib2-codes";
import flagText from "./generated/grib2-flags";
import { readRows } from "./storage/rows";

export type { CodeMeaning };

const codes = /* @__PURE__ */ readRows<CodeRow>(codeText);
const flags = /* @__PURE__ */ readRows<FlagRow>(flagText);

/**
 * An entry of a WMO GRIB2 code table, such as `"4.5"`. Categories are in `"4.1.<discipline>"` and
 * parameters in `"4.2.<discipline>.<category>"`. For 4.230, see `@grib/tables/constituents`.
 */
export function grib2Code(table: string, code: number): CodeMeaning | undefined {
  return findCode(codes, table, code);
}

/** What each bit of an octet means under a WMO GRIB2 flag table, such as `"3.4"`. */
export function grib2Flags(table: string, octet: number): string[] {
  return findFlags(flags, table, octet);
}
