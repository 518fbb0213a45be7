import type { KeyEntry } from "@grib/codec-common";
import { formatLocation } from "@grib/errors";
import { Option } from "commander";
import { alignRows, plain } from "../terminal/text";
import { keysOf, listingOf } from "@grib/pipeline/inspect";
import { FIELD_OPTIONS } from "@grib/pipeline/internal";
import { fieldNumberOption, loadField } from "../options/field-number";
import type { OneFieldFlags } from "../options/field-number";
import { flagsOf } from "../options/flags";
import type { CommandSpec } from "../command";

function entryRow({ firstOctet, octets, name, value, table, meaning }: KeyEntry): string[] {
  const place = octets > 1 ? `${firstOctet}-${firstOctet + octets - 1}` : String(firstOctet);
  const explanation = [meaning, table && `(table ${table})`].filter(Boolean).join(" ");
  return ["", place, `${name} = ${value ?? "missing"}`, explanation];
}

/** `grib dump`. */
export const dump: CommandSpec<OneFieldFlags & { readonly json?: boolean }> = {
  name: "dump",
  summary: "Show every header key of one field, with its octets and meaning",
  arguments: { "<file>": "a GRIB or PP file" },
  options: [fieldNumberOption(), new Option("--json", "print JSON"), ...flagsOf(FIELD_OPTIONS)],
  examples: ["dump era5.grib", "dump gfs.grib2 --field 12 --json"],
  async run([file], flags, { terminal }) {
    const field = await loadField(file, flags, terminal);
    const { entries, computed } = await keysOf(field);
    const place = { file: field.source.name, field: field.number, offset: listingOf(field).offset };
    if (flags.json) return terminal.print(`${JSON.stringify({ ...place, entries, computed })}\n`);

    await terminal.print(plain(`${formatLocation(place)}\n`));
    for (const section of new Set(entries.map((entry) => entry.section))) {
      const rows = entries.filter((entry) => entry.section === section).map(entryRow);
      await terminal.print(`\nSection ${section}\n${alignRows(rows)}`);
    }
    const worked = Object.entries(computed).filter(([, value]) => value !== undefined);
    await terminal.print(
      `\n${entries.length > 0 ? "Computed" : "Header"}\n${alignRows(worked.map(([name, value]) => ["", `${name} = ${String(value ?? "missing")}`]))}`,
    );
  },
};
