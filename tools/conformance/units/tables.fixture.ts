import { readdirSync, readFileSync } from "node:fs";
import { python, shared } from "../environment";

const matches = (path, pattern) =>
  [...readFileSync(path, "utf8").matchAll(pattern)].map((m) => m[1]);

function files(folder, pattern) {
  const names = readdirSync(shared("tables", folder), { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => shared("tables", folder, name));
}

/** The canonical units of the CF standard names. */
export function cfUnits() {
  const table = shared("tables/cf/cf-standard-name-table.xml");
  return [...new Set(matches(table, /<canonical_units>(.+?)</g))];
}

const CSV_UNITS = `
import csv, json, sys
rows = [r for p in json.load(sys.stdin) for r in csv.DictReader(open(p, encoding="utf-8-sig"))]
print(json.dumps([r.get("UnitComments_en") or r.get("unit") or "" for r in rows]))`;

/** The units of the parameters and levels of WMO, ecCodes and the local tables. */
export function gribUnits() {
  const definitions = files("eccodes", /units[\w.]*\.def$/);
  const tables = [...files("wmo-grib2", /CodeFlag_4_[25]_/), ...files("local", /\.csv$/)];
  const fromEccodes = definitions.flatMap((path) => matches(path, /^'(.*)' *= *\{/gm));
  return [...new Set([...fromEccodes, ...python<string[]>(CSV_UNITS, tables)])];
}
