import {
  checkPoints,
  gridTypeOf,
  raw,
  readLayout,
  readTemplate,
} from "@grib/codec-common/internal";
import type {
  GridOutline,
  GridTemplate,
  Layout,
  ReadGridOptions,
  RowList,
  StoredGrid,
  TemplateKeys,
  ValuesOf,
} from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { readEarth } from "./earth";
import { header, HEADER_OCTETS, I_INCREMENT, J_INCREMENT, LIST_COUNTS, rowList } from "./header";
import { templates } from "./templates";

// Flag table 3.4: rows or columns that are offset by half a step.
const STAGGERED = 0x0e;

type Header = ValuesOf<typeof header>;

function findTemplate(keys: Header, centre?: number): GridTemplate | undefined {
  const found = templates.find(({ number }) => number === keys.gridDefinitionTemplateNumber);
  return centre === undefined || (found?.centres?.includes(centre) ?? true) ? found : undefined;
}

function hasList(keys: Header, template: GridTemplate): boolean {
  return keys.numberOfOctectsForNumberOfPoints > 0 && template.reducedGridType !== undefined;
}

function layoutOf(keys: Header, template: GridTemplate): Layout {
  if (!hasList(keys, template)) return template.layout;
  return { ...template.layout, ...rowList(keys.numberOfOctectsForNumberOfPoints) };
}

/** The kind, size and keys of a section 3. An unknown template is listed as plain octets. */
export function outlineGrid(section: Uint8Array, { centre }: ReadGridOptions = {}): GridOutline {
  const keys = readLayout(header, section);
  const template = findTemplate(keys, centre);
  const points = keys.numberOfDataPoints;
  if (!template) {
    const layout = { ...header, template: raw(section.length - HEADER_OCTETS) };
    return { gridType: `unknown_${keys.gridDefinitionTemplateNumber}`, points, layout };
  }
  const gridType = gridTypeOf(template, hasList(keys, template));
  return { gridType, points, layout: { ...header, ...layoutOf(keys, template) } };
}

function readList(section: Uint8Array, keys: Header, template: GridTemplate): RowList {
  if (!hasList(keys, template)) return {};
  const meaning = keys.interpretationOfNumberOfPoints;
  if (meaning > LIST_COUNTS.rows && meaning !== 255) {
    const reason = `a grid with a list of kind ${meaning} (code table 3.11) is not supported`;
    throw new GribError("unsupported", reason);
  }
  const layout = { ...template.layout, ...rowList(keys.numberOfOctectsForNumberOfPoints) };
  const pl = readLayout(layout, section, HEADER_OCTETS).list.map((row) => row.pl);
  return { pl, listCounts: meaning === LIST_COUNTS.rows ? "rows" : "parallels" };
}

/** Stored units in a degree. Zero or missing mean a basic angle of 1 and a million subdivisions. */
function unitsPerDegree(keys: TemplateKeys): number {
  const basicAngle = Number(keys.basicAngleOfTheInitialProductionDomain) || 1;
  return (Number(keys.subdivisionsOfBasicAngle) || 1e6) / basicAngle;
}

/** The grid of a whole section 3. */
export function readGrid(section: Uint8Array, options: ReadGridOptions = {}): StoredGrid {
  const head = readLayout(header, section);
  const template = findTemplate(head, options.centre);
  if (!template) {
    const reason = `grid definition template 3.${head.gridDefinitionTemplateNumber} is not supported`;
    throw new GribError("unsupported", reason);
  }
  checkPoints(head.numberOfDataPoints);
  const stored = readLayout(template.layout, section, HEADER_OCTETS);
  if (Number(stored.scanningMode) & STAGGERED) {
    const reason = `staggered points (scanning mode ${Number(stored.scanningMode)}) are not supported`;
    throw new GribError("unsupported", reason);
  }
  const flags = Number(stored.resolutionAndComponentFlags);
  return readTemplate(
    template,
    { ...stored, ...readList(section, head, template) },
    {
      perDegree: unitsPerDegree(stored),
      perMetre: 1000,
      ellipsoid: readEarth(stored, options),
      points: head.numberOfDataPoints,
      incrementsGiven: { i: (flags & I_INCREMENT) !== 0, j: (flags & J_INCREMENT) !== 0 },
      onWarning: options.onWarning,
    },
  );
}
