import { GribError } from "@grib/errors";
import { fletcher32 } from "../checksums";
import { FILTER } from "../codes";
import { unshuffle } from "../shuffle";
import { loadZlib } from "../zlib";
import { throwDamaged } from "./cursor";
import type { Filter } from "./layout";

const NAMES: Partial<Record<number, string>> = {
  307: "bzip2",
  32000: "LZF",
  32001: "Blosc",
  32004: "LZ4",
  32008: "bitshuffle",
  32013: "ZFP",
  32015: "Zstandard",
  32017: "SZ",
  32026: "Blosc2",
};

/** Whether `undoFilter` knows a filter. */
export const isOwnFilter = ({ id }: Filter): boolean =>
  id >= FILTER.deflate && id <= FILTER.fletcher32;

/** Refuses a filter that neither we nor HDF5 have. */
export function checkFilters(filters: readonly Filter[], variable: string): void {
  const id = filters.find((each) => each.id > FILTER.scaleOffset)?.id;
  if (id === undefined) return;
  const filter = `${NAMES[id] ?? "an unknown method"} (HDF5 filter ${id})`;
  const reason = `${variable} is compressed with ${filter}, which we cannot decode; convert the file with \`nccopy -F none -d 1\``;
  throw new GribError("unsupported", reason);
}

/** Fails for a chunk that would fill the memory. */
export function throwOversized(): never {
  throw new GribError("limit", "a chunk inflates to far more than its values take");
}

function withoutChecksum(bytes: Uint8Array): Uint8Array {
  const data = bytes.subarray(0, Math.max(0, bytes.length - 4));
  const [a, b, c, d] = bytes.subarray(data.length);
  const [low, high] = fletcher32(data);
  const matches = (first: number, second: number) =>
    first % 65535 === low && second % 65535 === high;
  // Before version 1.6.3, HDF5 swapped the bytes of each half.
  if (matches(a + 256 * b, c + 256 * d) || matches(b + 256 * a, d + 256 * c)) return data;
  return throwDamaged("a chunk has a wrong checksum");
}

/** Undoes deflate, shuffle or Fletcher-32, making no more than `most` bytes. */
export async function undoFilter(
  bytes: Uint8Array,
  { id, parameters }: Filter,
  most: number,
): Promise<Uint8Array> {
  if (id === FILTER.fletcher32) return withoutChecksum(bytes);
  if (id === FILTER.shuffle) {
    return unshuffle(bytes, parameters[0] || throwDamaged("the shuffle filter has no width"));
  }
  const zlib = await loadZlib();
  let inflated: Uint8Array | undefined;
  try {
    inflated = zlib.inflate(bytes, most);
  } catch (cause) {
    throwDamaged("a chunk cannot be inflated", cause);
  }
  return inflated ?? throwOversized();
}
