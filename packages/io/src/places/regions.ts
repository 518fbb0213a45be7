import { GribError } from "@grib/errors";
import { geoJsonRegions } from "@grib/geo";
import type { GeoJsonOptions, Region } from "@grib/geo";
import { readText } from "./text";
import type { TextOptions } from "./text";

/** Options of `readRegions`. */
export interface RegionFileOptions extends TextOptions, GeoJsonOptions {}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const detail = cause instanceof Error ? cause.message.replace(/\s+/g, " ") : "";
    const position = /position (\d+)/.exec(detail)?.[1];
    const where = position ? ` on line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new GribError("syntax", `this is not valid JSON${where}: ${detail}`, { cause });
  }
}

/** The regions in the bytes or text of a GeoJSON file: one for each feature with a polygon. */
export function readRegions(
  input: string | Uint8Array,
  options: RegionFileOptions = {},
): Promise<Region[]> {
  return readText(input, options, (text, own) => geoJsonRegions(parseJson(text), own));
}
