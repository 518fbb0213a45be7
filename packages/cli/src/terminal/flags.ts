import { spellOptions } from "@grib/errors";

/** The options whose flag is not their own name. */
const RENAMED: Readonly<Record<string, string | undefined>> = {
  variables: "var",
  userTable: "table",
  roots: "root",
  urls: "allow-url",
};

/** What does in the command the work of a function that a message advises. */
const COUNTERPARTS: Readonly<Record<string, string | undefined>> = {
  integral: "grib stats --of integral",
  load: "grib info",
  plotFrames: "{frame} in the output's name",
  startWorker: "grib worker --cluster URL --root FOLDER --scratch FOLDER",
  toRate: "--units",
};

/** An option of the library as the command spells it: `utcOffset` is `--utc-offset`. */
export function flagOf(name: string): string {
  return `--${(RENAMED[name] ?? name).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A library's message with the options that it names spelt as flags. */
export function withFlags(message: string): string {
  return spellOptions(
    message,
    ({ name, value }) => COUNTERPARTS[name] ?? [flagOf(name), value ?? []].flat().join(" "),
  );
}
