// The auxiliary latitudes of an ellipsoid of eccentricity `e`. All angles are radians.
import { arcsine } from "../angles";

const MAX_ITERATIONS = 20;

/** The radius of a parallel, in semi-major axes. */
export function parallelRadius(latitude: number, e: number): number {
  return Math.cos(latitude) / Math.sqrt(1 - (e * Math.sin(latitude)) ** 2);
}

/** The isometric latitude: Mercator's northing. */
export function isometric(latitude: number, e: number): number {
  if (Math.abs(latitude) >= Math.PI / 2) return latitude * Infinity;
  return Math.asinh(Math.tan(latitude)) - e * Math.atanh(e * Math.sin(latitude));
}

/** The latitude that has the given isometric latitude. */
export function fromIsometric(northing: number, e: number): number {
  let spherical = northing;
  for (let i = 0; e > 0 && i < MAX_ITERATIONS; i++) {
    const previous = spherical;
    spherical = northing + e * Math.atanh(e * Math.tanh(spherical));
    if (!(Math.abs(spherical - previous) > 1e-13)) break;
  }
  return Math.atan(Math.sinh(spherical));
}

/** The area between the equator and a parallel, over π times the square of the semi-major axis. */
export function zoneArea(latitude: number, e: number): number {
  return zoneAreaOfSine(Math.sin(latitude), e);
}

function zoneAreaOfSine(sine: number, e: number): number {
  if (e === 0) return 2 * sine;
  return (1 - e * e) * (sine / (1 - (e * sine) ** 2) + Math.atanh(e * sine) / e);
}

/** The latitude that has the given zone area, or NaN beyond the poles. */
export function fromZoneArea(area: number, e: number): number {
  let sine = area / 2;
  for (let i = 0; e > 0 && i < MAX_ITERATIONS; i++) {
    const slope = (2 * (1 - e * e)) / (1 - (e * sine) ** 2) ** 2;
    const step = (area - zoneAreaOfSine(sine, e)) / slope;
    sine += step;
    if (!(Math.abs(step) > 1e-15)) break;
  }
  return arcsine(sine);
}

/** The third flattening, (a − b) / (a + b), in which series for the ellipsoid converge fastest. */
export function thirdFlattening(e: number): number {
  const ratio = Math.sqrt(1 - e * e);
  return (1 - ratio) / (1 + ratio);
}

/** The distance along a meridian from the equator, in semi-major axes (Helmert's series). */
export function meridianArc(latitude: number, e: number): number {
  const n = thirdFlattening(e);
  const sum =
    (1 + n ** 2 / 4 + n ** 4 / 64) * latitude -
    (3 / 2) * (n - n ** 3 / 8) * Math.sin(2 * latitude) +
    (15 / 16) * (n ** 2 - n ** 4 / 4) * Math.sin(4 * latitude) -
    (35 / 48) * n ** 3 * Math.sin(6 * latitude) +
    (315 / 512) * n ** 4 * Math.sin(8 * latitude);
  return sum / (1 + n);
}

/** The latitude at a distance along a meridian. */
export function fromMeridianArc(arc: number, e: number): number {
  let latitude = arc;
  for (let i = 0; e > 0 && i < MAX_ITERATIONS; i++) {
    const curvatureRadius = (1 - e * e) / (1 - (e * Math.sin(latitude)) ** 2) ** 1.5;
    const step = (arc - meridianArc(latitude, e)) / curvatureRadius;
    latitude += step;
    if (!(Math.abs(step) > 1e-14)) break;
  }
  return latitude;
}
