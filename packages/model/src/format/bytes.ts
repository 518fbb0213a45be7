/** Plain data from which another thread or machine can open the same bytes. */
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
}

/** Where a format writes. Whoever opened it makes the result final, or discards it. */
export interface ByteSink {
  readonly name: string;
  /** Appends bytes. The caller may reuse them once the promise settles. */
  write(bytes: Uint8Array): Promise<void>;
}
