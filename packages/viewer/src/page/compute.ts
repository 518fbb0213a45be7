import type { CubeEntry, Job, Product } from "../protocol";
import { reasonOf } from "./client";
import type { Ask } from "./client";
import { fill, html, select } from "./dom";
import { activity, formatSize, noticeBox, noticeBoxes } from "./notices";
import type { Activity } from "./notices";

/** The statistics that need no option of their own. The build takes them from the library's table. */
declare const STATISTIC_NAMES: readonly string[];

/** The everyday statistics, which come first. The others are called as their steps are. */
const EVERYDAY: Record<string, string> = {
  mean: "Mean",
  sum: "Total",
  min: "Minimum",
  max: "Maximum",
  range: "Range",
  std: "Standard deviation",
  median: "Median",
};

/** `midRange` as `Mid range`. */
const inWords = (name: string): string =>
  name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

const STATISTICS = {
  ...EVERYDAY,
  ...Object.fromEntries(STATISTIC_NAMES.map((name) => [name, EVERYDAY[name] ?? inWords(name)])),
};

const PERIODS = {
  month: "Each month",
  day: "Each day",
  week: "Each week",
  season: "Each season",
  year: "Each year",
  "": "The whole series",
  "month-of-year": "Month of the year (climatology)",
  "day-of-year": "Day of the year (climatology)",
  "hour-of-day": "Hour of the day (daily cycle)",
};

const POLICIES: Record<Job["incomplete"], string> = {
  keep: "Keep, with a warning",
  skip: "Leave out",
  error: "Stop",
};

const FORMATS: Record<Job["format"], string> = { grib2: "GRIB2", netcdf: "netCDF", csv: "CSV" };

/** The form that runs a statistic, and offers its result. */
export interface ComputePanel {
  readonly element: HTMLElement;
  show(entry: CubeEntry): void;
}

/** Makes the panel. A job goes on while other variables are looked at. */
export function createComputePanel(ask: Ask): ComputePanel {
  const fields = {
    scope: select({ all: "All variables", one: "" }, "Variables"),
    statistic: select(STATISTICS, "Statistic"),
    by: select(PERIODS, "Period"),
    incomplete: select(POLICIES, "Incomplete periods"),
    format: select(FORMATS, "Format"),
  };
  const start = html("button", { class: "primary" }, "Compute");
  const labels = Object.values(fields).map((field) =>
    html("label", {}, field.ariaLabel ?? "", field),
  );
  const form = html("form", {}, ...labels, start);
  const outcome = html("div", { class: "outcome" });
  let cube: number | undefined;
  let work: Activity | undefined;
  let address = "";

  function offer({ blob, name, lines, notices }: Product): void {
    address = URL.createObjectURL(blob);
    const link = html("a", { class: "primary", href: address, download: name }, `Download ${name}`);
    const contents = html("ul", {}, ...lines.map((line) => html("li", {}, line)));
    const size = html("small", {}, formatSize(blob.size));
    fill(outcome, [
      ...noticeBoxes(notices),
      html("div", { class: "product" }, contents, html("p", {}, link, size)),
    ]);
    if (document.activeElement === start) link.focus();
  }

  async function run(): Promise<void> {
    const job = {
      cube: fields.scope.value === "one" ? cube : undefined,
      statistic: fields.statistic.value,
      by: fields.by.value || undefined,
      incomplete: fields.incomplete.value,
      format: fields.format.value,
    } as Job;
    work?.cancel();
    const mine = (work = activity("Computing"));
    URL.revokeObjectURL(address);
    fill(outcome, [mine.element]);
    try {
      const product = await ask("compute", job, mine);
      if (work === mine) offer(product);
    } catch (error) {
      if (work !== mine) return;
      const notice = mine.signal.aborted
        ? noticeBox({ severity: "note", text: "cancelled; nothing was written" })
        : noticeBox({ severity: "error", text: reasonOf(error) });
      fill(outcome, [notice]);
    }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    void run();
  });
  const about = "A statistic in time, computed on this machine as the grib command would.";
  return {
    element: html(
      "section",
      { class: "compute" },
      html("p", { class: "hint" }, about),
      form,
      outcome,
    ),
    show(entry) {
      cube = entry.id;
      fields.scope.options[1].text = `Only ${entry.name}`;
    },
  };
}
