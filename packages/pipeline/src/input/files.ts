import { platform } from "#platform";

/** A small file that an option names: its path, or its bytes. */
export type OptionFile = string | Uint8Array;

/** The limit for stations, tracks, regions and curves. */
const USUAL_MEGABYTES = 100;

/** The bytes of such a file, and its name for messages. */
export async function readOptionFile(
  given: OptionFile,
  mostMegabytes = USUAL_MEGABYTES,
): Promise<{ bytes: Uint8Array; file?: string }> {
  if (typeof given !== "string") return { bytes: given };
  return { bytes: await platform.readFile(given, mostMegabytes), file: given };
}
