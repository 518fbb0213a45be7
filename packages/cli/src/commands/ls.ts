import { isGribError } from "@grib/errors";
import type { Field } from "@grib/model";
import { readField } from "@grib/model/internal";
import { Option } from "commander";
import type { Terminal } from "../terminal/terminal";
import { alignRows, counted, formatNumber, plain } from "../terminal/text";
import { readFields } from "@grib/pipeline";
import type { FieldOptions } from "@grib/pipeline";
import { listingOf, statisticsOf } from "@grib/pipeline/inspect";
import { FIELD_OPTIONS, keyReader, list, WHERE } from "@grib/pipeline/internal";
import { flagsOf } from "../options/flags";
import { INPUTS } from "../options/input";
import type { CommandSpec } from "../command";

interface Flags extends FieldOptions {
  readonly print?: string[];
  readonly stats?: boolean;
  readonly json?: boolean;
}

type Row = Readonly<Record<string, unknown>>;

const COLUMNS = [
  "shortName",
  "units",
  "typeOfLevel",
  "level",
  "member",
  "stepType",
  "stepRange",
  "validTime",
  "gridType",
  "packingType",
];
const STATISTICS = ["points", "missing", "min", "max", "mean"];

function cell(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number")
    return Number.isInteger(value) ? String(value) : formatNumber(value) || "-";
  return value === undefined ? "-" : value === null ? "missing" : JSON.stringify(value);
}

/** Prints rows under the name of their file and the names of the columns. */
function tablePrinter(columns: readonly string[], terminal: Terminal) {
  const widths: number[] = [];
  let file: unknown;
  return async (rows: readonly Row[]) => {
    const lines = rows.map((row) => columns.map((name) => cell(row[name])));
    if (rows[0].file !== file) {
      await terminal.print(plain(`${file === undefined ? "" : "\n"}${cell(rows[0].file)}\n`));
      lines.unshift([...columns]);
      file = rows[0].file;
    }
    await terminal.print(alignRows(lines, widths));
  };
}

/** `grib ls`. */
export const ls: CommandSpec<Flags> = {
  name: "ls",
  summary: "List the stored fields of GRIB and PP files",
  arguments: INPUTS,
  options: [
    new Option("-p, --print <keys>", "the columns, by ecCodes' key names").argParser(list),
    new Option("--stats", "decode each field, and give its range and mean"),
    new Option("--json", "print JSON Lines"),
    ...flagsOf({ where: WHERE }),
    ...flagsOf(FIELD_OPTIONS),
  ],
  examples: [
    "ls era5.grib",
    "ls -p shortName,level,dataDate -w typeOfLevel=isobaricInhPa gfs.grib2",
    "ls --stats --json --var tp era5/",
  ],
  async run(inputs, flags, { terminal }) {
    const { print, stats } = flags;
    const reader = keyReader(print ?? []);
    const printTable = tablePrinter(
      ["field", ...(print ?? COLUMNS), ...(stats ? STATISTICS : [])],
      terminal,
    );
    let [listed, failed] = [0, 0];

    async function fullRow(field: Field): Promise<Row> {
      const listing = listingOf(field);
      const { file, offset } = listing;
      const keys =
        print && (await reader.read(field)).values.map((value, i) => [print[i], value] as const);
      const row = keys
        ? { file, field: listing.field, offset, ...Object.fromEntries(keys) }
        : { ...listing };
      try {
        return stats ? { ...row, ...(await statisticsOf([await readField(field)])) } : row;
      } catch (error) {
        // One field that cannot be decoded does not hide the others.
        if (!isGribError(error)) throw error;
        terminal.onWarning({ code: error.code, message: error.message });
        failed++;
        return row;
      }
    }

    for await (const batch of readFields(inputs, flags, terminal)) {
      if (batch.length === 0) continue;
      const rows: Row[] = [];
      for (const field of batch)
        rows.push(print || stats ? await fullRow(field) : listingOf(field));
      if (flags.json) await terminal.print(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
      else await printTable(rows);
      listed += rows.length;
    }
    const message = reader.whyUnknown();
    if (message) terminal.onWarning({ code: "unknown-key", message });
    if (!flags.json) terminal.say(counted(listed, "field"));
    return failed > 0 ? 1 : 0;
  },
};
