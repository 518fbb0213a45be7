import { GribError, throwIfAborted } from "@grib/errors";
import { Catalogue } from "../dataset/catalogue";
import type { DecodeOptions } from "../options";
import { uncompress } from "./compression";
import { decodeValues } from "./values";

/** Opens a file that a dataset refers to. Each is opened once. */
export type OpenFile = (reference: string) => Promise<Catalogue>;

async function openFile(reference: string, options: DecodeOptions): Promise<Catalogue> {
  const { resolve, open, source, defaultFill, signal } = options;
  throwIfAborted(signal);
  if (!resolve || !open || !source) {
    throw new GribError("unsupported", "other files cannot be opened from this source");
  }
  const other = await resolve(reference, source);
  const catalogue = new Catalogue(await open(other));
  await decodeValues(catalogue, { source: other, defaultFill });
  await uncompress(catalogue);
  return catalogue;
}

/** The only way from one file to another. It leads through `options.resolve`, which may refuse. */
export function fileOpener(options: DecodeOptions): OpenFile {
  const opened = new Map<string, Promise<Catalogue>>();
  return (reference) => {
    const catalogue = opened.get(reference) ?? openFile(reference, options);
    opened.set(reference, catalogue);
    return catalogue;
  };
}
