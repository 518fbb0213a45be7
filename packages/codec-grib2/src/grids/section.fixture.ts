import { listLayout } from "@grib/codec-common/internal";
import { outlineGrid } from "./read";
import { writeGrid } from "./write";

export const axis = (first, step, count) =>
  Float64Array.from({ length: count }, (_, i) => first + i * step);

export const rectilinear = (x, y, crs = { kind: "latitude_longitude" }) => ({
  kind: "rectilinear",
  crs,
  x,
  y,
});

export const EUROPE = rectilinear(axis(-10, 10, 4), axis(60, -10, 3));

export const write = (grid, hint) => writeGrid({ grid, gridRelativeWinds: false }, hint);

/** The section for a grid, with some keys overwritten. */
export function altered(grid, changes) {
  const section = write(grid);
  for (const { name, key, firstOctet } of listLayout(outlineGrid(section).layout, section)) {
    const octets = [];
    if (name in changes) key.write(octets, changes[name], name);
    section.set(octets, firstOctet - 1);
  }
  return section;
}

/** The keys of a section. */
export function keysOf(section) {
  const entries = listLayout(outlineGrid(section).layout, section);
  return Object.fromEntries(entries.map(({ name, value }) => [name, value]));
}
