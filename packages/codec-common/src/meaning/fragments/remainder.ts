import { GribError } from "@grib/errors";
import type { CubeView } from "../../writing/cube-view";
import type { PartialMetadata } from "../partial-metadata";
import type { HeaderKeys } from "../header-keys";

/** The version of the JSON in `GRIB_productKeys`. */
const VERSION = 1;

/** Keys to which no fragment gives a meaning keep their fields apart, and travel as one JSON code. */
export function remainderMetadata(keys: HeaderKeys): PartialMetadata {
  if (Object.keys(keys).length === 0) return {};
  return { codes: { GRIB_productKeys: JSON.stringify({ version: VERSION, keys }) } };
}

/** The keys that `remainderMetadata` kept. */
export function remainderOf(view: CubeView): HeaderKeys {
  const text = view.code("productKeys");
  if (text === undefined) return {};
  try {
    const { version, keys } = JSON.parse(String(text)) as { version: unknown; keys?: HeaderKeys };
    if (version === VERSION && keys) return keys;
  } catch (cause) {
    throw new GribError("syntax", "the code GRIB_productKeys is not JSON", { cause });
  }
  throw new GribError("unsupported", `the code GRIB_productKeys is not of version ${VERSION}`);
}
