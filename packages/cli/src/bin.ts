#!/usr/bin/env node
import manifest from "../package.json";

const words = process.argv.slice(2);
// The version is answered before anything else is loaded.
if (words.length === 1 && ["--version", "-V"].includes(words[0])) {
  process.stdout.write(`${manifest.version}\n`);
} else {
  const { main } = await import("./main");
  process.exitCode = await main(words, manifest.version);
}
