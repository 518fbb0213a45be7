import { GribError } from "@grib/errors";
import { Option } from "commander";
import { counted } from "../terminal/text";
import type { FieldOptions } from "@grib/pipeline";
import { setHeaderKeys } from "@grib/pipeline/inspect";
import { FIELD_OPTIONS, WHERE } from "@grib/pipeline/internal";
import { flagsOf } from "../options/flags";
import { summaryOf } from "../results/deliver";
import type { CommandSpec } from "../command";

const ASSIGNMENT = /^[a-z][\w.]*(:[sidl])?=/i;

/** `a=1,b=2` as pairs. A comma in a value stays, unless another key follows it. */
function changesIn(words: readonly string[]): Record<string, string> {
  const items = words.flatMap((word) => word.split(/,(?=[a-z][\w.:]*=)/i));
  return Object.fromEntries(
    items.map((item) => [item.slice(0, item.indexOf("=")), item.slice(item.indexOf("=") + 1)]),
  );
}

/** `grib set`. */
export const set: CommandSpec<FieldOptions & { readonly output: string }> = {
  name: "set",
  summary: "Change GRIB header keys, and leave the packed data as it is",
  arguments: { "<key=value...>": "ecCodes' key names with their new values, and then the input" },
  options: [
    new Option(
      "-o, --output <file>",
      "where to write; fields that are not selected are copied unchanged",
    ).makeOptionMandatory(),
    ...flagsOf({ where: WHERE }),
    ...flagsOf(FIELD_OPTIONS),
  ],
  examples: [
    "set centre=ecmf dataDate=20200101 in.grib2 -o out.grib2",
    "set level=925 -w level=900 in.grib2 -o in.grib2",
  ],
  async run(words, flags, { terminal }) {
    const first = words.findIndex((word) => !ASSIGNMENT.test(word));
    if (first <= 0)
      throw new GribError("invalid-argument", "give one or more key=value, and then the input");
    const [changes, inputs] = [changesIn(words.slice(0, first)), words.slice(first)];
    const saved = await setHeaderKeys(inputs, changes, { ...flags, onWarning: terminal.onWarning });
    terminal.say(summaryOf(saved)[0]);
    terminal.say(`Changed ${counted(saved.changedFields, "field")}`);
  },
};
