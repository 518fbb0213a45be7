/** Plain data from which another thread or machine can open the same bytes. A local file has the
 * kind `file` and its absolute `path`. */
export type SourceDescriptor = { readonly kind: string } & Readonly<Record<string, unknown>>;

/** Bytes that can be read by range: a file, a URL, a `Blob` or memory. It holds nothing open. */
export interface ByteSource {
  /** What messages call it: the path as the user gave it. */
  readonly name: string;
  readonly size: number;
  /** Absent where the bytes exist in this thread only. */
  readonly descriptor?: SourceDescriptor;
  /** Exactly `length` bytes, which the caller must not change. A short read is an error. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Fills `target` with the bytes from `offset` on; at once, where the source can. */
  readInto(target: Uint8Array, offset: number): void | Promise<void>;
  /** Whether `readInto` always answers at once, as a local file does, so that small reads are cheap. */
  readonly isImmediate?: boolean;
}

/** Where a format writes. Whoever opened it makes the result final, or discards it. */
export interface ByteSink {
  readonly name: string;
  /** Appends bytes. The caller may reuse them once the promise settles. */
  write(bytes: Uint8Array): Promise<void>;
  /** An empty local file that a library may fill itself, in place of any call of `write`. */
  readonly path?: string;
}

/** Named pieces of bytes, such as a folder, an archive or a URL prefix. Keys use `/`. */
export interface Store {
  readonly name: string;
  /** Absent where the bytes exist in this thread only. */
  readonly descriptor?: SourceDescriptor;
  /** All the bytes under a key, or `undefined` if it is absent. It may refuse more than `limit`. */
  get(key: string, limit?: number): Promise<Uint8Array | undefined>;
  /** The same by range, for large pieces. */
  open(key: string): Promise<ByteSource | undefined>;
  /** The names directly under a prefix (`""` is the top). A web server cannot list them. */
  list?(prefix: string): Promise<string[]>;
}

/** Where a format of many pieces writes. Whoever opened it makes it final, or discards it. */
export interface StoreSink {
  readonly name: string;
  /** Refuses a key that would lead outside the store. */
  set(key: string, bytes: Uint8Array): Promise<void>;
}
