// In CF's ocean double sigma form, the first `k_c` levels are the upper layer. The two layers meet
// where sigma is 1, so sigma tells them apart too, and still does once the levels are indexed.
import { GribError } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";

/** The terms sigma, depth, z1, z2, a and href give a level's place, with the sign of `depth`. */
export function doubleSigma([sigma, depth, z1, z2, a, href]: Float64Array): number {
  const swing = z1 === z2 ? 0 : (z1 - z2) * Math.tanh(((2 * a) / (z1 - z2)) * (depth - href));
  // Adding nothing keeps land missing where the layers' boundary does not follow the sea floor.
  const boundary = (z1 + z2 + swing) / 2 + 0 * depth;
  return sigma <= 1 ? sigma * boundary : boundary + (sigma - 1) * (depth - boundary);
}

function scalarOf(term: Coordinate | undefined): number {
  return term?.size === 1 && !term.isLazy ? term.values[0] : NaN;
}

/**
 * Whether the form gives depths. CF calls its result a height, but it is `depth` itself at the sea
 * floor, and so is a height only where the lengths are written as negative numbers.
 */
export function givesDepths(find: (term: string) => Coordinate | undefined): boolean {
  return !(scalarOf(find("z1")) + scalarOf(find("z2")) < 0);
}

/** Refuses levels that `k_c` puts in the lower layer, whether it counts from 0 or 1, and sigma not. */
export function checkLayers(find: (term: string) => Coordinate | undefined): void {
  const [sigma, count] = [find("sigma"), scalarOf(find("k_c"))];
  if (!sigma || sigma.isLazy || !(sigma.size > count + 1)) return;
  if (sigma.values.some((value) => value > 1)) return;
  throw new GribError(
    "inconsistent",
    `k_c puts ${count} of ${sigma.size} levels in the upper layer, but ${sigma.name} never ` +
      "passes 1; it must run from 1 to 2 in the lower layer",
  );
}
