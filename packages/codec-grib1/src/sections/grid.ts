import { GridSection, GridSections } from "@grib/codec-common/internal";
import type { PackingOutline } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { outlineGrid, readGrid } from "../grids";
import { BITMAP_HEADER_OCTETS } from "./frame";

const NO_LISTS = 255;

/** Section 2 without its hybrid coefficients, which say nothing of the grid. */
function identity(section: Uint8Array): Uint8Array {
  const [count, location] = [section[3], section[4]];
  if (location === NO_LISTS || location <= 6) return section.subarray(5);
  const before = section.subarray(5, location - 1);
  return Uint8Array.from([...before, ...section.subarray(location - 1 + 4 * count)]);
}

/** The grids that scans and decoders have met. */
export const gridSections = /* @__PURE__ */ new GridSections({
  edition: 1,
  outlineGrid,
  readGrid,
  identity,
});

const predefined = new Map<number, GridSection>();

/** The grid of a message that has no section 2, and names one from its centre's catalogue. */
export function predefinedGrid(number: number): GridSection {
  const codec = {
    edition: 1 as const,
    outlineGrid: () => ({ gridType: `predefined_${number}`, layout: {} }),
    readGrid() {
      const reason = `the message does not describe its grid, and predefined grid ${number} is not supported`;
      throw new GribError("unsupported", reason);
    },
  };
  const section = predefined.get(number) ?? new GridSection(Uint8Array.of(number), codec, {});
  predefined.set(number, section);
  return section;
}

/** Whether the section 2 at `start` has rows of differing lengths: Ni is then missing. */
export function isReduced(bytes: Uint8Array, start: number): boolean {
  return bytes[start + 6] === 255 && bytes[start + 7] === 255;
}

/** The points of a bitmap, from its length and its octet 4. */
export function bitmapPoints(length: number, unusedBits: number): number {
  return (length - BITMAP_HEADER_OCTETS) * 8 - unusedBits;
}

/** The values in a simply packed data section, from its length and its octet 4. */
export function packedPoints(
  packing: PackingOutline,
  length: number,
  flags: number,
): number | undefined {
  const { linear, bitsPerValue } = packing;
  if (!linear || bitsPerValue === 0) return undefined;
  return Math.floor(((length - linear.dataStart) * 8 - (flags & 0x0f)) / bitsPerValue);
}
