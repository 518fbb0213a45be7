// Times the built decoder on the first messages of a file, from memory into one array, as
// peers/decode.py does for ecCodes. Usage: node decode.mjs FILE COUNT PASSES OUTPUT.f64
import { readFileSync, writeFileSync } from "node:fs";
import { decode } from "@grib/codec-grib2";

const [file, count, passes, output] = process.argv.slice(2);
const bytes = readFileSync(file);
const fields = (await decode(bytes)).slice(0, Number(count));
const values = await fields[0].values();

async function decodeAll() {
  for (const field of fields) await field.values(values);
}

// A virtual machine can take longer to map memory that is read for the first time than we take to
// decode it. So each side makes one pass that does not count.
await decodeAll();
values.fill(NaN);
const start = performance.now();
for (let pass = 0; pass < Number(passes); pass++) await decodeAll();
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000 }));
writeFileSync(output, Float64Array.from(values));
