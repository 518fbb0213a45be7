import type { SummarySection } from "@grib/model/internal";
import { html } from "./dom";

/** What `grib info` says of a cube, as one table for each heading. */
export function metadataTables(sections: readonly SummarySection[]): HTMLElement[] {
  return sections.map(({ title, rows }) => {
    const lines = rows.map(({ name, dimensions, text }) => {
      const along = dimensions?.join() !== name && dimensions?.join(", ");
      return html(
        "tr",
        {},
        html("th", { scope: "row" }, name, along && html("small", {}, ` (${along})`)),
        html("td", {}, text),
      );
    });
    return html("table", {}, html("caption", {}, title), html("tbody", {}, ...lines));
  });
}
