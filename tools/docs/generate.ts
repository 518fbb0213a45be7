// Writes the pages that are made from the code. With --check it fails if they are out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { format } from "prettier";
import { commandsPage } from "./commands";
import { gribSupportPage } from "./grib-support";

const PAGES = { "commands.md": commandsPage, "grib-support.md": gribSupportPage };

for (const [name, page] of Object.entries(PAGES)) {
  const path = resolve(import.meta.dirname, "../../docs", name);
  const text = await format(`<!-- Made by \`npm run generate\`. -->\n\n${await page()}`, {
    parser: "markdown",
  });
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8") !== text) {
    console.error(`docs/${name} is out of date; run \`npm run generate\`.`);
    process.exitCode = 1;
  }
}
