import text from "./generated/constituents";
import { readRows } from "./storage/rows";

/** A chemical constituent or type of aerosol. */
export interface Constituent {
  readonly name: string;
  readonly formula?: string;
}

const rows = /* @__PURE__ */ readRows<Constituent>(text);

/** An entry of common code table C-14, which is also GRIB2's 4.230 and 4.233. */
export function constituent(code: number): Constituent | undefined {
  return rows.get(code).at(0);
}
