import { DEGREE } from "../angles";
import type { TransverseMercator } from "../crs";
import { fromIsometric, isometric, meridianArc, thirdFlattening } from "./latitudes";
import { nowhere } from "./projection";
import type { Pair, UnitProjection } from "./projection";

// Krüger's series, as coefficients of the first five powers of the third flattening.
const TO_ELLIPSOID = [
  [1 / 2, -2 / 3, 5 / 16, 41 / 180, -127 / 288],
  [0, 13 / 48, -3 / 5, 557 / 1440, 281 / 630],
  [0, 0, 61 / 240, -103 / 140, 15061 / 26880],
  [0, 0, 0, 49561 / 161280, -179 / 168],
  [0, 0, 0, 0, 34729 / 80640],
];
const TO_SPHERE = [
  [-1 / 2, 2 / 3, -37 / 96, 1 / 360, 81 / 512],
  [0, -1 / 48, -1 / 15, 437 / 1440, -46 / 105],
  [0, 0, -17 / 480, 37 / 840, 209 / 4480],
  [0, 0, 0, -4397 / 161280, 11 / 504],
  [0, 0, 0, 0, -4583 / 161280],
];
// About 75° from the central meridian. Further out the series diverge.
const MAX_EASTING = 2;

function series(table: number[][], e: number): (east: number, north: number) => Pair {
  if (e === 0) return (east, north) => [east, north];
  const n = thirdFlattening(e);
  const terms = table.map((row) => row.reduceRight((sum, factor) => (sum + factor) * n, 0));
  return (east, north) => {
    if (Math.abs(east) > MAX_EASTING) return nowhere();
    const result: Pair = [east, north];
    for (let i = 0; i < terms.length; i++) {
      const multiple = 2 * (i + 1);
      result[0] += terms[i] * Math.cos(multiple * north) * Math.sinh(multiple * east);
      result[1] += terms[i] * Math.sin(multiple * north) * Math.cosh(multiple * east);
    }
    return result;
  };
}

/** The transverse Mercator projection. */
export function transverseMercator(crs: TransverseMercator, e: number): UnitProjection {
  const toEllipsoid = series(TO_ELLIPSOID, e);
  const toSphere = series(TO_SPHERE, e);
  const factor = crs.scaleFactorAtCentralMeridian;
  const scale = (factor * meridianArc(Math.PI / 2, e)) / (Math.PI / 2);
  const origin = factor * meridianArc(crs.latitudeOfProjectionOrigin * DEGREE, e);
  return {
    centralMeridian: crs.longitudeOfCentralMeridian,
    forward(longitude, latitude) {
      const northing = isometric(latitude, e);
      const [east, north] = toEllipsoid(
        Math.atanh(Math.sin(longitude) / Math.cosh(northing)),
        Math.atan2(Math.sinh(northing), Math.cos(longitude)),
      );
      return [scale * east, scale * north - origin];
    },
    inverse(x, y) {
      const [east, north] = toSphere(x / scale, (y + origin) / scale);
      const tangent = Math.sin(north) / Math.hypot(Math.sinh(east), Math.cos(north));
      return [Math.atan2(Math.sinh(east), Math.cos(north)), fromIsometric(Math.asinh(tangent), e)];
    },
  };
}
