/** One degree, in radians. */
export const DEGREE = Math.PI / 180;

/** The same meridian, as a longitude from `west` up to but not including `west + 360`. */
export function wrapLongitude(longitude: number, west = -180): number {
  const wrapped = longitude - 360 * Math.floor((longitude - west) / 360);
  // A longitude just below `west` can round up to the excluded end.
  return wrapped >= west + 360 ? west : wrapped;
}

/** The arcsine, forgiving of an argument that rounding has pushed just past ±1. */
export function arcsine(sine: number): number {
  const excess = Math.abs(sine) - 1;
  return Math.asin(excess > 0 && excess < 1e-12 ? Math.sign(sine) : sine);
}
