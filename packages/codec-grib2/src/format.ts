import { decodeGrib, GRIB2, scanGrib } from "@grib/codec-common/internal";
import type {
  DecodedField,
  Edition,
  GribReading,
  GribReadOptions,
  GribWriting,
} from "@grib/codec-common";
import type { Format } from "@grib/model";
import { grib2Decoder } from "./decoder";
import { scanMessage } from "./scan";
import { assemble, locateFields } from "./sections/frame";

/** Edition 2, for `scanGrib`, `readKeys` and `setKeys`. */
export const edition2: Edition = {
  number: 2,
  decoder: grib2Decoder,
  scanMessage: (scan, offset) => scanMessage({ edition: edition2 }, scan, offset),
  locateFields,
  assemble,
  keys: async () => (await import("./keys/edition-keys")).editionKeys,
};

/** GRIB edition 2 as a format. For files that mix editions, see `scanGrib`. */
export const grib2 = {
  ...GRIB2,
  scan: (source, options) => scanGrib(source, [edition2], options),
  async write(cubes, sink, options = {}) {
    return (await import("./writing/writer")).write(cubes, sink, options);
  },
} satisfies Format<GribReading, GribWriting>;

/**
 * The fields of an edition 2 file in memory, with their values and positions on request. So that a
 * page need not fetch the code for cubes, they form none: those of `decodeGrib` and `grib2.scan` do.
 */
export function decode(
  bytes: Uint8Array | ArrayBuffer,
  options?: GribReadOptions,
): Promise<DecodedField[]> {
  const scanFields: Edition["scanMessage"] = (scan, offset) =>
    scanMessage({ edition: edition2, withoutCubes: true }, scan, offset);
  return decodeGrib(bytes, [{ ...edition2, scanMessage: scanFields }], options);
}
