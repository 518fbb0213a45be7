import text from "./generated/cf";
import { readRows } from "./storage/rows";

export { CF_TABLE_VERSION } from "./generated/cf";

/** An entry of the CF standard name table. */
export interface StandardName {
  /** The current spelling, which differs from the one asked for if that is an alias. */
  readonly name: string;
  /** Empty for names of text, such as `region`. */
  readonly canonicalUnits: string;
}

// A name's row is its canonical units, and an alias's row lists the names that replace it.
const rows = /* @__PURE__ */ readRows<string | readonly string[]>(text);

/** Looks up a standard name or an alias. An alias that CF has split gives its first successor. */
export function standardName(name: string): StandardName | undefined {
  const row = rows.get(name).at(0);
  if (row === undefined) return undefined;
  return typeof row === "string" ? { name, canonicalUnits: row } : standardName(row[0]);
}

/** Every current standard name, without the aliases. */
export function standardNames(): string[] {
  return [...rows.keys()].filter((name) => typeof rows.get(name)[0] === "string");
}
