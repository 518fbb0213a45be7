import type { Axis } from "../protocol";
import { fill, html } from "./dom";
import { icon, iconButton } from "./icons";

/** One slider for each axis that has several steps. */
export interface Sliders {
  readonly element: HTMLElement;
  /** The step of every axis, by dimension. */
  indices(): Record<string, number>;
  set(axis: Axis, index: number): void;
  /** Stops playing. */
  stop(): void;
}

const FRAME_MILLISECONDS = 160;

/** The last label chosen for each name, so that another variable opens at the same time and level. */
const remembered = new Map<string, string>();

/** Makes the sliders. Play waits for `onChange`, so it never runs ahead of the picture. */
export function createSliders(axes: readonly Axis[], onChange: () => Promise<void>): Sliders {
  const rows = new Map(axes.map((axis) => [axis, rowOf(axis)]));
  let playing: { readonly axis: Axis } | undefined;

  function rowOf(axis: Axis) {
    const { name, labels } = axis;
    const slider = html("input", { type: "range", max: labels.length - 1, "aria-label": name });
    slider.valueAsNumber = Math.max(0, labels.indexOf(remembered.get(name) ?? ""));
    slider.addEventListener("input", () => void set(axis, slider.valueAsNumber));
    const toggle = iconButton("play", `Play ${name}`, () => void play(axis));
    const text = html("span", { class: "step" });
    const title = html("span", { class: "axis", title: name }, name);
    const element = html("div", { hidden: labels.length < 2 }, title, toggle, slider, text);
    return { element, slider, toggle, text };
  }

  function refresh(): void {
    for (const [axis, { slider, text, toggle }] of rows) {
      text.textContent = slider.ariaValueText = axis.labels[slider.valueAsNumber];
      const isPlaying = playing?.axis === axis;
      // An icon that is replaced under a pressed pointer would swallow the click.
      if (toggle.ariaPressed === String(isPlaying)) continue;
      fill(toggle, [icon(isPlaying ? "pause" : "play")]).ariaPressed = String(isPlaying);
    }
  }

  function set(axis: Axis, index: number): Promise<void> {
    const row = rows.get(axis);
    if (row) row.slider.valueAsNumber = index;
    remembered.set(axis.name, axis.labels[index]);
    refresh();
    return onChange();
  }

  async function play(axis: Axis): Promise<void> {
    const mine = (playing = playing?.axis === axis ? undefined : { axis });
    refresh();
    while (mine && playing === mine) {
      const next = ((rows.get(axis)?.slider.valueAsNumber ?? 0) + 1) % axis.labels.length;
      const pause = new Promise((resume) => setTimeout(resume, FRAME_MILLISECONDS));
      await Promise.all([set(axis, next), pause]);
    }
  }

  refresh();
  return {
    element: html("div", { class: "sliders" }, ...[...rows.values()].map((row) => row.element)),
    indices: () =>
      Object.fromEntries(
        [...rows].map(([axis, row]) => [axis.dimension, row.slider.valueAsNumber]),
      ),
    set: (axis, index) => void set(axis, index),
    stop: () => (playing = undefined),
  };
}
