import { wrapLongitude } from "./angles";
import type { Crs } from "./crs";
import { DEFAULT_EARTH } from "./ellipsoid";
import { isAngular } from "./projections/from-crs";

// Wide enough for parameters that have been through float32.
const DEGREES = 2e-5;
const METRES = 0.51;
const RELATIVE = 1.2e-7;

function parameters(crs: Crs): Record<string, unknown> {
  const { ellipsoid = DEFAULT_EARTH, ...named } = crs;
  const all: Record<string, unknown> = isAngular(crs) ? named : { ...named, ...ellipsoid };
  if (crs.kind === "lambert_conformal_conic" || crs.kind === "albers_conical_equal_area") {
    all.standardParallel = Math.min(...crs.standardParallel);
    all.secondParallel = Math.max(...crs.standardParallel);
  } else if (typeof all.standardParallel === "number") {
    all.standardParallel = Math.abs(all.standardParallel);
    delete all.scaleFactorAtProjectionOrigin;
  }
  return all;
}

function sameParameter(name: string, a: unknown, b: unknown): boolean {
  const isScale = name.startsWith("scaleFactor");
  const absent = isScale ? 1 : /^false|^northPoleGrid/.test(name) ? 0 : undefined;
  const [first, second] = [a ?? absent, b ?? absent];
  if (typeof first !== "number" || typeof second !== "number") return first === second;
  const gap = Math.abs(/longitude/i.test(name) ? wrapLongitude(first - second) : first - second);
  if (isScale) return gap <= RELATIVE;
  if (/^false|^semi|Height$/.test(name)) return gap <= Math.max(METRES, RELATIVE * Math.abs(first));
  return gap <= DEGREES;
}

/**
 * Whether the same coordinates mean the same longitude and latitude in two systems of one kind.
 * The figure of the Earth therefore counts for projections only.
 */
export function sameCrs(a: Crs, b: Crs): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  const first = parameters(a);
  const second = parameters(b);
  const names = Object.keys({ ...first, ...second });
  return names.every((name) => sameParameter(name, first[name], second[name]));
}
