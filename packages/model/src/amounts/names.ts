import { sourceUnits } from "@grib/codes/internal";
import type { Cube } from "../cube/cube";

/** CF's standard names for water: its mass and the flux of that, and its depth and the rate of that. */
const WATER: readonly (readonly (string | undefined)[])[] = [
  ...["", "convective_", "stratiform_"].flatMap((kind) => [
    [
      `${kind}precipitation_amount`,
      `${kind}precipitation_flux`,
      `lwe_thickness_of_${kind}precipitation_amount`,
      `lwe_${kind}precipitation_rate`,
    ],
    [
      `${kind}snowfall_amount`,
      `${kind}snowfall_flux`,
      `lwe_thickness_of_${kind}snowfall_amount`,
      `lwe_${kind}snowfall_rate`,
    ],
    [
      `${kind}rainfall_amount`,
      `${kind}rainfall_flux`,
      `thickness_of_${kind}rainfall_amount`,
      `${kind}rainfall_rate`,
    ],
  ]),
  ...["", "surface_", "subsurface_"].map((kind) => [`${kind}runoff_amount`, `${kind}runoff_flux`]),
  [
    "water_evaporation_amount",
    "water_evapotranspiration_flux",
    "lwe_thickness_of_water_evaporation_amount",
    "lwe_water_evaporation_rate",
  ],
  ["surface_snow_amount", undefined, "lwe_thickness_of_surface_snow_amount"],
  [
    "atmosphere_mass_content_of_water_vapor",
    undefined,
    "lwe_thickness_of_atmosphere_mass_content_of_water_vapor",
  ],
];

/** How a quantity changes: 1 from amount to rate or from mass to depth, -1 the other way. */
export interface Change {
  readonly toRate: number;
  readonly toDepth: number;
}

/** The standard name of a quantity after a change, where CF has one. */
export function changedName(name: string | undefined, change: Change): string | undefined {
  const { toRate, toDepth } = change;
  const integrand = /^integral_wrt_time_of_(.+)$/.exec(name ?? "")?.[1];
  if (integrand && toRate === 1 && toDepth === 0) return integrand;
  const row = name === undefined ? undefined : WATER.find((names) => names.includes(name));
  if (!row) return undefined;
  const at = row.indexOf(name);
  const [rate, depth] = [(at % 2) + toRate, (at >> 1) + toDepth];
  return [rate, depth].every((each) => each === 0 || each === 1)
    ? row[rate + 2 * depth]
    : undefined;
}

const OF_WATER =
  /\blwe\b|precipita|\brain|run-? ?off|evapo|transpiration|sublimation|snow ?melt|water equivalent|skin reservoir|(column|content of|cloud) (\w+ )*water|soil (moisture|water)|moisture content/i;
/** The mass of snow is that of its water, but its depth is not. */
const OF_SNOW = /snow/i;
const OF_OTHERS =
  /deposition|aerosol|isotope|containing|heat|energy|height|altitude|diameter|(?<!lwe )thickness of (\w+ )*snow/i;
const SHORT_NAMES = /^(tp|cp|lsp|pr|prc|prcp|prate|precip|ppt|rr|sf|e|pev|ro|sro|ssro)(_|$)/i;

/** Whether a cube's names say that it holds water, of which 1 kg m-2 is 1 mm deep. */
export function isWater(cube: Cube, { asMass }: { readonly asMass: boolean }): boolean {
  const { standardName, longName, varName = "" } = cube;
  const names = [standardName, longName, sourceUnits(cube), standardName ? "" : varName];
  const words = names.filter(Boolean).join("; ").replaceAll("_", " ");
  if (OF_OTHERS.test(words)) return false;
  if (OF_WATER.test(words) || (asMass && OF_SNOW.test(words))) return true;
  return standardName === undefined && SHORT_NAMES.test(varName);
}
