import type { ImpliedLevel } from "@grib/tables";

/** The ground or water surface. */
export const SURFACE: ImpliedLevel = { first: { type: 1 } };

/** The nominal top of the atmosphere. */
export const TOP: ImpliedLevel = { first: { type: 8 } };

/** From the surface to the top of the atmosphere. */
export const COLUMN: ImpliedLevel = { first: { type: 1 }, second: { type: 8 } };

/** Mean sea level. */
export const SEA_LEVEL: ImpliedLevel = { first: { type: 101 } };

/** A whole number of metres above the ground. */
export function height(metres: number): ImpliedLevel {
  return { first: { type: 103, scaleFactor: 0, scaledValue: metres } };
}

/** A layer of soil, between two depths in centimetres. */
export function soil(top: number, bottom: number): ImpliedLevel {
  const depth = (scaledValue: number) => ({ type: 106, scaleFactor: 2, scaledValue });
  return { first: depth(top), second: depth(bottom) };
}
