import type { Grid } from "@grib/geo";
import { gridDomain } from "@grib/model";
import type { FieldDomain } from "@grib/model";
import { positioned } from "../framing/grid-section";
import type { GridSection } from "../framing/grid-section";
import type { GridPositions } from "../framing/reading";

const built = new WeakMap<GridSection, { positions?: GridPositions; domain: FieldDomain }>();

function domainOf(grid: Grid, positions?: GridPositions): FieldDomain {
  const own = gridDomain(grid);
  const located = positioned(grid, positions);
  if (located === grid) return own;
  // The index of the cells stays, so that the cube can be saved on its grid again.
  return { ...own, coordinates: [...own.coordinates, ...gridDomain(located).coordinates] };
}

/** The axes and coordinates of a section's grid, which all of its fields share. */
export function sectionDomain(section: GridSection, positions?: GridPositions): FieldDomain {
  const known = built.get(section);
  if (known && known.positions === positions) return known.domain;
  const domain = domainOf(section.stored().grid, positions);
  built.set(section, { positions, domain });
  return domain;
}
