import type { Grid } from "@grib/geo";
import { DEGREE, fromVector, toVector } from "@grib/geo/internal";
import { pathData, stroke } from "../svg/markup";
import type { Point } from "../svg/markup";
import { cellFinder } from "./cells";
import { placesIn } from "./view";
import type { View } from "./view";

/** CSS pixels between arrows, and the length of one at the speed of the key. */
export const ARROW_SPACING = 24;

/** Path data for an arrow that is centred on a point. */
export function arrowData([x, y]: Point, [dx, dy]: Point): string {
  const length = Math.hypot(dx, dy);
  const tip: Point = [x + dx / 2, y + dy / 2];
  const head = Math.min(5, length / 2) / length;
  const barb = (side: number): Point => [
    tip[0] - head * (dx + 0.4 * side * dy),
    tip[1] - head * (dy - 0.4 * side * dx),
  ];
  return pathData([[x - dx / 2, y - dy / 2], tip]) + pathData([barb(1), tip, barb(-1)]);
}

/** Arrows, with a pale edge that shows them on dark colours. */
export function drawArrows(data: string): string {
  const edge = stroke(data, 2.6, { stroke: "#ffffff", "stroke-opacity": 0.35 });
  return edge + stroke(data, 1.1, { stroke: "#000000", class: "arrows" });
}

/** The unit vector on the map along which something moves that goes so much east and north. */
export function heading(view: View, [longitude, latitude]: Point, [east, north]: Point): Point {
  const [sine, cosine] = [Math.sin(longitude * DEGREE), Math.cos(longitude * DEGREE)];
  const [x, y, z] = toVector(longitude, latitude);
  const step = 1e-6 / Math.hypot(east, north);
  const from = view.forward(longitude, latitude);
  const to = view.forward(
    ...fromVector([
      x + step * (-east * sine - north * z * cosine),
      y + step * (east * cosine - north * z * sine),
      z + step * north * Math.cos(latitude * DEGREE),
    ]),
  );
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

/** Makes the function that draws eastward and northward components as evenly spread arrows. */
export function arrowPainter(
  grid: Grid,
  view: View,
): (u: Float64Array, v: Float64Array, keySpeed: number) => string {
  const [xs, ys] = [view.width, view.height].map((length) => {
    const count = Math.max(1, Math.round(length / ARROW_SPACING));
    return new Float64Array(count).map((_, at) => ((at + 0.5) * length) / count);
  });
  const places = placesIn(view, xs, ys);
  const cells = cellFinder(grid)(places);
  return (u, v, keySpeed) => {
    const arrows = Array.from(cells, (cell, at) => {
      const length = (ARROW_SPACING * Math.hypot(u[cell], v[cell])) / keySpeed;
      if (!(length > 0.5 && length < Infinity)) return "";
      const place: Point = [places.longitudes[at], places.latitudes[at]];
      const [dx, dy] = heading(view, place, [u[cell], v[cell]]);
      const point: Point = [xs[at % xs.length], ys[Math.floor(at / xs.length)]];
      return Number.isFinite(dx + dy) ? arrowData(point, [dx * length, dy * length]) : "";
    });
    return drawArrows(arrows.join(""));
  };
}
