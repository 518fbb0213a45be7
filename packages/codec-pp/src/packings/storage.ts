import { GribError } from "@grib/errors";
import { dataFormat } from "../framing/header";
import type { PpHeader } from "../framing/header";
import type { Entry } from "../framing/reader";
import type { WordFormat } from "../framing/words";
import type { Storage } from "./decoder";

/** A few bytes of packed data can claim any size, so there is a limit. */
const MOST_POINTS = 2 ** 28;
const LONGEST_AXIS = 2 ** 22;

/** By the last digit of LBPACK. 2 is 32-bit words in a file of any word size. */
const PACKINGS: Readonly<Partial<Record<number, Storage["packing"]>>> = {
  0: "unpacked",
  1: "wgdos",
  2: "unpacked",
  4: "run_length",
};

/** The fourth digit of LBPACK names a number format. These three are taken for IEEE, as mule does. */
const IEEE_FORMATS = [0, 2, 3];

const digit = (value: number, place: number) => Math.floor(value / 10 ** place) % 10;

/** Which points a field keeps, where the land mask says where its values go. */
export function compressionOf({ lbpack }: PpHeader): "land" | "sea" | undefined {
  if (digit(lbpack, 1) !== 2) return undefined;
  return digit(lbpack, 2) === 1 ? "land" : digit(lbpack, 2) === 2 ? "sea" : undefined;
}

/** Whether we decode a field's packing. */
export function isDecodable(header: PpHeader): boolean {
  const isWhole = digit(header.lbpack, 1) === 0;
  if (!IEEE_FORMATS.includes(digit(header.lbpack, 3))) return false;
  return header.lbpack % 10 in PACKINGS && (isWhole || compressionOf(header) !== undefined);
}

/** `unpacked`, `wgdos`, `run_length` or `32_bit`, with `_land` or `_sea` where compressed. */
export function packingName(header: PpHeader): string {
  if (!isDecodable(header)) return `lbpack_${header.lbpack}`;
  const name = header.lbpack % 10 === 2 ? "32_bit" : PACKINGS[header.lbpack % 10];
  return [name, compressionOf(header)].filter(Boolean).join("_");
}

/** How a field's values are stored. */
export function storageOf(entry: Entry, format: WordFormat, kept?: Storage["kept"]): Storage {
  const { lbpack, lbuser1, bmdi } = entry.header;
  const packing = PACKINGS[lbpack % 10] ?? "unpacked";
  // The type is negated in a time series.
  const type = packing === "unpacked" ? Math.abs(lbuser1) : 1;
  return {
    packing,
    type: type === 2 ? "integer" : type === 3 ? "logical" : "real",
    words: dataFormat(entry.header, format),
    missing: bmdi,
    before: entry.before,
    after: entry.after,
    ...(kept && { kept }),
  };
}

/** Refuses a field whose bytes cannot hold the values that its header claims. */
export function checkSize({ header: { lbrow, lbnpt }, length }: Entry, storage: Storage): void {
  const shape = `${lbrow} rows of ${lbnpt} points`;
  if (lbrow <= 0 || lbnpt <= 0) throw new GribError("damaged", `the header claims ${shape}`);
  const count = storage.kept?.count ?? lbrow * lbnpt;
  const { size } = storage.words;
  const least = {
    unpacked: count * size,
    wgdos: 12 + 8 * (storage.kept ? 1 : lbrow),
    run_length: size,
  };
  const present = length - storage.before - storage.after;
  if (count > 0 && present < least[storage.packing]) {
    const what = storage.kept
      ? `the land mask gives ${count} points`
      : `the header claims ${shape}`;
    throw new GribError("damaged", `${what}, but there are only ${present} bytes of data`);
  }
  if (lbrow * lbnpt > MOST_POINTS || Math.max(lbrow, lbnpt) > LONGEST_AXIS) {
    const reason = `${shape} is past the limit of ${MOST_POINTS} points, or ${LONGEST_AXIS} along an axis`;
    throw new GribError("limit", reason);
  }
}
