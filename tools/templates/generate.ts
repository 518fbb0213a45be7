// Writes the layouts of GRIB2's product definition templates.
// usage: tsx tools/templates/generate.ts FOLDER_OF_WMO_CSV_FILES
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { repair } from "./repair";
import { readTemplates } from "./rows";
import { layoutsSource, titlesSource } from "./source";

const OUTPUT = resolve(import.meta.dirname, "../../packages/codec-grib2/src/templates/generated");

const folder = process.argv[2];
if (!folder) throw new Error("give the folder of WMO's GRIB2 tables (github.com/wmo-im/GRIB2)");
const templates = repair(readTemplates(folder), console.log);
writeFileSync(`${OUTPUT}/product-layouts.ts`, layoutsSource(templates));
writeFileSync(`${OUTPUT}/product-titles.ts`, titlesSource(templates));
console.log(`${templates.length} templates`);
