import { GribError } from "@grib/errors";
import type { PackingOutline } from "../packings/packing";

/** Throws where a bitmap has fewer bits than its grid has points. */
export function checkBitmapSize(octets: number, points: number | undefined): void {
  if (points === undefined || octets * 8 >= points) return;
  const reason = `the grid has ${points} points, but the bitmap has room for only ${octets * 8}`;
  throw new GribError("damaged", reason);
}

/** Throws where a simply packed data section is too short for its values. */
export function checkDataSize(packing: PackingOutline, values: number, octets: number): void {
  if (!packing.linear) return;
  const needed = packing.linear.dataStart + Math.ceil((values * packing.bitsPerValue) / 8);
  if (needed <= octets) return;
  const reason =
    `${values} values of ${packing.bitsPerValue} bits need a data section of ${needed} bytes, ` +
    `but it has ${octets}`;
  throw new GribError("damaged", reason);
}
