#!/usr/bin/env node
import { version } from "../package.json";
import { suitsBundle } from "./start/choice";
import { runScript } from "./start/scripts";

async function run(words: readonly string[]): Promise<void> {
  // The version is answered before anything else is loaded.
  if (words.length === 1 && ["--version", "-V"].includes(words[0])) {
    process.stdout.write(`${version}\n`);
    return;
  }
  // Loading a hundred modules takes longer than most jobs do.
  const bundled = suitsBundle(words) ? runScript("main", words[0]) : undefined;
  const { main } = bundled ?? (await import("./main"));
  // A command that waits for something that never comes must not seem to have succeeded.
  process.exitCode = 1;
  process.exitCode = await main(words, version);
  // Left to end by itself, Node first takes its heap apart, which is a tenth of a short run.
  if (bundled) process.exit();
}

void run(process.argv.slice(2));
