import { GribError, option } from "@grib/errors";
import type { Cube } from "@grib/model";
import { lineDesign } from "./chart/lines";
import { sectionDesign } from "./chart/section";
import { arrange, drawable, lengthOf } from "./figure/arrange";
import type { PanelAxes } from "./figure/arrange";
import { swatch } from "./figure/colour-bar";
import type { Design, Drawing, Panel } from "./figure/painter";
import { compose, layOut } from "./figure/sheet";
import type { Sheet } from "./figure/sheet";
import { panelsOf, sliceCount } from "./figure/slices";
import { mapDesign } from "./map/painter";
import { checkPlotOptions } from "./options";
import type { PlotOptions } from "./options";
import { titles } from "./words/titles";

/** One picture of a sequence. */
export interface Frame {
  readonly svg: string;
  /** From 1. */
  readonly number: number;
  readonly count: number;
}

/** A panel once drawn, without its values. */
interface Drawn extends Drawing, Pick<Panel, "cube" | "scale"> {
  readonly hasMissing: boolean;
}

const MOST = { panels: 36, frames: 10_000 };

function designOf(cube: Cube, panelAxes: PanelAxes, options: PlotOptions): Design {
  if (panelAxes.kind === "map") return mapDesign(panelAxes.grid, options);
  const { kind, axes } = panelAxes;
  const fieldOnly = kind === "section" ? [] : (["style", "colours", "levels"] as const);
  const unused = (["projection", "centre", "contours", "wind", ...fieldOnly] as const).find(
    (name) => options[name] !== undefined,
  );
  if (unused)
    throw new GribError(
      "mismatch",
      `${cube.name} makes a ${kind}, which takes no ${option(unused)}`,
    );
  return kind === "section"
    ? sectionDesign(cube, axes, options)
    : lineDesign(cube, panelAxes, options);
}

/** Words that hold for every panel go in the titles, and the others over each panel. */
function sheetOf(drawn: readonly Drawn[], isField: boolean, options: PlotOptions): Sheet {
  const all = drawn.map(({ cube }) => titles(cube));
  const words = all.map(({ level, period, details }) =>
    [level, period, ...details].filter(Boolean),
  );
  const isShared = (word: string): boolean => words.every((others) => others.includes(word));
  const { name, level, units } = all[0];
  const inTitle = options.title === undefined && isShared(level) ? level : "";
  const [{ scale }] = drawn;
  const keys = [
    ...(isField && scale.categorical
      ? scale.ticks.slice(0, 40).map(({ label }, at) => swatch(label, scale.colours[at]))
      : []),
    ...drawn.flatMap((panel) => panel.keys),
    ...(isField && drawn.some((panel) => panel.hasMissing)
      ? [swatch("Missing", scale.missing)]
      : []),
  ];
  const hasBar = isField && options.style !== "lines" && !scale.categorical;
  const unitsInTitle = isField && !hasBar && units ? ` (${units})` : "";
  return {
    title: options.title ?? [name + unitsInTitle, inTitle].filter(Boolean).join(", "),
    subtitle: words[0].filter((word) => isShared(word) && word !== inTitle).join(" · "),
    caption: options.title === undefined || !units ? units : `${name} (${units})`,
    keys: [...new Map(keys.map((key) => [key.label + key.mark, key])).values()],
    panels: drawn.map((panel, at) => ({
      markup: panel.markup,
      title: words[at].filter((word) => !isShared(word)).join(" · "),
      scale: hasBar ? panel.scale : undefined,
    })),
  };
}

async function* figures(
  given: Cube,
  mode: keyof typeof MOST,
  options: PlotOptions,
): AsyncGenerator<Frame> {
  checkPlotOptions(options);
  const cube = await drawable(given, options);
  const panelAxes = arrange(cube, options.kind);
  const slices = sliceCount(cube, panelAxes);
  if (slices > MOST[mode]) {
    const axes = panelAxes.rest.map((name) => `${name}: ${lengthOf(cube, name)}`).join(", ");
    const advice =
      mode === "panels"
        ? `select fewer, or make numbered frames with ${option("plotFrames")}`
        : "select fewer";
    const reason = `${cube.name} would make ${slices} ${mode} (${axes}), and the most is ${MOST[mode]}`;
    throw new GribError("limit", `${reason}; ${advice}`);
  }
  if (cube.flags?.values && !cube.flags.masks && (options.style ?? "cells") !== "cells") {
    throw new GribError("mismatch", `${cube.name} holds categories, which have no contours`);
  }
  const design = designOf(cube, panelAxes, options);
  const perFigure = mode === "panels" ? slices : 1;
  const layout = layOut(design, perFigure, options);
  const paint = await design.painter(layout.frame);
  const isField = panelAxes.kind === "map" || panelAxes.kind === "section";
  let drawn: Drawn[] = [];
  let number = 0;
  for await (const panel of panelsOf(cube, panelAxes, options)) {
    const hasMissing = panel.values.includes(NaN);
    drawn.push({ ...(await paint(panel)), cube: panel.cube, scale: panel.scale, hasMissing });
    if (drawn.length < perFigure) continue;
    const svg = compose(sheetOf(drawn, isField, options), layout);
    yield { svg, number: ++number, count: slices / perFigure };
    drawn = [];
  }
}

/**
 * A cube as an SVG document: a map, series, profile or section, as its axes suggest. Further axes
 * make panels.
 * @example await plot(temperature, { style: "filled", wind: [u, v] })
 */
export async function plot(cube: Cube, options: PlotOptions = {}): Promise<string> {
  let svg = "";
  for await (const frame of figures(cube, "panels", options)) svg = frame.svg;
  return svg;
}

/** Like `plot`, with a picture for each panel. They share their colours, so they can be animated. */
export function plotFrames(cube: Cube, options: PlotOptions = {}): AsyncIterable<Frame> {
  return figures(cube, "frames", options);
}
