import type { Notice, Status } from "../protocol";
import { button, html } from "./dom";
import type { Child } from "./dom";

const WORDS = { error: "Error", warning: "Warning", note: "Note" };
const SHOWN_AT_ONCE = 3;
const MOST = 500;

/** One message, with any buttons that act on it. */
export function noticeBox({ severity, text }: Notice, ...actions: Child[]): HTMLElement {
  const role = severity === "error" ? "alert" : "status";
  const words = html("p", {}, html("strong", {}, WORDS[severity]), ` ${text}`);
  return html("div", { class: `notice ${severity}`, role }, words, ...actions);
}

/** Messages, doubts first. All but the first few are folded away. */
export function noticeBoxes(notices: readonly Notice[]): HTMLElement[] {
  const boxes = notices
    .toSorted((a, b) => Number(a.severity === "note") - Number(b.severity === "note"))
    .slice(0, MOST)
    .map((notice) => noticeBox(notice));
  if (boxes.length <= SHOWN_AT_ONCE + 1) return boxes;
  const cut = notices.length > MOST ? `; the first ${MOST} are listed` : "";
  const summary = html("summary", {}, `${notices.length - SHOWN_AT_ONCE} more${cut}`);
  const rest = boxes.splice(SHOWN_AT_ONCE);
  return [...boxes, html("details", {}, summary, ...rest)];
}

/** Work under way, which can be cancelled. */
export interface Activity {
  readonly element: HTMLElement;
  readonly signal: AbortSignal;
  readonly onStatus: (status: Status) => void;
  readonly cancel: () => void;
}

/** A progress bar with a label and a Cancel button. */
export function activity(label: string): Activity {
  const controller = new AbortController();
  const cancel = () => controller.abort();
  const words = html("span", {}, label);
  const bar = html("progress", { "aria-label": label });
  return {
    element: html("div", { class: "activity" }, words, bar, button("Cancel", cancel)),
    signal: controller.signal,
    cancel,
    onStatus({ fraction, text }) {
      if (fraction !== undefined) bar.value = fraction;
      words.textContent = text ?? `${label}: ${Math.floor(100 * (fraction ?? 0))}%`;
    },
  };
}

/** `1.5 GB`. */
export function formatSize(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const figure = (bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1);
  return `${figure} ${["B", "kB", "MB", "GB", "TB"][power]}`;
}
