import type { RunOptions } from "@grib/array";
import type { WarningOptions } from "@grib/errors";
import type { Cube } from "../cube/cube";
import type { Field } from "../fields/field";
import type { ByteSink, ByteSource, Store, StoreSink } from "./bytes";

/** What every reader is told. A format extends this with options of its own. */
export interface ReadOptions extends WarningOptions {
  /** Keep what is sound in a damaged file, and report each loss as a warning. */
  readonly salvage?: boolean;
  readonly signal?: AbortSignal;
  /** Opens a file that a source refers to, relative to it. It refuses what the user did not allow. */
  readonly resolve?: (reference: string, from: ByteSource) => Promise<ByteSource>;
}

/** What every writer is told. A format extends this with options of its own. */
export interface WriteOptions extends WarningOptions, RunOptions {}

/** What was written for one cube. */
export interface WrittenCube {
  readonly name: string;
  /** The units in the file, which a format may have converted to. */
  readonly units: string;
  /** Messages, or records, for a format made of them. */
  readonly fields?: number;
  /** Phrases for a summary: the code, level, period, conversion and packing that were chosen. */
  readonly details: readonly string[];
}

/** A file format. It reads through `scan` or `read`, and writes through `write`. */
export interface Format<Reading = unknown, Writing = unknown> {
  /** As the `format` option spells it, such as `grib2`. */
  readonly name: string;
  /** The endings, with their dot, that choose this format for output. */
  readonly extensions: readonly string[];
  /**
   * The options of its own that it writes with. `save` refuses those that only other formats list.
   * Without a list, nothing is refused.
   */
  readonly writeOptions?: readonly string[];
  /** Whether a file's first bytes (64 KiB, or all that it has) are in this format. */
  detect?(head: Uint8Array): boolean;
  /** For a format that is a sequence of 2-D fields: their headers, in batches, in file order. */
  scan?(source: ByteSource, options?: ReadOptions & Reading): AsyncIterable<readonly Field[]>;
  /** For any other format: its cubes, with their data not yet read. */
  read?(source: ByteSource, options?: ReadOptions & Reading): Promise<Cube[]>;
  write?(
    cubes: readonly Cube[],
    sink: ByteSink,
    options?: WriteOptions & Writing,
  ): Promise<WrittenCube[]>;
  /**
   * How to add to a file: its bytes and then the new ones, or a function that writes the whole new
   * file. Either way the earlier file stays as it was until the new one is complete.
   */
  readonly append?:
    | "concatenate"
    | ((
        cubes: readonly Cube[],
        earlier: ByteSource,
        sink: ByteSink,
        options?: WriteOptions & Writing,
      ) => Promise<WrittenCube[]>);
  /** Why a file that `detect` claims, with these first bytes, cannot be added to; if it cannot. */
  whyNotAppend?(head: Uint8Array): string | undefined;
  /** For a format of many pieces, such as Zarr. */
  detectStore?(store: Store): Promise<boolean>;
  readStore?(store: Store, options?: ReadOptions & Reading): Promise<Cube[]>;
  writeStore?(
    cubes: readonly Cube[],
    sink: StoreSink,
    options?: WriteOptions & Writing,
  ): Promise<WrittenCube[]>;
}
