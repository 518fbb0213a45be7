import { readableUnits } from "@grib/units";
import type { Coordinate } from "../coordinates/coordinate";
import { formatCellMethods } from "../cube/cell-methods";
import { leadingCoordinate } from "../cube/lookup";
import type { Attributes } from "../cube/metadata";
import { nameOf } from "../cube/names";
import type { CubeContents } from "../cube/parts";
import { describeCoordinate, formatAttribute, printable } from "./values";

/** One line of a summary. */
export interface SummaryRow {
  readonly name: string;
  /** The cube's axes that it spans, where it spans any. */
  readonly dimensions?: readonly string[];
  readonly text: string;
}

/** The rows under one heading. */
export interface SummarySection {
  readonly title: string;
  readonly rows: readonly SummaryRow[];
}

function axesOf({ dimensions, shape }: CubeContents): string {
  return dimensions.map((name, axis) => `${name}: ${shape[axis]}`).join("; ") || "scalar";
}

/** `air_temperature / (K) (time: 12; latitude: 721; longitude: 1440)`. */
export function summaryLine(cube: CubeContents): string {
  return printable(`${cube.name} / (${readableUnits(cube.units)}) (${axesOf(cube)})`);
}

function coordinateRow(coordinate: Coordinate): SummaryRow {
  const { name, dimensions } = coordinate;
  return { name, dimensions, text: describeCoordinate(coordinate) };
}

function attributeRows(attributes: Attributes): SummaryRow[] {
  return Object.entries(attributes).map(([name, value]) => ({
    name,
    text: formatAttribute(value),
  }));
}

function gridRows(cube: CubeContents): SummaryRow[] {
  const { coordinates, mesh } = cube;
  const grid = coordinates.find((each) => each.grid)?.grid;
  const systems = [...new Set(coordinates.flatMap(({ crs }) => crs?.kind ?? []))];
  const gaussian = grid?.kind === "reduced" && grid.gaussianNumber;
  return [
    grid && { name: "kind", text: gaussian ? `reduced Gaussian, N = ${gaussian}` : grid.kind },
    mesh && { name: "mesh", text: mesh.mesh.toString() },
    mesh && { name: "location", text: mesh.location + (mesh.complete ? "" : " (a subset)") },
    systems.length > 0 && { name: "reference system", text: systems.join(", ") },
  ].flatMap((row) => row || []);
}

/** What a summary says, for any renderer. Empty sections are left out. */
export function summarySections(cube: CubeContents): SummarySection[] {
  const leading = cube.dimensions.flatMap((name) => leadingCoordinate(cube, name) ?? []);
  const others = cube.coordinates.filter((coordinate) => !leading.includes(coordinate));
  const { standardName, longName, varName, flags } = cube;
  const names = Object.entries({
    "standard name": standardName,
    "long name": longName,
    variable: varName,
  });
  const sections: Record<string, readonly SummaryRow[]> = {
    "Dimension coordinates": leading.map(coordinateRow),
    "Auxiliary coordinates": others.filter((each) => each.shape.length > 0).map(coordinateRow),
    "Derived coordinates": cube.formulas.map(({ standardName, terms }) => ({
      name: standardName,
      text: Object.entries(terms)
        .map(([term, name]) => `${term}: ${name}`)
        .join(", "),
    })),
    "Cell measures": cube.cellMeasures.map((each) => ({
      name: nameOf(each),
      dimensions: each.dimensions,
      text: [each.measure, each.data ? each.units : "in another file"].filter(Boolean).join(", "),
    })),
    "Ancillary variables": cube.ancillaryVariables.map((each) => ({
      name: nameOf(each),
      dimensions: each.dimensions,
      text: each.flags?.meanings.join(", ") ?? each.units ?? "",
    })),
    "Scalar coordinates": others.filter((each) => each.shape.length === 0).map(coordinateRow),
    Grid: gridRows(cube),
    "Cell methods": cube.cellMethods.map((method, i) => ({
      name: String(i),
      text: formatCellMethods([method]),
    })),
    Flags: (flags?.meanings ?? []).map((name, i) => ({
      name,
      text: [flags?.values?.[i], flags?.masks && `mask ${flags.masks[i]}`].join(" ").trim(),
    })),
    "Other names": names.flatMap(([name, text]) =>
      text && text !== cube.name ? { name, text } : [],
    ),
    Codes: attributeRows(cube.codes),
    Attributes: attributeRows(cube.attributes),
    "Global attributes": attributeRows(cube.globalAttributes),
  };
  return Object.entries(sections).flatMap(([title, rows]) => (rows.length ? { title, rows } : []));
}

/** A cube's axes, coordinates, methods and attributes, as a table. It reads nothing. */
export function summarize(cube: CubeContents): string {
  const sections = summarySections(cube);
  const title = printable(`${cube.name} / (${readableUnits(cube.units)})`);
  const labels = sections.flatMap(({ rows }) => rows.map(({ name }) => printable(name, 48)));
  const width = labels.reduce((most, { length }) => Math.max(most, length + 4), title.length) + 2;
  const columns = cube.dimensions.map((name, axis) => printable(`${name}: ${cube.shape[axis]}`));
  const marks = ({ dimensions }: SummaryRow): string => {
    if (!dimensions?.length) return "";
    const cells = columns.map(({ length }, axis) => {
      const mark = dimensions.includes(cube.dimensions[axis]) ? "x" : "-";
      return mark.padStart(Math.ceil(length / 2) + 1).padEnd(length + 2);
    });
    return `${cells.join("")} `;
  };
  const lines = [`${title.padEnd(width)}(${printable(axesOf(cube))})`];
  for (const { title, rows } of sections) {
    lines.push(`  ${title}:`);
    for (const row of rows) {
      const label = `    ${printable(row.name, 48)}`.padEnd(width);
      lines.push((label + marks(row) + printable(row.text, 160)).trimEnd());
    }
  }
  return lines.join("\n");
}
