import type { Description, Slice, Spot } from "../protocol";
import { coalesced } from "./client";
import type { Ask } from "./client";
import { button, fill, html } from "./dom";
import type { Child } from "./dom";
import { legendParts } from "./legend";
import { createMap } from "./map";
import { createSeriesPanel } from "./series";
import { createSliders } from "./sliders";

/** The map, sliders and series of one variable. */
export interface Explorer {
  readonly parts: readonly Child[];
  dispose(): void;
}

interface ExplorerOptions {
  readonly ask: Ask;
  readonly cube: number;
  readonly description: Description;
  readonly onCaption: (text: string) => void;
}

/** Ties the parts together. A variable with no map shows its series at once. */
export function createExplorer({ ask, cube, description, onCaption }: ExplorerOptions): Explorer {
  const { axes, aspect, units } = description;
  const slice = (): Slice => ({ cube, indices: sliders.indices() });
  const legend = html("div", { class: "legend" });
  let isLive = true;

  const caption = coalesced(async () => {
    // Times that cannot be put in words are still shown beside their slider.
    const text = isLive && (await ask("caption", slice()).catch(() => ""));
    if (isLive) onCaption(text || "");
  });
  const sliders = createSliders(axes, async () => {
    await Promise.all([map?.draw(), caption(), series.update()]);
  });

  async function pick(spot: Spot): Promise<void> {
    // A field that cannot be read is reported by the map.
    const place = await ask("read", { ...slice(), spot }).catch(() => undefined);
    if (!place || !isLive) return;
    map?.mark(spot);
    series.open(place);
  }

  const map =
    aspect === undefined
      ? undefined
      : createMap({
          ask,
          aspect,
          slice,
          onLegend: (shown) => fill(legend, legendParts(shown, units)),
          onPick: (spot) => void pick(spot),
        });
  const series = createSeriesPanel({
    ask,
    axes,
    slice,
    onStep: (axis, step) => sliders.set(axis, step),
    onClose: map && (() => map.mark(undefined)),
  });
  const refit = button("Fit colours", () => void map?.draw({ refit: true }), {
    title: "Fit the colour scale to this field",
  });

  void caption();
  if (!map) series.open();
  return {
    parts: map
      ? [map.element, html("div", { class: "key" }, legend, refit), sliders.element, series.element]
      : [series.element, sliders.element],
    dispose() {
      isLive = false;
      sliders.stop();
      map?.dispose();
      series.dispose();
    },
  };
}
