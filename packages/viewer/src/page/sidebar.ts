import type { Catalogue, CubeEntry } from "../protocol";
import { button, fill, html } from "./dom";
import { iconButton } from "./icons";
import { formatSize } from "./notices";

/** The lists of variables and files. */
export interface Sidebar {
  readonly element: HTMLElement;
  /** Lists what is open, and keeps the chosen variable if it is still there. */
  show(catalogue: Catalogue): void;
}

interface Actions {
  readonly choose: (entry: CubeEntry) => void;
  readonly close: (file: number) => void;
}

const plain = (text: string): string => text.toLowerCase().replaceAll("_", " ");

/** Makes the sidebar. Arrow keys move through the list, and `/` reaches the search from anywhere. */
export function createSidebar({ choose, close }: Actions): Sidebar {
  const label = "Search variables";
  const search = html("input", { type: "search", placeholder: label, "aria-label": label });
  const list = html("div", { class: "variables", role: "group", "aria-label": "Variables" });
  const nothing = html("p", { class: "hint", role: "status" });
  const files = html("ul", { class: "files", "aria-label": "Files" });
  let rows = new Map<CubeEntry, HTMLButtonElement>();
  let chosen: CubeEntry | undefined;

  const visible = () => [...rows.values()].filter((row) => !row.hidden);

  function refresh(): void {
    const words = plain(search.value).split(/\s+/);
    for (const [entry, row] of rows) {
      row.hidden = !words.every((word) => plain(entry.keywords).includes(word));
      row.ariaCurrent = String(entry === chosen);
      row.tabIndex = -1;
    }
    const stop = visible().find((row) => row.ariaCurrent === "true") ?? visible().at(0);
    if (stop) stop.tabIndex = 0;
    nothing.textContent = stop ? "" : "No variable matches.";
  }

  function pick(entry: CubeEntry): void {
    chosen = entry;
    refresh();
    choose(entry);
  }

  function rowOf(entry: CubeEntry): HTMLButtonElement {
    const row = button(html("span", { class: "name" }, entry.name), () => pick(entry));
    row.append(html("code", {}, entry.shortName), html("small", {}, entry.detail));
    return row;
  }

  const heading = html("h2", {}, "Files");
  const element = html("aside", {}, search, nothing, list, heading, files);
  search.addEventListener("input", refresh);
  element.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target === search) visible().at(0)?.click();
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const stops = [search, ...visible()];
    const at = stops.findIndex((stop) => stop === event.target);
    stops[at + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === search || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    search.focus();
  });

  return {
    element,
    show({ cubes, files: open }) {
      const fileRows = open.map(({ id, name, size }) =>
        html(
          "li",
          {},
          html("span", { title: name }, name),
          html("small", {}, size > 0 && formatSize(size)),
          iconButton("close", `Close ${name}`, () => close(id)),
        ),
      );
      fill(files, fileRows);
      if (cubes.length === rows.size && cubes[0]?.id === [...rows.keys()][0]?.id) return;
      rows = new Map(cubes.map((entry) => [entry, rowOf(entry)]));
      fill(list, [...rows.values()]);
      const alike = cubes.filter(({ name }) => name === chosen?.name);
      const next = alike.find(({ detail }) => detail === chosen?.detail) ?? alike[0] ?? cubes[0];
      if (cubes.length > 0) pick(next);
    },
  };
}
