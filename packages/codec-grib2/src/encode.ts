import type { Grib2Message } from "./writing/message-input";

/** A message with just the keys given, for samples and tests. To save cubes, use `grib2.write`. */
export async function encode(message: Grib2Message): Promise<Uint8Array> {
  return (await import("./writing/from-keys")).encodeFromKeys(message);
}
