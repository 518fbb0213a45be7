import type { Range } from "../colour/range";
import { boxData, fitted, stroke, text, textWidth } from "../svg/markup";
import type { Size } from "../svg/markup";
import type { Ruler } from "./rulers";

/** The room around a chart for its ticks and titles. */
export const CHART_MARGINS = { left: 88, right: 28, top: 0, bottom: 44 };

/** A ruler, and the part of it that a side shows. */
export interface Side {
  readonly ruler: Ruler;
  readonly range: Range;
}

/** The frame of a chart. */
export interface ChartFrame {
  /** From values to CSS pixels. */
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  /** Faint lines at the ticks. */
  readonly grid: string;
  /** The box, ticks, labels and titles. */
  readonly axes: string;
}

/** Lays two rulers along the bottom and the left of a frame. */
export function chartFrame(across: Side, up: Side, size: Size): ChartFrame {
  const { width, height } = size;
  const fraction = ({ range }: Side, value: number) => (value - range[0]) / (range[1] - range[0]);
  const x = (value: number): number => width * fraction(across, value);
  const y = (value: number): number =>
    height * (up.ruler.downward ? fraction(up, value) : 1 - fraction(up, value));
  const bottom = across.ruler.ticks(across.range, Math.max(3, width / 80));
  const left = up.ruler.ticks(up.range, Math.max(3, height / 55));
  const room = Math.max(0, ...bottom.map(({ label }) => textWidth(label, 11))) + 8;
  const stride =
    bottom.length > 1 ? Math.ceil(room / (x(bottom[1].value) - x(bottom[0].value))) : 1;
  const leftLabels = left.map(({ label }) => fitted(label, 66, 11));
  const indent = Math.max(0, ...leftLabels.map((label) => textWidth(label, 11))) + 20;
  const marks = (down: string, along: string): string =>
    [
      ...bottom.map(({ value }) => `M${x(value).toFixed(1)} ${height}${down}`),
      ...left.map(({ value }) => `M0 ${y(value).toFixed(1)}${along}`),
    ].join("");
  const axes = [
    stroke(boxData(size) + marks("v4", "h-4"), 0.8),
    ...bottom.map(({ value, label }, at) =>
      at % stride === 0 ? text(label, [x(value), height + 14], { size: 11 }) : "",
    ),
    ...left.map(({ value }, at) =>
      text(leftLabels[at], [-7, y(value)], { size: 11, anchor: "end" }),
    ),
    text(fitted(across.ruler.title, width + 40), [width / 2, height + 34]),
    text(fitted(up.ruler.title, height + 30), [-indent, height / 2], { turn: -90 }),
  ];
  return {
    x,
    y,
    grid: stroke(marks("V0", `H${width}`), 0.6, { stroke: "#e2e2e2" }),
    axes: axes.join(""),
  };
}
