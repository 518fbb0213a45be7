// Times the built decoder on the first messages of a file, from memory into one array, as
// peers/decode.py does for ecCodes. Usage: node decode.mjs FILE COUNT PASSES OUTPUT.f64 [plain]
import { openSync, readSync, statSync, writeFileSync } from "node:fs";
import { allocateBytes, decode } from "@grib/codec-grib2";

const [file, count, passes, output, plain] = process.argv.slice(2);
const { size } = statSync(file);
// ecCodes too reads the messages into memory of its own.
const bytes = plain ? new Uint8Array(size) : allocateBytes(size);
if (readSync(openSync(file), bytes) !== size) throw new Error(`${file} was not read whole`);
const fields = (await decode(bytes)).slice(0, Number(count));
const values = plain ? await fields[0].values() : fields[0].allocate();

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
