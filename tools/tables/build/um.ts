import type { UmQuantity } from "../../../packages/tables/src/um";
import { fittingName, type CfTable } from "../sources/cf";
import { groupBy, readCsv, readSource, tidy } from "../sources/files";
import { isKnown } from "../sources/units";
import type { Table } from "./output";

// Iris names wind components for a rotated grid, and renames them on a true one.
const TRUE_NAMES = new Map([
  ["x_wind", "eastward_wind"],
  ["y_wind", "northward_wind"],
]);

function irisQuantity(cf: CfTable, row: Record<string, string>): UmQuantity {
  const name = cf.aliases.get(row.standard_name)?.[0] ?? row.standard_name;
  const isStandard = cf.units.has(name);
  return {
    standardName: isStandard ? (TRUE_NAMES.get(name) ?? name) : undefined,
    rotatedName: TRUE_NAMES.has(name) ? name : undefined,
    longName: row.long_name || (!isStandard && name) || undefined,
    units: row.units || undefined,
  };
}

/** One meaning from cf-python's lines for it: one line, or one for each kind of grid. */
function cfPythonQuantity(cf: CfTable, lines: string[][]): UmQuantity {
  const rotated = lines.find((line) => line[8] === "rotated_latitude_longitude");
  const [, , longName, text, first, last, name, extra = ""] =
    lines.find((line) => line !== rotated) ?? lines[0];
  const units = text === "K @ 273.15" ? "degC" : text.replace(/^microg/, "ug");
  const height = /height=([\d.]+)m/.exec(extra)?.[1];
  return {
    standardName: fittingName(cf, name, units),
    rotatedName: fittingName(cf, rotated?.[6], units),
    longName: longName || undefined,
    units: units && isKnown(units) ? units : undefined,
    height: height ? Number(height) : undefined,
    where: /where_(\w+)/.exec(extra)?.[1],
    firstVersion: first ? Number(first) : undefined,
    lastVersion: last ? Number(last) : undefined,
  };
}

/** STASH codes, latest meaning first. For that one, Iris's name and units win over cf-python's. */
export function stashTable(cf: CfTable): Table<UmQuantity> {
  const pad = (value: number, width: number) => String(value).padStart(width, "0");
  const lines = readSource("um/STASH_to_CF.txt")
    .split("\n")
    .filter((line) => /^\d+!\d+!/.test(line))
    .map((line) => line.split("!").map((cell) => tidy(cell)));
  const byCode = groupBy(lines, ([model, code]) => {
    const [section, item] = [Math.floor(Number(code) / 1000), Number(code) % 1000];
    return `m${pad(Number(model), 2)}s${pad(section, 2)}i${pad(item, 3)}`;
  });
  const iris = new Map(readCsv("um/stash-standard-names.csv").map((row) => [row.stash, row]));

  return [...new Set([...byCode.keys(), ...iris.keys()])].sort().flatMap((code) => {
    const versions = groupBy(byCode.get(code) ?? [], (line) => `${line[4]}-${line[5]}`);
    const meanings = [...versions.values()]
      .map((group) => cfPythonQuantity(cf, group))
      .sort((a, b) => (b.lastVersion ?? 1e9) - (a.lastVersion ?? 1e9));
    const row = iris.get(code);
    if (row) {
      const named = irisQuantity(cf, row);
      const [latest = {}] = meanings.splice(0, 1);
      const agrees = latest.standardName === named.standardName;
      meanings.unshift({
        ...latest,
        ...named,
        rotatedName: named.rotatedName ?? (agrees ? latest.rotatedName : undefined),
        longName: named.longName ?? latest.longName,
        // Iris's names hold for every version that has no other meaning.
        firstVersion: meanings.length > 0 ? latest.firstVersion : undefined,
        lastVersion: undefined,
      });
    }
    return meanings.map((meaning) => [code, meaning] as const);
  });
}

/** PP field codes. */
export function lbfcTable(cf: CfTable): Table<UmQuantity> {
  return readCsv("um/lbfc-standard-names.csv")
    .map((row) => [Number(row.lbfc), irisQuantity(cf, row)] as const)
    .sort(([a], [b]) => a - b);
}
