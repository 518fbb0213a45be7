import { GribError } from "@grib/errors";
import type { FieldDecoder } from "@grib/model";
import { Words } from "../framing/words";
import type { WordFormat } from "../framing/words";
import { unpackRuns } from "./run-length";
import { unpackWgdos } from "./wgdos";

/** What the decoder must know of a field, whose header may be far from its data. Plain data. */
export interface Storage {
  readonly packing: "unpacked" | "wgdos" | "run_length";
  readonly type: "real" | "integer" | "logical";
  readonly words: WordFormat;
  readonly missing: number;
  /** The bytes of the record that come before the values, and after them. */
  readonly before: number;
  readonly after: number;
  /** For a field of land or sea points only: 1 at each point that is stored, and their number. */
  readonly kept?: { readonly mask: Uint8Array; readonly count: number };
}

type Values = Float32Array | Float64Array;

function unpack(bytes: Uint8Array, storage: Storage, output: Values): void {
  const { packing, type, words: format } = storage;
  if (packing === "wgdos") return unpackWgdos(bytes, format.littleEndian, output);
  const words = new Words(bytes, format);
  const missing = format.size === 4 ? Math.fround(storage.missing) : storage.missing;
  if (packing === "run_length") return unpackRuns(words, missing, output);
  if (words.length < output.length) {
    throw new GribError("damaged", `the data holds ${words.length} of ${output.length} values`);
  }
  for (let i = 0; i < output.length; i++) {
    const value = type === "real" ? words.real(i) : words.integer(i);
    output[i] = value === missing ? NaN : type === "logical" ? Number(value !== 0) : value;
  }
}

/** Fills `output` with a record's values, NaN where missing. */
export function decodeValues(record: Uint8Array, storage: Storage, output: Values): void {
  const bytes = record.subarray(storage.before, record.length - storage.after);
  if (!storage.kept) return unpack(bytes, storage, output);
  const { mask, count } = storage.kept;
  if (count > 0) unpack(bytes, storage, output.subarray(0, count));
  // Spread from the end, so that no value is overwritten before it has moved.
  for (let i = output.length - 1, from = count; i >= 0; i--)
    output[i] = mask[i] ? output[--from] : NaN;
}

/** Decodes every PP field, given its `Storage` as the settings. */
export const ppDecoder: FieldDecoder = {
  name: "pp",
  decode: (record, _part, output, settings) => decodeValues(record, settings as Storage, output),
};

/** The decoders of PP fields, for other threads to find by name. */
export const ppDecoders: readonly FieldDecoder[] = [ppDecoder];
