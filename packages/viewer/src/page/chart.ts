import type { Axis, Series } from "../protocol";
import { svg } from "./dom";

/** A line chart of a series. */
export interface Chart {
  readonly element: SVGSVGElement;
  /** The step nearest to a distance from the chart's left edge. */
  stepAt(x: number): number;
  /** Moves the cursor to a step. */
  point(step: number): void;
}

const MARGIN = { right: 14, top: 10, bottom: 24 };
const LETTER_WIDTH = 7;
const MOST_DOTS = 60;

/** An SVG path. Missing values break it, and each column of pixels keeps only its extremes. */
export function linePath(xs: ArrayLike<number>, ys: ArrayLike<number>): string {
  const parts: string[] = [];
  for (let first = 0, next = 1; first < xs.length; first = next++) {
    if (!Number.isFinite(ys[first])) continue;
    let [low, high] = [ys[first], ys[first]];
    while (Math.round(xs[next]) === Math.round(xs[first]) && Number.isFinite(ys[next])) {
      [low, high] = [Math.min(low, ys[next]), Math.max(high, ys[next])];
      next++;
    }
    const start = `${Number.isFinite(ys[first - 1]) ? "L" : "M"}${xs[first].toFixed(1)}`;
    const heights = next - first > 1 ? [low, high, ys[next - 1]] : [low];
    parts.push(`${start} ${ys[first].toFixed(1)}`, ...heights.map((y) => `V${y.toFixed(1)}`));
  }
  return parts.join("");
}

/** Maps values onto a run of pixels. A constant lies in the middle. */
function scaleOf(values: Float64Array, from: number, to: number): (value: number) => number {
  const sorted = values.filter(Number.isFinite).sort();
  const [low, span] = [sorted[0], sorted[sorted.length - 1] - sorted[0]];
  return (value) => from + (to - from) * (span > 0 ? (value - low) / span : 0.5 + 0 * value);
}

/** Draws a series along its axis, at a size in pixels. */
export function drawChart(
  { values, ticks }: Series,
  { labels, positions, name }: Axis,
  { width, height }: { readonly width: number; readonly height: number },
): Chart {
  const left = 14 + LETTER_WIDTH * Math.max(2, ...ticks.map(({ label }) => label.length));
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const yOf = scaleOf(values, bottom - 4, MARGIN.top);
  const xs = positions.map(scaleOf(positions, left, right));
  const ys = values.map(yOf);
  const stepAt = (x: number): number =>
    xs.reduce((best, each, at) => (Math.abs(each - x) < Math.abs(xs[best] - x) ? at : best), 0);

  const rules = ticks.flatMap(({ value, label }) => [
    svg("line", { x1: left, x2: right, y1: yOf(value), y2: yOf(value) }),
    svg("text", { x: left - 8, y: yOf(value) + 4, "text-anchor": "end" }, label),
  ]);
  const room = 1.6 * LETTER_WIDTH * Math.max(8, labels[0].length, labels[labels.length - 1].length);
  const gaps = Math.max(1, Math.floor((right - left) / room));
  const named = Array.from({ length: gaps + 1 }, (_, i) =>
    stepAt(left + ((right - left) * i) / gaps),
  );
  const names = [...new Set(named)].flatMap((step) => {
    const x = xs[step];
    const anchor = x < left + 1 ? "start" : x > right - 1 ? "end" : "middle";
    return [
      svg("line", { x1: x, x2: x, y1: MARGIN.top, y2: bottom + 4 }),
      svg("text", { x, y: height - 6, "text-anchor": anchor }, labels[step]),
    ];
  });
  const dots = [...(xs.length <= MOST_DOTS ? xs.keys() : [])]
    .filter((step) => Number.isFinite(ys[step]))
    .map((step) => svg("circle", { cx: xs[step], cy: ys[step], r: 2.5 }));
  const cursor = svg("path", { class: "cursor" });
  const line = svg("path", { class: "line", d: linePath(xs, ys) });
  const frame = { width, height, role: "img", "aria-label": `The values against ${name}` };
  return {
    element: svg("svg", frame, ...rules, ...names, line, ...dots, cursor),
    stepAt,
    point: (step) => cursor.setAttribute("d", `M${xs[step]} ${MARGIN.top}V${bottom}`),
  };
}
