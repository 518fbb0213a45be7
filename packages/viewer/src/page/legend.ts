import type { Legend } from "../protocol";
import { html } from "./dom";
import type { Child } from "./dom";

function coloured(name: string, background: string): HTMLElement {
  const element = html("span", { class: name });
  element.style.background = background;
  return element;
}

/** A colour bar with its ticks and units. A pointed end means that values lie past it. */
export function legendParts(legend: Legend, units: string): Child[] {
  const { colours, ticks, exceeded, missing, range } = legend;
  const share = 100 / colours.length;
  const stops = colours.map((colour, at) => `${colour} ${at * share}% ${(at + 1) * share}%`);
  const labels = ticks.map(({ position, label }) => {
    const tick = html("span", { class: "tick", title: label }, label);
    tick.style.left = `${100 * position}%`;
    return tick;
  });
  const bar = html(
    "div",
    { class: "bar" },
    coloured("ramp", `linear-gradient(to right, ${stops.join()})`),
    exceeded[0] && coloured("below", colours[0]),
    exceeded[1] && coloured("above", colours[colours.length - 1]),
    ...labels,
  );
  return [
    bar,
    html("strong", {}, units),
    missing && html("small", {}, coloured("swatch", missing), "missing"),
    html("small", { class: "range" }, `This field: ${range}`),
  ];
}
