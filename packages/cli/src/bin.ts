#!/usr/bin/env node
import manifest from "../package.json";
import { suitsBundle } from "./start/choice";
import { runScript } from "./start/script";

const words = process.argv.slice(2);
// The version is answered before anything else is loaded.
if (words.length === 1 && ["--version", "-V"].includes(words[0])) {
  process.stdout.write(`${manifest.version}\n`);
} else {
  // Loading a hundred modules takes longer than most jobs do. Sources have no bundle beside them.
  const bundle = new URL("./start/commands.cjs", import.meta.url);
  const isBundled = suitsBundle(words) && process.getBuiltinModule("node:fs").existsSync(bundle);
  const { main } = isBundled ? runScript(bundle, words[0]) : await import("./main");
  process.exitCode = await main(words, manifest.version);
}
