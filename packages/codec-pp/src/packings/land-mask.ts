import { GribError } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import type { Entry } from "../framing/reader";
import type { WordFormat } from "../framing/words";
import { decodeValues } from "./decoder";
import type { Storage } from "./decoder";
import { checkSize, compressionOf, isDecodable, storageOf } from "./storage";

/** A file's land mask, as the points that each kind of compression keeps. */
export interface LandMask extends Readonly<Record<"land" | "sea", Storage["kept"]>> {
  readonly entry: Entry;
}

/** Whether a field is the land mask, STASH item 30. */
export function isLandMask({ header }: Entry): boolean {
  const isWhole = isDecodable(header) && !compressionOf(header);
  return header.lbuser4 === 30 && header.lbuser7 <= 1 && isWhole;
}

/** Reads the land mask's values. */
export async function readLandMask(
  source: ByteSource,
  entry: Entry,
  format: WordFormat,
): Promise<LandMask> {
  const storage = storageOf(entry, format);
  checkSize(entry, storage);
  const values = new Float32Array(entry.header.lbrow * entry.header.lbnpt);
  decodeValues(await source.read(entry.offset, entry.length), storage, values);
  const land = Uint8Array.from(values, (value) => (value ? 1 : 0));
  const count = land.reduce((sum, value) => sum + value, 0);
  return {
    entry,
    land: { mask: land, count },
    sea: { mask: land.map((value) => 1 - value), count: land.length - count },
  };
}

/** A compressed field on the mask's grid, which its own header often leaves out. */
export function onGridOf({ entry: mask }: LandMask, entry: Entry): Entry {
  const { lbrow, lbnpt, lbcode, lbhem, bzx, bdx, bzy, bdy, bplat, bplon } = mask.header;
  const own = entry.header;
  if (own.lbrow > 1 && own.lbnpt > 1 && (own.lbrow !== lbrow || own.lbnpt !== lbnpt)) {
    const reason = `the field is ${own.lbrow} × ${own.lbnpt}, but its land mask is ${lbrow} × ${lbnpt}`;
    throw new GribError("damaged", reason);
  }
  const header = { ...own, lbrow, lbnpt, lbcode, lbhem, bzx, bdx, bzy, bdy, bplat, bplon };
  return { ...entry, header, extra: mask.extra, guessedGrid: false };
}
