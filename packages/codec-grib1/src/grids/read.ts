import {
  countPoints,
  gridTypeOf,
  raw,
  readLayout,
  readTemplate,
  reducedRows,
} from "@grib/codec-common/internal";
import type {
  GridOutline,
  GridTemplate,
  Layout,
  ReadGridOptions,
  StoredGrid,
  TemplateKeys,
} from "@grib/codec-common/internal";
import { GribError, isGribError } from "@grib/errors";
import { gridSize } from "@grib/geo";
import {
  header,
  HEADER_OCTETS,
  INCREMENTS,
  lists,
  NO_LISTS,
  OBLATE,
  paddedOctets,
  SPHERE,
  SPHEROID,
  UNITS,
  usedOctets,
} from "./header";
import { templates } from "./templates";

// The other bits of code table 8 are reserved, and some producers leave them set.
const SCANNING_BITS = 0xe0;

interface Description {
  readonly template: GridTemplate;
  readonly keys: TemplateKeys;
  /** What follows the template's keys. */
  readonly tail: Layout;
}

function describe(section: Uint8Array): Description | undefined {
  const head = readLayout(header, section);
  const template = templates.find(({ number }) => number === head.dataRepresentationType);
  if (!template) return undefined;
  const stored = readLayout(template.layout, section, HEADER_OCTETS);
  const used = usedOctets(template.layout);
  const located = head.pvlLocation !== NO_LISTS && head.pvlLocation > used;
  const start = located ? head.pvlLocation - 1 : paddedOctets(template.layout);
  const vertical = located ? head.numberOfVerticalCoordinateValues : 0;
  const rows = template.reducedGridType && stored.Ni === null ? Number(stored.Nj) : 0;
  const padding = vertical + rows > 0 ? start - used : section.length - used;
  const tail = lists(padding, vertical, rows);
  const listOnly = lists(0, 0, rows);
  const pl = rows > 0 && readLayout(listOnly, section, start + 4 * vertical).list;
  const scanningMode = Number(stored.scanningMode ?? 0) & SCANNING_BITS;
  const keys = { ...stored, scanningMode, ...(pl && { pl: pl.map((row) => row.pl) }) };
  return { template, keys, tail };
}

/** The points of a reduced grid: those that the data section suggests, if its rows can hold them. */
function reducedPoints(keys: TemplateKeys, pl: readonly number[], suggested?: number): number {
  const rowKeys = {
    pl,
    longitudeOfFirstGridPoint: Number(keys.longitudeOfFirstGridPoint),
    longitudeOfLastGridPoint: Number(keys.longitudeOfLastGridPoint),
    scanningMode: Number(keys.scanningMode),
    N: Number(keys.N ?? 0),
  };
  try {
    return countPoints(reducedRows(rowKeys, UNITS.perDegree, suggested));
  } catch (error) {
    if (!isGribError(error, "damaged")) throw error;
    return countPoints(reducedRows(rowKeys, UNITS.perDegree));
  }
}

function pointsOf(keys: TemplateKeys, suggested?: number): number | undefined {
  if (keys.pl) return reducedPoints(keys, keys.pl, suggested);
  if ("J" in keys) {
    return gridSize({ kind: "spectral", j: Number(keys.J), k: Number(keys.K), m: Number(keys.M) });
  }
  if (keys.Ni === null || keys.Nj === null) return undefined;
  return Number(keys.Ni ?? keys.Nx) * Number(keys.Nj ?? keys.Ny);
}

/** The kind, size and keys of a section 2. An unknown type is listed as plain octets. */
export function outlineGrid(section: Uint8Array, options: ReadGridOptions = {}): GridOutline {
  const description = describe(section);
  if (!description) {
    const layout = { ...header, description: raw(section.length - HEADER_OCTETS) };
    return { gridType: `unknown_${readLayout(header, section).dataRepresentationType}`, layout };
  }
  const { template, keys, tail } = description;
  return {
    gridType: gridTypeOf(template, keys.pl !== undefined),
    points: pointsOf(keys, options.points),
    layout: { ...header, ...template.layout, ...tail },
  };
}

/** The grid of a whole section 2. */
export function readGrid(section: Uint8Array, options: ReadGridOptions = {}): StoredGrid {
  const description = describe(section);
  if (!description) {
    const type = readLayout(header, section).dataRepresentationType;
    throw new GribError(
      "unsupported",
      `data representation type ${type} (a grid) is not supported`,
    );
  }
  const { template, keys } = description;
  const flags = Number(keys.resolutionAndComponentFlags ?? 0);
  const given = (flags & INCREMENTS) !== 0;
  return readTemplate(template, keys, {
    ...UNITS,
    ellipsoid: flags & OBLATE ? SPHEROID : SPHERE,
    points: pointsOf(keys, options.points),
    incrementsGiven: { i: given, j: given },
    onWarning: options.onWarning,
  });
}

/** The vertical coordinate parameters in a section 2 of any type, such as hybrid coefficients. */
export function readVerticalCoordinates(section: Uint8Array): Float64Array {
  const { numberOfVerticalCoordinateValues: count, pvlLocation } = readLayout(header, section);
  if (count === 0 || pvlLocation === NO_LISTS || pvlLocation <= HEADER_OCTETS) {
    return new Float64Array(0);
  }
  const { vertical } = readLayout(lists(0, count, 0), section, pvlLocation - 1);
  return Float64Array.from(vertical, ({ pv }) => pv);
}
