import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { eraSample } from "./era";

const root = resolve(import.meta.dirname, "../..");
const [input, output] = ["demo-output/era-sample.grib", "demo-output/monthly.grib2"];

function grib(...words: string[]): void {
  console.log(`\n$ grib ${words.join(" ")}`);
  const bin = join(root, "packages/cli/dist/bin.cjs");
  execFileSync(process.execPath, [bin, ...words], { cwd: root, stdio: ["ignore", 1, 1] });
}

mkdirSync(join(root, "demo-output"), { recursive: true });
writeFileSync(join(root, input), eraSample());
console.log(`\nWrote ${input}: synthetic weather with ERA5's GRIB1 headers, not real data.`);
grib("mean", "--by", "month", input, "-o", output);
grib("ls", "--stats", output);
console.log(`\nTry more with: npm start -- info ${input}`);
