import type { Axis, Reading, Series, Slice } from "../protocol";
import { drawChart } from "./chart";
import type { Chart } from "./chart";
import { reasonOf } from "./client";
import type { Ask } from "./client";
import { fill, html, select } from "./dom";
import { iconButton } from "./icons";
import { activity, noticeBox } from "./notices";
import type { Activity } from "./notices";

/** The values along one axis, at one place. */
export interface SeriesPanel {
  readonly element: HTMLElement;
  /** Opens the panel at a cell of the map; or with none, for a variable that has no map. */
  open(place?: Reading): void;
  /** Follows the sliders. */
  update(): Promise<void>;
  dispose(): void;
}

interface SeriesOptions {
  readonly ask: Ask;
  readonly axes: readonly Axis[];
  readonly slice: () => Slice;
  readonly onStep: (axis: Axis, step: number) => void;
  /** Without it, the panel cannot be closed. */
  readonly onClose?: () => void;
}

/** Makes the panel. It runs along time where it can, and reads again only when it must. */
export function createSeriesPanel(options: SeriesOptions): SeriesPanel {
  const { ask, slice, onStep, onClose } = options;
  const axes = options.axes.filter(({ labels }) => labels.length > 1);
  const choices = Object.fromEntries(axes.map(({ name }, at) => [at, `along ${name}`]));
  const along = select(choices, "Axis of the series");
  along.hidden = axes.length < 2;
  along.selectedIndex = Math.max(
    0,
    axes.findLastIndex(({ isTime }) => isTime),
  );
  const [heading, figure, body] = [html("h2"), html("output"), html("div", { class: "chart" })];
  const close = onClose && iconButton("close", "Close the series", shut);
  const top = html("header", {}, heading, along, figure, close);
  const element = html("section", { class: "series", hidden: true }, top, body);
  let cell: number | undefined;
  let [key, series, chart, work]: [string?, Series?, Chart?, Activity?] = [];

  const axis = (): Axis | undefined => axes[along.selectedIndex];

  function shut(): void {
    element.hidden = true;
    key = undefined;
    work?.cancel();
    onClose?.();
  }

  function point(step = slice().indices[axis()?.dimension ?? ""] ?? 0): void {
    chart?.point(step);
    const when = axis()?.labels[step];
    fill(figure, series ? [html("strong", {}, series.labels[step]), when && ` at ${when}`] : []);
  }

  function draw(): void {
    const [shown, width, height] = [axis(), body.clientWidth, body.clientHeight];
    if (!series || width === 0) return;
    chart = shown && drawChart(series, shown, { width, height });
    fill(body, [
      chart?.element ?? html("p", { class: "hint" }, "There is one value, and no series."),
    ]);
    point();
  }

  async function update(): Promise<void> {
    if (element.hidden) return;
    const request = { ...slice(), cell, along: axis()?.dimension };
    const fixed = Object.entries(request.indices).filter(([name]) => name !== request.along);
    if (key === JSON.stringify([cell, fixed])) return point();
    key = JSON.stringify([cell, fixed]);
    work?.cancel();
    const mine = (work = activity("Reading the series"));
    series = chart = undefined;
    fill(body, [mine.element]);
    point();
    const answer = await ask("series", request, mine).catch(reasonOf);
    if (work !== mine) return;
    if (typeof answer === "string") {
      const text = answer;
      fill(body, [noticeBox({ severity: mine.signal.aborted ? "note" : "error", text })]);
      key = undefined;
      if (mine.signal.aborted && onClose) shut();
    } else {
      series = answer;
      draw();
    }
  }

  const stepUnder = ({ clientX }: MouseEvent) =>
    chart?.stepAt(clientX - body.getBoundingClientRect().left);
  along.addEventListener("change", () => void update());
  body.addEventListener("pointermove", (event) => point(stepUnder(event)));
  body.addEventListener("pointerleave", () => point());
  body.addEventListener("click", (event) => {
    const [shown, step] = [axis(), stepUnder(event)];
    if (shown && step !== undefined) onStep(shown, step);
  });
  const observer = new ResizeObserver(draw);
  observer.observe(body);

  return {
    element,
    update,
    open(place) {
      cell = place?.cell;
      heading.textContent = place ? `Series at ${place.place}` : "Series";
      element.hidden = false;
      void update();
    },
    dispose() {
      observer.disconnect();
      work?.cancel();
    },
  };
}
