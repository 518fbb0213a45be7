import { GribError, locate } from "@grib/errors";
import { describeCode } from "./parameters/naming";
import type { UserParameter } from "./parameters/parameter";
import { csvLines } from "./user/csv";
import { toEntry, type Line } from "./user/entry";
import { jsonLines } from "./user/json";
import { tableText } from "./user/text";

/** A line that is repeated counts once. Two meanings for one code are an error. */
function distinctEntries(lines: readonly Line[]): UserParameter[] {
  const seen = new Map<string, { where: string; entry: UserParameter }>();
  for (const line of lines) {
    const entry = toEntry(line);
    const code = describeCode(entry.code);
    const earlier = seen.get(code) ?? { where: line.where, entry };
    if (JSON.stringify(earlier.entry) !== JSON.stringify(entry)) {
      throw new GribError("ambiguous", `${earlier.where} and ${line.where} both define ${code}`);
    }
    seen.set(code, earlier);
  }
  return [...seen.values()].map(({ entry }) => entry);
}

/**
 * Reads a user's parameter table from CSV or JSON, in UTF-8 or UTF-16, of at most 10 MB.
 * `file` is its name in messages. Pass the result to a look-up as `userTable`.
 */
export function parseUserTable(
  input: string | Uint8Array,
  { file }: { readonly file?: string } = {},
): UserParameter[] {
  try {
    const text = tableText(input);
    if (text.trim() === "") throw new GribError("syntax", "the parameter table is empty");
    const isJson = /^(\s*(\/\/|```).*\n)?\s*(\{|\[\s*[{\]])/.test(text);
    const entries = distinctEntries(isJson ? jsonLines(text) : csvLines(text));
    if (entries.length === 0) throw new GribError("syntax", "the table has no parameters");
    return entries;
  } catch (error) {
    throw locate(error, { file });
  }
}
