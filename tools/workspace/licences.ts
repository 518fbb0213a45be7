import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const LIBRARY = /^[^(].*node_modules\/(@[^/]+\/)?[^/]+/;

function termsOf(folder: string): string[] {
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  const { name, license } = JSON.parse(read("package.json")) as Record<string, string>;
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return [`==== ${name} (${license}) ====`, ...texts.sort().map(read)];
}

/**
 * The terms of what a build copied in from outside its package, or "" if it copied nothing.
 * `inputs` are the bundled files, relative to the package, which is the working folder.
 */
export function bundledTerms(inputs: readonly string[]): string {
  const libraries = new Set(inputs.flatMap((path) => LIBRARY.exec(path)?.[0] ?? []));
  const hasSibling = inputs.some((path) => path.startsWith("../") && !LIBRARY.test(path));
  const folders = [...(hasSibling ? ["../..", "../units"] : []), ...[...libraries].sort()];
  return folders.flatMap(termsOf).join("\n\n");
}
