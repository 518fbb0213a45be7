import { componentFlag, fromIbm, toIbm, writeLayout } from "@grib/codec-common/internal";
import type { GridTemplate, GridToStore, TemplateKeys } from "@grib/codec-common/internal";
import { chooseSection, statesGrid } from "@grib/codec-common/internal/encoding";
import type { SectionCodec } from "@grib/codec-common/internal/encoding";
import { GribError } from "@grib/errors";
import { gridSize } from "@grib/geo";
import type { Grid } from "@grib/geo";
import {
  header,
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
import { readGrid, readVerticalCoordinates } from "./read";
import { templates } from "./templates";

const MAX_VERTICAL_COORDINATES = 255;
const ZEROS = new Uint8Array(0);

/** What a section 2 is written from. */
export interface Grib1GridToStore extends GridToStore {
  /** Such as hybrid coefficients, which edition 1 keeps beside the grid. */
  readonly verticalCoordinates?: ArrayLike<number>;
}

function isOblate(grid: Grid): boolean {
  const ellipsoid = grid.kind === "spectral" ? undefined : grid.crs.ellipsoid;
  return ellipsoid !== undefined && ellipsoid.semiMinorAxis < ellipsoid.semiMajorAxis;
}

/** One flag covers both increments, so a regular grid has both or neither. */
function increments(keys: TemplateKeys): { given: boolean; keys: TemplateKeys } {
  if (keys.pl) return { given: Boolean(keys.jDirectionIncrement), keys };
  if (keys.iDirectionIncrement !== null && keys.jDirectionIncrement !== null) {
    return { given: true, keys };
  }
  return { given: false, keys: { ...keys, iDirectionIncrement: null, jDirectionIncrement: null } };
}

function assemble(
  stored: Grib1GridToStore,
  template: GridTemplate,
  draft: TemplateKeys,
): Uint8Array {
  const { given, keys } = increments(draft);
  const vertical = Array.from(stored.verticalCoordinates ?? [], (pv) => ({ pv }));
  const list = (keys.pl ?? []).map((pl) => ({ pl }));
  const length = paddedOctets(template.layout);
  const tail = lists(length - usedOctets(template.layout), vertical.length, list.length);
  const layout: GridTemplate["layout"] = { ...header, ...template.layout, ...tail };
  return writeLayout(layout, {
    section2Length: length + 4 * vertical.length + 2 * list.length,
    numberOfVerticalCoordinateValues: vertical.length,
    pvlLocation: vertical.length + list.length > 0 ? length + 1 : NO_LISTS,
    dataRepresentationType: template.number,
    resolutionAndComponentFlags:
      (given ? INCREMENTS : 0) |
      (isOblate(stored.grid) ? OBLATE : 0) |
      componentFlag(stored.gridRelativeWinds),
    ...keys,
    reserved: ZEROS,
    reservedOctet: ZEROS,
    padding: ZEROS,
    vertical,
    list,
  });
}

function holdsCoordinates(section: Uint8Array, wanted: ArrayLike<number>): boolean {
  const held = readVerticalCoordinates(section);
  return held.length === wanted.length && held.every((pv, i) => pv === fromIbm(toIbm(wanted[i])));
}

/**
 * A whole section 2 for values in the grid's order. Throws `unrepresentable` where millidegrees,
 * whole metres and edition 1's two Earths cannot keep the grid's positions.
 * @param hint An original section 2, which is returned as it is if it still fits.
 */
export function writeGrid(stored: Grib1GridToStore, hint?: Uint8Array): Uint8Array {
  const { grid, verticalCoordinates = [] } = stored;
  if (verticalCoordinates.length > MAX_VERTICAL_COORDINATES) {
    const reason = `GRIB edition 1 holds at most ${MAX_VERTICAL_COORDINATES} vertical coordinate values, not ${verticalCoordinates.length}. Try edition 2`;
    throw new GribError("unrepresentable", reason);
  }
  const codec: SectionCodec = {
    templates,
    writing: { ...UNITS, edition: 1, ellipsoid: isOblate(grid) ? SPHEROID : SPHERE },
    assemble: (template, keys) => assemble(stored, template, keys),
    read: (section, options) => readGrid(section, options),
  };
  const original: SectionCodec = {
    ...codec,
    read: (section, options) => readGrid(section, { ...options, points: gridSize(grid) }),
  };
  const fits = hint && statesGrid(hint, stored, original);
  return fits && holdsCoordinates(hint, verticalCoordinates) ? hint : chooseSection(grid, codec);
}
