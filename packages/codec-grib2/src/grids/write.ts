import { componentFlag, writeLayout } from "@grib/codec-common/internal";
import type { GridTemplate, GridToStore, TemplateKeys } from "@grib/codec-common/internal";
import { chooseSection, statesGrid } from "@grib/codec-common/internal/encoding";
import type { SectionCodec } from "@grib/codec-common/internal/encoding";
import { DEFAULT_EARTH, gridSize } from "@grib/geo";
import type { Ellipsoid, Grid } from "@grib/geo";
import { writeEarth } from "./earth";
import { header, HEADER_OCTETS, I_INCREMENT, J_INCREMENT, LIST_COUNTS, rowList } from "./header";
import { readGrid } from "./read";
import { templates } from "./templates";

function ellipsoidOf(grid: Grid): Ellipsoid | undefined {
  return grid.kind === "spectral" ? undefined : grid.crs.ellipsoid;
}

function incrementFlags(keys: TemplateKeys): number {
  if (keys.pl) return keys.jDirectionIncrement ? J_INCREMENT : 0;
  // A variable-resolution grid has lists in place of increments.
  if (keys.columns) return 0;
  const alongRows = keys.iDirectionIncrement === null ? 0 : I_INCREMENT;
  return alongRows | (keys.jDirectionIncrement === null ? 0 : J_INCREMENT);
}

function assemble(stored: GridToStore, template: GridTemplate, keys: TemplateKeys): Uint8Array {
  const { pl, listCounts = "parallels" } = keys;
  const listOctets = !pl ? 0 : pl.every((count) => count < 0xffff) ? 2 : 4;
  const body = writeLayout(pl ? { ...template.layout, ...rowList(listOctets) } : template.layout, {
    ...writeEarth(ellipsoidOf(stored.grid) ?? DEFAULT_EARTH),
    basicAngleOfTheInitialProductionDomain: 0,
    subdivisionsOfBasicAngle: null,
    resolutionAndComponentFlags: incrementFlags(keys) | componentFlag(stored.gridRelativeWinds),
    ...keys,
    list: pl?.map((count) => ({ pl: count })),
  });
  const section = new Uint8Array(HEADER_OCTETS + body.length);
  section.set(body, HEADER_OCTETS);
  section.set(
    writeLayout(header, {
      section3Length: section.length,
      numberOfSection: 3,
      sourceOfGridDefinition: 0,
      numberOfDataPoints: gridSize(stored.grid),
      numberOfOctectsForNumberOfPoints: listOctets,
      interpretationOfNumberOfPoints: pl ? LIST_COUNTS[listCounts] : 0,
      gridDefinitionTemplateNumber: template.number,
    }),
  );
  return section;
}

function sameEarth(wanted: Ellipsoid | undefined, found: Ellipsoid | undefined): boolean {
  if (!wanted) return true;
  const { semiMajorAxis, semiMinorAxis } = wanted;
  return found?.semiMajorAxis === semiMajorAxis && found.semiMinorAxis === semiMinorAxis;
}

/**
 * A whole section 3 for values in the grid's order. Throws `unrepresentable` where no template
 * keeps the grid's positions.
 * @param hint An original section 3, which is returned as it is if it still fits.
 */
export function writeGrid(stored: GridToStore, hint?: Uint8Array): Uint8Array {
  const ellipsoid = ellipsoidOf(stored.grid);
  const codec: SectionCodec = {
    templates,
    writing: { edition: 2, perDegree: 1e6, perMetre: 1000, ellipsoid: ellipsoid ?? DEFAULT_EARTH },
    assemble: (template, keys) => assemble(stored, template, keys),
    read: readGrid,
  };
  const fits = hint && statesGrid(hint, stored, codec);
  if (fits && sameEarth(ellipsoid, ellipsoidOf(readGrid(hint).grid))) return hint;
  return chooseSection(stored.grid, codec);
}
