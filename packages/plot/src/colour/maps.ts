import { GribError } from "@grib/errors";
import {
  interpolateBrBG,
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolatePuOr,
  interpolateRdBu,
  interpolateViridis,
  interpolateYlGnBu,
} from "d3-scale-chromatic";

/** Red, green and blue, each from 0 to 255. */
export type Rgb = readonly [number, number, number];

const MAPS: Readonly<Record<string, (fraction: number) => string>> = {
  viridis: interpolateViridis,
  cividis: interpolateCividis,
  inferno: interpolateInferno,
  magma: interpolateMagma,
  plasma: interpolatePlasma,
  rain: interpolateYlGnBu,
  greys: interpolateGreys,
  "blue-red": (fraction) => interpolateRdBu(1 - fraction),
  "brown-green": interpolateBrBG,
  "purple-orange": interpolatePuOr,
};

/** The names of the colour maps. Add `-reversed` to one to turn it round. */
export const COLOUR_MAPS: readonly string[] = Object.keys(MAPS);

/** Reads `#rrggbb` or `rgb(r, g, b)`. */
export function parseColour(text: string): Rgb {
  const [red, green, blue] = text.startsWith("#")
    ? [1, 3, 5].map((at) => parseInt(text.slice(at, at + 2), 16))
    : (text.match(/\d+/g) ?? []).map(Number);
  return [red, green, blue];
}

/** As `#rrggbb`. */
export function formatColour(colour: Rgb): string {
  return `#${colour.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

/** Two parts of a colour, mixed with one of white. */
export function lightened(colour: Rgb): Rgb {
  const [red, green, blue] = colour.map((part) => Math.round((2 * part + 255) / 3));
  return [red, green, blue];
}

/** A named map's colours, from its low end to its high end. */
export function sampleColours(name: string, count: number): Rgb[] {
  const plain = name.replace(/-reversed$/, "");
  if (!Object.hasOwn(MAPS, plain)) {
    const reason = `there is no colour map ${JSON.stringify(name)}; use ${COLOUR_MAPS.join(", ")}`;
    throw new GribError("invalid-argument", reason);
  }
  const colours = Array.from({ length: count }, (_, at) =>
    parseColour(MAPS[plain](count > 1 ? at / (count - 1) : 0.5)),
  );
  return plain === name ? colours : colours.reverse();
}
