import { button, svg } from "./dom";

const OUTLINES = {
  close: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  whole: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  play: "M5 3v10l8-5z",
  pause: "M5.5 3v10M10.5 3v10",
  theme: "M8 2a6 6 0 100 12A6 6 0 008 2v12M8 5l3-2M8 8.5l5-3.5M8 12l6-4",
};

/** A small line drawing in the colour of its text. */
export function icon(name: keyof typeof OUTLINES): SVGSVGElement {
  const frame = { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" };
  return svg("svg", frame, svg("path", { d: OUTLINES[name] }));
}

/** A button that shows an icon, and has a name for screen readers and tool tips. */
export function iconButton(
  name: keyof typeof OUTLINES,
  label: string,
  onClick: () => void,
): HTMLButtonElement {
  return button(icon(name), onClick, { class: "square", "aria-label": label, title: label });
}
