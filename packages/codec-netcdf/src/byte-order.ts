/** The bytes of a typed array, not copied. */
export function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** Copies values of `width` bytes, reversing the bytes of each. The two may be the same bytes. */
export function swapBytes(source: Uint8Array, target: Uint8Array, width: number): void {
  const { length } = source;
  const from = new DataView(source.buffer, source.byteOffset, length);
  const to = new DataView(target.buffer, target.byteOffset, length);
  if (width === 2) {
    for (let at = 0; at < length; at += 2) to.setInt16(at, from.getInt16(at), true);
  } else if (width === 4) {
    for (let at = 0; at < length; at += 4) to.setInt32(at, from.getInt32(at), true);
  } else if (width === 8) {
    for (let at = 0; at < length; at += 8) {
      const high = from.getInt32(at);
      to.setInt32(at, from.getInt32(at + 4), true);
      to.setInt32(at + 4, high, true);
    }
  } else if (source !== target) target.set(source);
}
