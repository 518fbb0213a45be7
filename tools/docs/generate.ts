// Writes the pages that are made from the code. With --check it fails if they are out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { format } from "prettier";
import { commandsPage } from "./commands";
import { gribSupportPage } from "./grib-support";
import { statisticsTable } from "./statistics";

type Page = (stored: string) => Promise<string>;

const whole =
  (make: () => string | Promise<string>): Page =>
  async () =>
    `<!-- Made by \`npm run generate\`. -->\n\n${await make()}`;

/** A page that is written by hand, but for what lies between two comments. */
const part =
  (make: () => string): Page =>
  (stored) => {
    const between = /(?<=<!-- Made by .* -->\n)[^]*?(?=<!-- End of the generated part)/;
    if (!between.test(stored))
      throw new Error("a page has lost the comments around its generated part");
    return Promise.resolve(stored.replace(between, () => `\n${make()}\n\n`));
  };

const PAGES = {
  "commands.md": whole(commandsPage),
  "grib-support.md": whole(gribSupportPage),
  "statistics.md": part(statisticsTable),
};

for (const [name, page] of Object.entries(PAGES)) {
  const path = resolve(import.meta.dirname, "../../docs", name);
  const stored = readFileSync(path, "utf8");
  const text = await format(await page(stored), { parser: "markdown" });
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (stored !== text) {
    console.error(`docs/${name} is out of date; run \`npm run generate\`.`);
    process.exitCode = 1;
  }
}
