import type { Positions, Projection } from "@grib/geo";
import { boxData, pathData } from "../svg/markup";
import type { Point, Size } from "../svg/markup";
import type { Line } from "./coastlines";
import type { Plane } from "./planes";

/** A plane in a frame: `forward` gives CSS pixels, and `inverse` takes them. */
export interface View extends Projection, Size, Pick<Plane, "shape" | "meridian"> {
  /** Path data round the map. */
  readonly outline: string;
}

/** The width of a plane over its height. */
export function aspectOf({ x, y, stretch = 1 }: Plane): number {
  return ((x[1] - x[0]) * stretch) / (y[1] - y[0]);
}

function outlineOf(view: Omit<View, "outline">): string {
  const { shape, meridian = 0, width, height } = view;
  if (!shape) return boxData(view);
  const side = (sign: number): Point[] =>
    Array.from({ length: 181 }, (_, at) => {
      const angle = (sign * at * Math.PI) / 180;
      return shape === "world"
        ? view.forward(meridian + sign * 179.9999, sign * (at - 90))
        : [((1 + Math.sin(angle)) * width) / 2, ((1 + sign * Math.cos(angle)) * height) / 2];
    });
  return pathData([...side(1), ...side(-1)], true);
}

/** Fits a plane to a frame of about its own shape. */
export function viewOf(plane: Plane, { width, height }: Size): View {
  const { x, y, shape, meridian } = plane;
  const [perX, perY] = [width / (x[1] - x[0]), height / (y[1] - y[0])];
  const view: Omit<View, "outline"> = {
    width,
    height,
    shape,
    meridian,
    forward(longitude, latitude) {
      const image = plane.forward(longitude, latitude);
      return [(image[0] - x[0]) * perX, (y[1] - image[1]) * perY];
    },
    inverse: (across, down) => plane.inverse(x[0] + across / perX, y[1] - down / perY),
  };
  return { ...view, outline: outlineOf(view) };
}

/** The true positions of points in rows and columns of a view, row by row. */
export function placesIn(view: View, xs: Float64Array, ys: Float64Array): Positions {
  const longitudes = new Float64Array(xs.length * ys.length);
  const latitudes = new Float64Array(longitudes.length);
  for (let row = 0, at = 0; row < ys.length; row++) {
    for (let column = 0; column < xs.length; column++, at++) {
      const place = view.inverse(xs[column], ys[row]);
      longitudes[at] = place[0];
      latitudes[at] = Math.abs(place[1]) <= 90 ? place[1] : NaN;
    }
  }
  return { longitudes, latitudes };
}

/** A piece of a line that is longer than this on the map is halved, to follow curves and find cuts. */
const LONGEST_PIECE = 8;
const MOST_HALVINGS = 14;

/** Path data for lines on the Earth. They break at the horizon, and where the projection is cut. */
export function linesData(view: View, lines: readonly Line[]): string {
  const { width, height, forward } = view;
  const paths: string[] = [];
  let run: Point[] = [];
  function lift(): void {
    if (run.length > 1) paths.push(pathData(run));
    run = [];
  }
  const isOutOfSight = (a: Point, b: Point): boolean =>
    Math.max(a[0], b[0]) < 0 ||
    Math.max(a[1], b[1]) < 0 ||
    Math.min(a[0], b[0]) > width ||
    Math.min(a[1], b[1]) > height ||
    !(Number.isFinite(a[0] + a[1]) || Number.isFinite(b[0] + b[1]));
  function follow(from: Point, to: Point, [a, b]: readonly Point[], depth: number): void {
    if (isOutOfSight(a, b) || depth > MOST_HALVINGS) return lift();
    if (Math.hypot(b[0] - a[0], b[1] - a[1]) <= LONGEST_PIECE) {
      if (run.length === 0) run.push(a);
      run.push(b);
      return;
    }
    const middle: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const image = forward(...middle);
    follow(from, middle, [a, image], depth + 1);
    follow(middle, to, [image, b], depth + 1);
  }
  for (const line of lines) {
    const images = line.map(([longitude, latitude]) => forward(longitude, latitude));
    for (let at = 1; at < line.length; at++) {
      follow(line[at - 1], line[at], [images[at - 1], images[at]], 0);
    }
    lift();
  }
  return paths.join("");
}
