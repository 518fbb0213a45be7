import { readableUnits } from "@grib/units";
import type { CubeContents } from "../cube/parts";
import { escapeMarkup } from "./markup";
import { summaryLine, summarySections } from "./summary";
import type { SummaryRow } from "./summary";

const LEFT = ' style="text-align:left"';
const CENTRE = ' style="text-align:center"';

function cell(tag: "td" | "th", text: string, attributes = LEFT): string {
  return `<${tag}${attributes}>${escapeMarkup(text)}</${tag}>`;
}

function tableOf(cube: CubeContents): string {
  const { dimensions, shape } = cube;
  const across = (columns: number): string => ` colspan="${columns}"${LEFT}`;
  const row = ({ name, text, dimensions: spanned }: SummaryRow): string => {
    if (!spanned?.length) return cell("td", name) + cell("td", text, across(dimensions.length + 1));
    const marks = dimensions.map((each) => cell("td", spanned.includes(each) ? "x" : "-", CENTRE));
    return cell("td", name) + marks.join("") + cell("td", text);
  };
  const axes = dimensions.map((name, axis) => cell("th", `${name}: ${shape[axis]}`, CENTRE));
  const rows = [
    cell("th", `${cube.name} / (${readableUnits(cube.units)})`) + axes.join("") + cell("th", ""),
    ...summarySections(cube).flatMap(({ title, rows }) => [
      cell("th", title, across(dimensions.length + 2)),
      ...rows.map(row),
    ]),
  ];
  return `<table class="grib-cube">\n${rows.map((each) => `<tr>${each}</tr>\n`).join("")}</table>`;
}

/** A cube's summary as an HTML table, or a list's as one that unfolds for each. No script. */
export function cubeToHtml(cubes: CubeContents | readonly CubeContents[]): string {
  if ("dimensions" in cubes) return tableOf(cubes);
  const folded = (cube: CubeContents): string =>
    `<details><summary>${escapeMarkup(summaryLine(cube))}</summary>\n${tableOf(cube)}</details>`;
  return cubes.map(folded).join("\n");
}
