import type { Warning } from "@grib/errors";
import type { ByteSink, ByteSource, SourceDescriptor, Store, StoreSink } from "@grib/model";

/** Keeps streams so that they can be read by range. One serves a whole load. */
export interface Spool {
  keep(name: string, chunks: AsyncIterable<Uint8Array>): Promise<ByteSource>;
}

/** A file; or a folder or archive, which is either one store or just a place for files. */
export type Found =
  | { readonly source: ByteSource }
  | {
      readonly store: Store;
      /** A folder lists them at once. An archive unpacks each when its turn comes. */
      children(): readonly Found[] | AsyncIterable<Found>;
    };

/** An output that takes its name only when it is complete. */
export interface Pending {
  /** The bytes written; exact after `close`. */
  readonly size: number;
  /** Flushes it to the disk. After this only its renaming is left. */
  close(): Promise<void>;
  commit(): Promise<void>;
  /** Removes what was written or, after `commit`, what it replaced. It never throws. */
  discard(): Promise<void>;
}

/** A file being written, and the one that it will replace. */
export type PendingFile = Pending & ByteSink & { readonly earlier?: ByteSource };

/** A folder being written, and the one that it will replace. */
export type PendingStore = Pending & StoreSink & { readonly earlier?: Store };

/** What differs between Node and a browser. */
export interface Platform {
  /** What a path or glob names, in a stable order. */
  find(pattern: string, spool: Spool): Promise<Found[]>;
  /** Whether a name stands for something that can be read only once. */
  isStream(name: string): boolean;
  /** The file at a path relative to the file at `from`. */
  findBeside(reference: string, from: string): ByteSource;
  /** Opens, in another thread or process, the local bytes that a descriptor names. */
  reopen(descriptor: SourceDescriptor): ByteSource | Store;
  /** A limit of the system that will slow the work down, and how to lift it. It is told once. */
  limitWarning?(): Warning | undefined;
  createSpool(): Spool;
  createFile(
    path: string,
    options?: { readonly makeFolders?: boolean; readonly append?: boolean },
  ): Promise<PendingFile>;
  createFolder(path: string, options?: { readonly makeFolders?: boolean }): Promise<PendingStore>;
  gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
}
