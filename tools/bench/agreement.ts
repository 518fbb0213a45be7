import { readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "./measure";
import { PYTHON } from "./workloads";

/** A file in `peers/`. */
export function peerFile(name: string): string {
  return join(import.meta.dirname, "peers", name);
}

/** The lines that a side printed. */
export function linesOf(folder: string, side: "ours" | "peer"): string[] {
  return readFileSync(join(folder, `${side}.txt`), "utf8")
    .trim()
    .split("\n");
}

/**
 * Throws unless two GRIB or netCDF files hold the same fields, as ecCodes and netCDF-C read them:
 * within an amount, or within a share of the largest value.
 */
export function checkFiles(
  folder: string,
  files: readonly string[],
  within: number | { readonly share: number },
): void {
  const said = outputOf([PYTHON, peerFile("difference.py"), ...files], folder);
  const [difference, largest] = said.split(" ").map(Number);
  const tolerance = typeof within === "number" ? within : within.share * largest;
  if (!(difference <= tolerance))
    throw new Error(`values differ by ${difference}, over ${tolerance}`);
}

/** Throws unless two lists are of one length, not empty, and equal item by item. */
export function checkLists<Item>(
  ours: readonly Item[],
  theirs: readonly Item[],
  agree: (a: Item, b: Item) => boolean = Object.is,
): void {
  if (ours.length !== theirs.length || ours.length === 0) {
    throw new Error(`we give ${ours.length} results and the peer ${theirs.length}`);
  }
  const at = ours.findIndex((item, index) => !agree(item, theirs[index]));
  if (at >= 0)
    throw new Error(`result ${at + 1} is ${String(ours[at])}, not ${String(theirs[at])}`);
}
