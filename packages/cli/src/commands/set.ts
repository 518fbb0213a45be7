import { isGribField, setKeys } from "@grib/codec-common";
import { edition1 } from "@grib/codec-grib1";
import { edition2 } from "@grib/codec-grib2";
import { GribError, locate } from "@grib/errors";
import { Option } from "commander";
import { defineCommand, UsageError } from "../command";
import { fieldOptions } from "../options/input";
import { allFieldsWhere, selectedAmong, whereOption } from "../options/keys";
import type { WhereFlags } from "../options/keys";
import { copyMessages } from "../results/copy";
import { counted } from "../terminal/text";

const ASSIGNMENT = /^[a-z][\w.]*(:[sidl])?=/i;

/** `a=1,b=2` as pairs. A comma in a value stays, unless another key follows it. */
function changesIn(words: readonly string[]): Record<string, string> {
  const items = words.flatMap((word) => word.split(/,(?=[a-z][\w.:]*=)/i));
  return Object.fromEntries(
    items.map((item) => [item.slice(0, item.indexOf("=")), item.slice(item.indexOf("=") + 1)]),
  );
}

/** `grib set`. */
export const set = defineCommand<WhereFlags & { readonly output: string }>({
  name: "set",
  summary: "Change GRIB header keys, and leave the packed data as it is",
  arguments: { "<key=value...>": "ecCodes' key names with their new values, and then the input" },
  options: [
    new Option(
      "-o, --output <file>",
      "where to write; fields that are not selected are copied unchanged",
    ).makeOptionMandatory(),
    whereOption(),
    ...fieldOptions(),
  ],
  examples: [
    "set centre=ecmf dataDate=20200101 in.grib2 -o out.grib2",
    "set level=925 -w level=900 in.grib2 -o in.grib2",
  ],
  async run(words, flags, terminal) {
    const first = words.findIndex((word) => !ASSIGNMENT.test(word));
    if (first <= 0) throw new UsageError("give one or more key=value, and then the input");
    const [changes, inputs] = [changesIn(words.slice(0, first)), words.slice(first)];
    const { table, salvage } = flags;
    const all = await allFieldsWhere(inputs, { table, salvage }, terminal);
    const other = all.find((field) => !isGribField(field));
    if (other)
      throw new GribError("unsupported", "keys can be set in GRIB only", {
        file: other.source.name,
      });
    const chosen = new Set(await selectedAmong(all, flags));
    if (chosen.size === 0) throw new GribError("not-found", "no field matches the selection");

    await copyMessages(all.filter(isGribField), flags, terminal, async (message, field) => {
      try {
        return chosen.has(field) ? await setKeys(message, changes, [edition1, edition2]) : message;
      } catch (error) {
        throw locate(error, { file: field.source.name, field: field.number });
      }
    });
    terminal.say(`Changed ${counted(chosen.size, "field")}`);
  },
});
