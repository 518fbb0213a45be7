import { decodeGrib, GRIB1, scanGrib } from "@grib/codec-common/internal";
import type {
  DecodedField,
  Edition,
  GribReading,
  GribReadOptions,
  GribWriting,
} from "@grib/codec-common";
import type { Format } from "@grib/model";
import { grib1Decoder } from "./decoder";
import { scanFamiliar, scanMessage } from "./scan";
import { assemble, locateFields } from "./sections/frame";

/** Edition 1, for `scanGrib`, `readKeys` and `setKeys`. */
export const edition1: Edition = {
  number: 1,
  decoder: grib1Decoder,
  scanMessage: (scan, offset) => scanMessage(edition1, scan, offset),
  scanFamiliar,
  locateFields,
  assemble,
  keys: async () => (await import("./keys/edition-keys")).editionKeys,
};

/** GRIB edition 1 as a format. For files that mix editions, see `scanGrib`. */
export const grib1 = {
  ...GRIB1,
  scan: (source, options) => scanGrib(source, [edition1], options),
  async write(cubes, sink, options = {}) {
    return (await import("./writing/writer")).write(cubes, sink, options);
  },
} satisfies Format<GribReading, GribWriting>;

/** The fields of an edition 1 file in memory, with their values and positions on request. */
export function decode(
  bytes: Uint8Array | ArrayBuffer,
  options?: GribReadOptions,
): Promise<DecodedField[]> {
  return decodeGrib(bytes, [edition1], options);
}
