// Lines of sight. The origin is the Earth's centre, and lengths are in semi-major axes.
import { nowhere } from "./projection";
import type { Pair } from "./projection";

/** Towards the central meridian at the equator, towards 90° east of it, and towards the north. */
export type Cartesian = readonly [number, number, number];

/** The point of the surface at a position in radians. */
export function surfacePoint(longitude: number, latitude: number, e: number): Cartesian {
  const normal = 1 / Math.sqrt(1 - (e * Math.sin(latitude)) ** 2);
  const radius = normal * Math.cos(latitude);
  const z = normal * (1 - e * e) * Math.sin(latitude);
  return [radius * Math.cos(longitude), radius * Math.sin(longitude), z];
}

/** The position at which a line of sight first meets the surface. */
export function firstSeen(eye: Cartesian, direction: Cartesian, e: number): Pair {
  const polar = 1 / (1 - e * e);
  const a = direction[0] ** 2 + direction[1] ** 2 + polar * direction[2] ** 2;
  const b = eye[0] * direction[0] + eye[1] * direction[1] + polar * eye[2] * direction[2];
  const c = eye[0] ** 2 + eye[1] ** 2 + polar * eye[2] ** 2 - 1;
  const distance = (-b - Math.sqrt(b * b - a * c)) / a;
  if (!(distance >= 0)) return nowhere();
  const x = eye[0] + distance * direction[0];
  const y = eye[1] + distance * direction[1];
  const z = eye[2] + distance * direction[2];
  return [Math.atan2(y, x), Math.atan2(polar * z, Math.sqrt(x * x + y * y))];
}
