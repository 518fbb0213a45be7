import { button, html } from "./dom";

/** A row of tabs for some panels, by their labels. Arrow keys move between them. */
export function createTabs(panels: Readonly<Record<string, HTMLElement>>): HTMLElement {
  const pairs = Object.entries(panels).map(([label, panel], at) => {
    const attributes = { role: "tab", id: `tab-${at}`, "aria-controls": `panel-${at}` };
    panel.id = `panel-${at}`;
    panel.role = "tabpanel";
    panel.setAttribute("aria-labelledby", attributes.id);
    return { tab: button(label, () => open(at), attributes), panel };
  });
  let current = 0;

  function open(chosen: number): void {
    current = (chosen + pairs.length) % pairs.length;
    for (const [at, { tab, panel }] of pairs.entries()) {
      tab.ariaSelected = String(at === current);
      tab.tabIndex = at === current ? 0 : -1;
      panel.hidden = at !== current;
    }
  }

  const row = html("div", { role: "tablist" }, ...pairs.map(({ tab }) => tab));
  row.addEventListener("keydown", (event) => {
    const to = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    open(to);
    pairs[current].tab.focus();
  });
  open(0);
  return row;
}
