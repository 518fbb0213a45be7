import { HEADER_WORDS, storeHeader } from "../framing/header";
import type { PpHeader } from "../framing/header";
import type { Vector } from "./grid";
import { unrepresentable } from "./view";

const REAL = 1;
const MISSING_REAL = Math.fround(-1e30);
const MISSING_INTEGER = -(2 ** 30);
const HEADER_BYTES = 4 * HEADER_WORDS;

/** Vectors as they follow the values: each led by 1000 × its length + its code. */
export function storeVectors(vectors: readonly Vector[]): Uint8Array {
  const lengths = vectors.map(([, content]) =>
    typeof content === "string" ? (content.length >> 2) + 1 : content.length,
  );
  if (lengths.some((length) => length > 2_000_000))
    throw unrepresentable("an irregular axis has over 2,000,000 points");
  const bytes = new Uint8Array(4 * lengths.reduce((sum, length) => sum + length + 1, 0));
  const view = new DataView(bytes.buffer);
  let at = 0;
  vectors.forEach(([code, content], i) => {
    view.setInt32(at, 1000 * lengths[i] + code);
    if (typeof content === "string")
      bytes.set(
        Array.from(content, (letter) => letter.charCodeAt(0)),
        at + 4,
      );
    else content.forEach((value, j) => view.setFloat32(at + 4 + 4 * j, value));
    at += 4 * (lengths[i] + 1);
  });
  return bytes;
}

/** The wanted type, where it can hold the values: 2 for integers, 3 for logicals, 1 for reals. */
function typeFor(values: Float64Array, wanted = REAL): number {
  if (wanted === 3 && values.every((value) => value === 0 || value === 1)) return wanted;
  const fits = (value: number) =>
    Number.isNaN(value) || (value === (value | 0) && value !== MISSING_INTEGER);
  return wanted === 2 && values.every(fits) ? wanted : REAL;
}

/** One field as its two records, big-endian in 32-bit words, and whether a value was rounded. */
export function storeField(
  header: Partial<PpHeader>,
  values: Float64Array,
  extra: Uint8Array,
): { bytes: Uint8Array; rounded: boolean } {
  const length = 4 * values.length + extra.length;
  const start = HEADER_BYTES + 12;
  const bytes = new Uint8Array(start + length + 4);
  const view = new DataView(bytes.buffer);
  const lbuser1 = typeFor(values, header.lbuser1);
  const bmdi = lbuser1 === REAL ? MISSING_REAL : MISSING_INTEGER;
  view.setInt32(0, HEADER_BYTES);
  storeHeader({ ...header, lblrec: length / 4, lbext: extra.length / 4, lbuser1, bmdi }, view, 4);
  view.setInt32(start - 8, HEADER_BYTES);
  view.setInt32(start - 4, length);
  let rounded = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const single = Math.fround(value);
    if (lbuser1 !== REAL) view.setInt32(start + 4 * i, Number.isNaN(value) ? bmdi : value);
    else if (Number.isNaN(value)) view.setFloat32(start + 4 * i, bmdi);
    else if (single === bmdi || (Number.isFinite(value) && !Number.isFinite(single))) {
      throw unrepresentable(
        `the value ${value} is ${single === bmdi ? "the mark for missing data" : "too large for 32 bits"}`,
      );
    } else {
      view.setFloat32(start + 4 * i, single);
      rounded ||= single !== value;
    }
  }
  bytes.set(extra, start + 4 * values.length);
  view.setInt32(start + length, length);
  return { bytes, rounded };
}
