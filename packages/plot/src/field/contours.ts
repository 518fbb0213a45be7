import { contours } from "d3-contour";
import type { ColourScale } from "../colour/scale";
import { clipped, element, pathData, stroke, text, textWidth } from "../svg/markup";
import type { Point } from "../svg/markup";
import { labelled } from "../words/numbers";
import { spread } from "./lattice";
import type { Lattice, Samples } from "./lattice";

/** Drops points that are within a tenth of a pixel of the line between their neighbours. */
function simplified(ring: readonly Point[]): Point[] {
  const kept = [ring[0]];
  for (let at = 1, from = 0; at < ring.length; at++) {
    const [start, next] = [ring[from], ring[at + 1] ?? ring[at]];
    const [dx, dy] = [next[0] - start[0], next[1] - start[1]];
    const limit = 0.1 * Math.hypot(dx, dy);
    const strays = ([x, y]: Point): boolean =>
      Math.abs((x - start[0]) * dy - (y - start[1]) * dx) >= limit;
    if (at === ring.length - 1 || at - from > 8 || ring.slice(from + 1, at + 1).some(strays)) {
      kept.push(ring[at]);
      from = at;
    }
  }
  return kept;
}

/** Makes the function that gives the rings around all values at or above a level. */
function tracer(values: Float64Array, { xs, ys, place }: Lattice): (level: number) => Point[][] {
  const generator = contours().size([xs.length, ys.length]);
  const plain = Array.from(values);
  return (level) =>
    generator
      .contour(plain, level)
      .coordinates.flat()
      .map((ring) => simplified(ring.map(([x, y]) => [place(x), place(y)])));
}

const ringData = (rings: readonly Point[][]): string =>
  rings.map((ring) => pathData(ring, true)).join("");

const regionData = (flags: Float64Array, lattice: Lattice): string =>
  ringData(tracer(spread(flags, lattice), lattice)(0.5));

/** Shows some markup only where the field has values. */
function whereValid({ values, inside, lattice }: Samples, ...children: string[]): string {
  const valid = inside.map((flag, at) => flag * Number(!Number.isNaN(values[at])));
  return clipped(regionData(valid, lattice), ...children);
}

/** The part of the grid that has no values, filled. */
export function missingArea({ values, inside, lattice }: Samples, fill: string): string {
  const missing = inside.map((flag, at) => flag * Number(Number.isNaN(values[at])));
  if (!missing.includes(1)) return "";
  return element("path", { d: regionData(missing, lattice), fill, "fill-rule": "evenodd" });
}

/** A field as bands of colour between the levels of a scale. */
export function filledContours(samples: Samples, { levels = [], colours }: ColourScale): string {
  const trace = tracer(spread(samples.values, samples.lattice), samples.lattice);
  const { width, height } = samples.lattice;
  const bands = colours.map((fill, at) =>
    at === 0
      ? element("rect", { width, height, fill })
      : element("path", { d: ringData(trace(levels[at])), fill, "fill-rule": "evenodd" }),
  );
  return whereValid(samples, ...bands);
}

/** Makes the function that labels a ring where it is fairly straight, and clear of other labels. */
function labeller({
  values,
  lattice,
}: Samples): (ring: readonly Point[], label: string) => string[] {
  const { xs, width, height, place } = lattice;
  const taken: { point: Point; label: string }[] = [];
  const nearest = (position: number): number =>
    Math.round((position - place(0.5)) / (place(1) - place(0)));
  const hasValue = (x: number, y: number): boolean =>
    x > 0 &&
    x < width &&
    y > 0 &&
    y < height &&
    !Number.isNaN(values[nearest(y) * xs.length + nearest(x)]);
  return (ring, label) => {
    const half = textWidth(label, 10) / 2 + 2;
    const found: string[] = [];
    for (let at = 3; at < ring.length - 3 && ring.length > 20; at++) {
      const [[x0, y0], [x, y], [x1, y1]] = [ring[at - 3], ring[at], ring[at + 3]];
      const chord = Math.hypot(x1 - x0, y1 - y0);
      const detour = Math.hypot(x - x0, y - y0) + Math.hypot(x1 - x, y1 - y);
      if (chord < 1.5 * half || detour > 1.02 * chord) continue;
      const isCrowded = taken.some(
        ({ point, label: other }) =>
          Math.hypot(point[0] - x, point[1] - y) < (other === label ? 300 : 2 * half + 22),
      );
      const sides = [-half - 4, half + 4];
      if (isCrowded || !sides.every((dx) => sides.every((dy) => hasValue(x + dx, y + dy))))
        continue;
      taken.push({ point: [x, y], label });
      const turn = (Math.atan((y1 - y0) / (x1 - x0)) * 180) / Math.PI;
      found.push(text(label, [x, y], { size: 10, turn, halo: true }));
    }
    return found;
  };
}

/** A field as labelled lines. Those below zero are dashed. */
export function contourLines(samples: Samples, levels: readonly number[]): string {
  const trace = tracer(spread(samples.values, samples.lattice), samples.lattice);
  const labelsOf = labeller(samples);
  const labels: string[] = [];
  const lines = labelled(levels).map(({ value, label }) => {
    const rings = trace(value);
    labels.push(rings.flatMap((ring) => labelsOf(ring, label)).join(""));
    return stroke(ringData(rings), 0.9, { "stroke-dasharray": value < 0 ? "4 2" : undefined });
  });
  return whereValid(samples, ...lines) + labels.join("");
}
