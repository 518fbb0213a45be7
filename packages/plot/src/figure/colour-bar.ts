import type { ColourScale } from "../colour/scale";
import { boxData, element, fitted, stroke, text, textWidth } from "../svg/markup";
import type { Key } from "./painter";

const THICKNESS = 13;

/** The height of a colour bar with its labels. */
export const BAR_HEIGHT = 52;

/** A patch of colour in the legend. */
export function swatch(label: string, fill: string): Key {
  return { label, mark: element("rect", { y: -6, width: 24, height: 12, fill }) };
}

/** A horizontal colour bar at the origin. A pointed end says that some values lie beyond it. */
export function colourBar(scale: ColourScale, width: number, caption: string): string {
  const { colours, exceeded, ticks } = scale;
  const each = width / colours.length;
  // Each patch runs on under the next, so that no background shows between them.
  const patches = colours.map((fill, at) =>
    element("rect", {
      x: at * each,
      width: Math.min(each + 1, width - at * each),
      height: THICKNESS,
      fill,
    }),
  );
  const ends = exceeded.map((isExceeded, side) => {
    const d = `M${side * width} 0l${side ? 12 : -12} ${THICKNESS / 2}L${side * width} ${THICKNESS}`;
    return isExceeded ? stroke(d, 0.7, { fill: colours.at(-side) }) : "";
  });
  const room = Math.max(...ticks.map(({ label }) => textWidth(label, 11))) + 10;
  const stride = Math.ceil(
    room / (width * (ticks.at(2) ? ticks[2].position - ticks[1].position : 1)),
  );
  const anchor = Math.max(
    0,
    ticks.findIndex(({ value }) => value === 0),
  );
  const shown = ticks.filter((_, at) => (at - anchor) % stride === 0);
  return [
    ...patches,
    ...ends,
    stroke(boxData({ width, height: THICKNESS }), 0.7),
    stroke(
      shown.map(({ position }) => `M${(position * width).toFixed(1)} ${THICKNESS}v4`).join(""),
      0.7,
    ),
    ...shown.map(({ position, label }) =>
      text(label, [position * width, THICKNESS + 12], { size: 11 }),
    ),
    text(fitted(caption, width), [width / 2, THICKNESS + 29]),
  ].join("");
}
