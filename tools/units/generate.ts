// Usage: tsx tools/units/generate.ts FOLDER, where FOLDER holds udunits2.xml and its imports.
import { writeFileSync } from "node:fs";
import { databaseSource } from "./database";

const [folder] = process.argv.slice(2);
if (folder === undefined) {
  console.error("Usage: tsx tools/units/generate.ts FOLDER (the one that holds udunits2.xml)");
  process.exit(2);
}
const target = new URL("../../packages/units/src/generated/udunits.ts", import.meta.url);
writeFileSync(target, databaseSource(folder));
