import { GribError } from "@grib/errors";
import type { ColourScale } from "../colour/scale";
import type { PlotOptions } from "../options";
import { element, escape, fitted, INK, moved, text, textWidth } from "../svg/markup";
import { withUniqueClips, wrapped } from "../svg/markup";
import type { Size } from "../svg/markup";
import { BAR_HEIGHT, colourBar } from "./colour-bar";
import type { Design, Key } from "./painter";

const PADDING = 12;
const FONTS = "DejaVu Sans, Verdana, Helvetica, Arial, sans-serif";

/** How panels fill a figure. */
export interface PanelGrid {
  readonly width: number;
  readonly columns: number;
  readonly frame: Size;
  readonly margins: Design["margins"];
}

/** What a figure holds. */
export interface Sheet {
  readonly title: string;
  readonly subtitle: string;
  /** Each has a colour bar of its own, unless all have the same scale. */
  readonly panels: readonly { markup: string; title: string; scale?: ColourScale }[];
  /** Of the colour bar. */
  readonly caption: string;
  readonly keys: readonly Key[];
}

/** Sizes the panels. A tall one makes the figure narrower, unless its width is given. */
export function layOut(
  { aspect, margins }: Design,
  count: number,
  options: PlotOptions,
): PanelGrid {
  const square = Math.max(1, Math.min(count, 4, Math.round(Math.sqrt((1.5 * count) / aspect))));
  // Rows that are all full look better than one more column.
  const even = [square, square - 1, square + 1].find(
    (each) => each > 1 && each < 5 && count % each === 0,
  );
  const columns = Math.min(count, options.columns ?? (square > 1 ? (even ?? square) : 1));
  const most = options.width ?? (columns > 1 ? 1200 : 900);
  const sides = margins.left + margins.right;
  const room = Math.floor((most - 2 * PADDING) / columns) - sides;
  if (room < 60) {
    throw new GribError("invalid-argument", `${columns} columns do not fit a width of ${most}`);
  }
  const height = Math.round(Math.max(8, Math.min(room / aspect, options.width ? 1.5 * most : 580)));
  const width = Math.round(Math.max(8, Math.min(room, height * aspect)));
  const natural = Math.max(600, columns * (width + sides) + 2 * PADDING);
  return { width: options.width ?? natural, columns, margins, frame: { width, height } };
}

/** Entries of the legend in centred rows. */
function legendRows(keys: readonly Key[], width: number): string[] {
  const rows: { markup: string; width: number }[] = [];
  for (const key of keys) {
    const label = fitted(key.label, width - 80);
    const length = 30 + textWidth(label) + 18;
    if (rows.length === 0 || rows[rows.length - 1].width + length > width)
      rows.push({ markup: "", width: 0 });
    const row = rows[rows.length - 1];
    row.markup += moved([row.width, 0], key.mark, text(label, [30, 0], { anchor: "start" }));
    row.width += length;
  }
  return rows.map((row) => moved([(width - row.width + 18) / 2, 10], row.markup));
}

/** A whole figure as an SVG document. */
export function compose(sheet: Sheet, { width, columns, frame, margins }: PanelGrid): string {
  const parts: string[] = [];
  let y = PADDING;
  function add(markup: string, height: number): void {
    parts.push(moved([0, y], markup));
    y += height;
  }
  const inner = width - 2 * PADDING;
  for (const line of wrapped(sheet.title, inner, 17))
    add(text(line, [width / 2, 10], { size: 17 }), 23);
  for (const line of wrapped(sheet.subtitle, inner, 13)) {
    add(text(line, [width / 2, 8], { size: 13, colour: "#555555" }), 18);
  }
  y += 8;

  const { panels, caption } = sheet;
  const shared = panels.every(({ scale }) => scale === panels[0].scale)
    ? panels[0].scale
    : undefined;
  const cell = frame.width + margins.left + margins.right;
  const left = Math.round((width - columns * cell) / 2) + margins.left;
  const headings = panels.map(({ title }) => wrapped(title, cell - 12, 12));
  const top = margins.top + Math.max(...headings.map(({ length }) => length && 16 * length + 6));
  const below = frame.height + margins.bottom + 6;
  const hasBars = !shared && panels.some(({ scale }) => scale);
  for (let first = 0; first < panels.length; first += columns) {
    const row = panels.slice(first, first + columns).map(({ markup, scale }, at) => {
      const heading = headings[first + at].map((line, number) =>
        text(line, [frame.width / 2, 9 + 16 * number - top]),
      );
      const bar = hasBars && scale && colourBar(scale, 0.8 * frame.width, caption);
      const under = bar ? moved([0.1 * frame.width, below], bar) : "";
      return moved([left + at * cell, top], ...heading, markup, under);
    });
    add(row.join(""), top + below + (hasBars ? BAR_HEIGHT + 4 : 0));
  }
  if (shared) {
    const length = Math.min(520, Math.round(0.7 * width));
    const middle = left + (columns * cell - margins.left - margins.right) / 2;
    add(
      moved([middle - length / 2, 4], colourBar(shared, length, caption)),
      BAR_HEIGHT + (caption ? 4 : -14),
    );
  }
  for (const row of legendRows(sheet.keys, width)) add(row, 20);

  const height = Math.ceil(y + PADDING / 2);
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": FONTS,
    fill: INK,
    "stroke-linejoin": "round",
  };
  const name = element(
    "title",
    {},
    escape([sheet.title, sheet.subtitle].filter(Boolean).join(": ")),
  );
  const paper = element("rect", { width, height, fill: "#ffffff" });
  return `${element("svg", attributes, name, paper, withUniqueClips(parts.join("\n")))}\n`;
}
