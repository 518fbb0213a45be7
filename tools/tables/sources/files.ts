import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import Papa from "papaparse";

const SHARED = process.env.GRIB_SHARED ?? resolve(import.meta.dirname, "../../../../shared");

/** The path of a source table. */
export function sourcePath(name: string): string {
  return join(SHARED, "tables", name);
}

/** The text of a source table. */
export function readSource(name: string): string {
  return readFileSync(sourcePath(name), "utf8");
}

/** Text on one line, with single spaces. */
export function tidy(text = ""): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The rows of a CSV source, by column name. */
export function readCsv(name: string): Record<string, string>[] {
  const options = { header: true, skipEmptyLines: true, delimiter: ",", transform: tidy } as const;
  return Papa.parse<Record<string, string>>(readSource(name), options).data;
}

/** Items by key, in order of first appearance. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    group.push(item);
    groups.set(keyOf(item), group);
  }
  return groups;
}
