interface Entry<Value> {
  readonly bytes: Uint8Array;
  readonly value: Value;
  /** What was asked for after this, last time. Files repeat their headers in a cycle. */
  next?: Entry<Value>;
}

/** What a cache may hold before it starts afresh. */
const MOST_ENTRIES = 20_000;
const MOST_BYTES = 2 ** 24;

function hash(bytes: Uint8Array, start: number, length: number, seed = 0x811c9dc5): number {
  let value = seed;
  for (let i = start; i < start + length; i++) value = Math.imul(value ^ bytes[i], 0x01000193);
  return value;
}

function holds(entry: Entry<unknown>, bytes: Uint8Array, start: number, length: number): boolean {
  const kept = entry.bytes;
  if (kept.length !== length) return false;
  for (let i = 0; i < length; i++) if (kept[i] !== bytes[start + i]) return false;
  return true;
}

/** A short text that stands for some bytes in a description's key. */
export function fingerprint(bytes: Uint8Array): string {
  const forwards = hash(bytes, 0, bytes.length);
  const backwards = hash(bytes.toReversed(), 0, bytes.length, 0x9e3779b9);
  return [bytes.length, forwards >>> 0, backwards >>> 0].map((part) => part.toString(36)).join("-");
}

/** What has been worked out from header bytes, found again by those bytes without allocating. */
export class ByteCache<Value> {
  private readonly entries = new Map<number, Entry<Value>>();
  private last?: Entry<Value>;
  private size = 0;

  constructor(private readonly mostEntries = MOST_ENTRIES) {}

  get(bytes: Uint8Array, start: number, length: number): Value | undefined {
    const { last } = this;
    if (last?.next && holds(last.next, bytes, start, length)) return (this.last = last.next).value;
    const entry = this.entries.get(hash(bytes, start, length));
    if (!entry || !holds(entry, bytes, start, length)) return undefined;
    if (last) last.next = entry;
    this.last = entry;
    return entry.value;
  }

  /** The cache keeps `bytes`, which must not change afterwards. */
  set(bytes: Uint8Array, value: Value): Value {
    if (this.entries.size >= this.mostEntries || this.size > MOST_BYTES) {
      this.entries.clear();
      this.size = 0;
    }
    this.size += bytes.length;
    this.last = { bytes, value, next: undefined };
    this.entries.set(hash(bytes, 0, bytes.length), this.last);
    return value;
  }
}
