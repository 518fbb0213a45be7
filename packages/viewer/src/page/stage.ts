import type { CubeEntry } from "../protocol";
import { reasonOf } from "./client";
import type { Ask } from "./client";
import { createComputePanel } from "./compute";
import { fill, html } from "./dom";
import { createExplorer } from "./explorer";
import type { Explorer } from "./explorer";
import { metadataTables } from "./metadata";
import { noticeBox, noticeBoxes } from "./notices";
import { createTabs } from "./tabs";

/** The chosen variable: its title, and the tabs that show it. */
export interface Stage {
  readonly element: HTMLElement;
  show(entry: CubeEntry): Promise<void>;
  clear(): void;
}

/** Makes the stage. */
export function createStage(ask: Ask): Stage {
  const [title, caption] = [html("h1"), html("p", { class: "caption" })];
  const view = html("section", { class: "view" });
  const metadata = html("section", { class: "metadata", tabindex: 0 });
  const compute = createComputePanel(ask);
  const tabs = createTabs({ View: view, Metadata: metadata, Compute: compute.element });
  const top = html("header", {}, html("div", {}, title, caption), tabs);
  const element = html("div", { class: "stage" }, top, view, metadata, compute.element);
  let chosen: CubeEntry | undefined;
  let explorer: Explorer | undefined;

  function clear(): void {
    explorer?.dispose();
    chosen = explorer = undefined;
    for (const part of [title, caption, view, metadata]) fill(part, []);
  }

  async function show(entry: CubeEntry): Promise<void> {
    if (entry === chosen) return;
    clear();
    chosen = entry;
    title.textContent = entry.name;
    compute.show(entry);
    fill(view, [html("progress", { "aria-label": "Reading the variable" })]);
    const description = await ask("describe", { cube: entry.id }).catch(reasonOf);
    if (chosen !== entry) return;
    if (typeof description === "string") {
      return void fill(view, [noticeBox({ severity: "error", text: description })]);
    }
    const onCaption = (text: string) => (caption.textContent = text);
    explorer?.dispose();
    explorer = description.isDrawable
      ? createExplorer({ ask, cube: entry.id, description, onCaption })
      : undefined;
    fill(view, [...noticeBoxes(description.notices), ...(explorer?.parts ?? [])]);
    fill(metadata, metadataTables(description.sections));
  }

  return { element, show, clear };
}
