// npm run fuzz -- [--seconds 600] [--seed N] [--target NAME]... [--case N --keep FILE] [SAMPLE...]
import { parseArgs } from "node:util";
import { fuzz } from "./fuzz";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "600" },
    seed: { type: "string", default: String(Date.now() % 1e6) },
    target: { type: "string", multiple: true },
    case: { type: "string" },
    keep: { type: "string" },
  },
});

const { findings, counts } = await fuzz({
  seed: Number(values.seed),
  first: Number(values.case ?? 0),
  cases: values.case === undefined ? 2 ** 31 - 1 : 1,
  until: Date.now() + 1000 * Number(values.seconds),
  targets: values.target,
  samples: positionals.length > 0 ? positionals : undefined,
  keep: values.keep,
});

// Faults that were thrown from one place are shown once.
const seen = new Set<string>();
for (const { target, index, fault = "" } of findings) {
  const place = /\(?\/.*packages.*/.exec(fault)?.[0] ?? `${index}`;
  if (seen.has(place)) continue;
  seen.add(place);
  console.log(`${target}, --case ${index}: ${fault.split("\n").slice(0, 5).join("\n")}\n`);
}
console.table(counts);
console.log(`--seed ${values.seed}: ${findings.length} findings, of ${seen.size} kinds`);
process.exitCode = findings.length > 0 ? 1 : 0;
