import { isLazy, size } from "@grib/array";
import type { AnyArray } from "@grib/array";
import type { Coordinate, Mesh } from "@grib/model";
import type { Catalogue, Entry } from "../dataset/catalogue";
import type { DecodeOptions } from "../options";
import type { OpenFile } from "./other-files";
import { breach } from "./problems";

/** What the cubes of one dataset share while they are built. */
export interface Reading {
  readonly catalogue: Catalogue;
  readonly options: DecodeOptions;
  /** What messages call the dataset. */
  readonly file?: string;
  /** Whether we wrote it, in which case its names are taken as they are. */
  readonly isOurs: boolean;
  readonly isStandardName: (name: string) => boolean;
  readonly openFile: OpenFile;
  /** The variables that have become part of some cube. */
  readonly used: Set<Entry>;
  /** By path, on the file's dimensions, so that cubes share their arrays. */
  readonly coordinates: Map<string, Coordinate>;
  readonly meshes: Map<string, Mesh | undefined>;
}

/** The variable that an attribute names. */
export function referent(reading: Reading, reference: string, from: Entry): Entry {
  return reading.catalogue.find(reference, from) ?? breach(`there is no variable ${reference}`);
}

/** The most cells that are read at once: along one axis, and over several. */
const MOST_LOADED = [2 ** 20, 2 ** 16];

/** An array in memory if it is small. `rank` leaves out the axes of vertices. */
export async function loadIfSmall(
  array: AnyArray,
  { options }: Reading,
  rank = array.shape.length,
): Promise<AnyArray> {
  const isSmall = size(array.shape.slice(0, rank)) <= MOST_LOADED[rank > 1 ? 1 : 0];
  const fits = isSmall && size(array.shape) <= 16 * MOST_LOADED[0];
  return fits && isLazy(array) ? array.read({ signal: options.signal }) : array;
}
