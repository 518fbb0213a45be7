import { button, html } from "./dom";
import { iconButton } from "./icons";

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
}

/** The bar across the top of the page. */
export function topBar(chooseFiles: () => void): HTMLElement {
  return html(
    "header",
    { class: "top" },
    html("img", { src: "icon.svg", alt: "", width: 26, height: 26 }),
    html("span", { class: "brand" }, "grib ", html("span", {}, "viewer")),
    html("small", {}, "Your files never leave this machine"),
    iconButton("theme", "Switch between light and dark", switchTheme),
    button("Open files", chooseFiles),
  );
}

/** What the page shows while nothing is open. */
export function welcome(chooseFiles: () => void, openSample: () => void): HTMLElement {
  const what = "GRIB 1 and 2, netCDF and PP, also in gzip or zip, of any size.";
  const how = "They are read right here, a field at a time, and nothing is uploaded.";
  return html(
    "section",
    { class: "welcome" },
    html("img", { src: "icon.svg", alt: "", width: 56, height: 56 }),
    html("h1", {}, "Drop weather data here"),
    html("p", {}, `${what} ${how}`),
    html(
      "div",
      {},
      button("Choose files", chooseFiles, { class: "primary" }),
      button("Try the sample", openSample),
    ),
    html("small", {}, "The sample is synthetic weather, and describes no real day."),
  );
}
