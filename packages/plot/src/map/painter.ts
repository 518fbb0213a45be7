import type { PointGrid } from "@grib/geo";
import type { HorizontalGrid } from "@grib/model";
import type { ColourScale } from "../colour/scale";
import { drawField } from "../field/surface";
import { isStations } from "../figure/arrange";
import type { Design } from "../figure/painter";
import type { PlotOptions } from "../options";
import { clipped, element, INK, stroke } from "../svg/markup";
import { cellFinder } from "./cells";
import { coastlines } from "./coastlines";
import { graticule } from "./graticule";
import type { Overlay } from "./overlays";
import { choosePlane } from "./planes";
import { mapSurface } from "./surface";
import { aspectOf, linesData, viewOf } from "./view";
import type { View } from "./view";

/** More points than this would hide each other as dots, so each colours the area nearest to it. */
const MOST_DOTS = 5000;

function dots(grid: PointGrid, values: Float64Array, view: View, scale: ColourScale): string {
  const radius = Math.max(2, Math.min(6, view.width / 5 / Math.sqrt(values.length)));
  const circles = Array.from(values, (value, at) => {
    const [cx, cy] = view.forward(grid.longitudes[at], grid.latitudes[at]);
    const fill = scale.colour(value);
    return Number.isFinite(cx + cy) ? element("circle", { cx, cy, r: radius, fill }) : "";
  });
  return element("g", { stroke: INK, "stroke-width": 0.4 }, circles.join(""));
}

async function overlaysOf(view: View, options: PlotOptions): Promise<Overlay[]> {
  const { contours, wind } = options;
  if (!contours && !wind) return [];
  const { contourOverlay, windOverlay } = await import("./overlays");
  return [
    ...(wind ? [await windOverlay(wind, view, options)] : []),
    ...(contours ? [await contourOverlay(contours, view, options)] : []),
  ];
}

async function coasts(view: View, resolution: number, { style }: PlotOptions): Promise<string> {
  const data = linesData(view, await coastlines(resolution < 0.18 ? "50m" : "110m"));
  if (style === "lines") return stroke(data, 0.7, { stroke: "#a08868", class: "coast" });
  const edge = stroke(data, 2.2, { stroke: "#ffffff", "stroke-opacity": 0.45 });
  return edge + stroke(data, view.width < 400 ? 0.7 : 0.9, { stroke: "#000000", class: "coast" });
}

/** Maps of a grid. */
export function mapDesign({ grid }: HorizontalGrid, options: PlotOptions): Design {
  // This throws the error that says why a grid has no positions.
  if (grid.kind === "unstructured") cellFinder(grid);
  const plane = choosePlane(grid, options);
  const isCap = plane.shape === "cap";
  const asDots = isStations(grid) && grid.latitudes.length <= MOST_DOTS;
  return {
    aspect: aspectOf(plane),
    margins: { left: 48, right: isCap ? 48 : 16, top: isCap ? 20 : 0, bottom: 24 },
    async painter(size) {
      const view = viewOf(plane, size);
      const surface = mapSurface(grid, view);
      const { lines, labels, resolution } = graticule(view);
      const coast = options.coastlines === false ? "" : await coasts(view, resolution, options);
      const overlays = await overlaysOf(view, options);
      return async ({ cube, values, scale }) => {
        const layers =
          asDots && (options.style ?? "cells") === "cells"
            ? [lines, coast, dots(grid, values, view, scale)]
            : [await drawField(surface, values, { scale, style: options.style }), lines, coast];
        for (const overlay of overlays) layers.push(await overlay.draw(cube));
        return {
          markup: clipped(view.outline, ...layers) + stroke(view.outline, 0.8) + labels,
          keys: overlays.map((overlay) => overlay.key(cube)),
        };
      };
    },
  };
}
