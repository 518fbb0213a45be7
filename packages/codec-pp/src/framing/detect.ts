import { HEADER_WORDS } from "./header";
import { Words } from "./words";
import type { WordFormat } from "./words";

/** Fortran records: a header and then data for each field, each between two copies of its length. */
export interface PpLayout {
  readonly kind: "pp";
  readonly words: WordFormat;
  /** The form of the lengths, which in a 64-bit file depends on the compiler. */
  readonly marker: WordFormat;
}

/** A fixed header that points to a table of all the fields' headers. */
export interface FieldsfileLayout {
  readonly kind: "fieldsfile";
  readonly words: WordFormat;
}

/** The number of words that a fieldsfile starts with. */
export const FIXED_WORDS = 256;

const INTEGER_MISSING = -32768;

const within = (value: number, low: number, high: number) => value >= low && value <= high;

/** Whether bytes start with the record of a field's header. */
export function startsWithHeader(bytes: Uint8Array, { words, marker }: PpLayout): boolean {
  const length = HEADER_WORDS * words.size;
  if (bytes.length < length + 2 * marker.size) return false;
  const markers = new Words(bytes, marker);
  if (markers.integer(0) !== length || markers.integer(1 + length / marker.size) !== length) {
    return false;
  }
  const header = new Words(bytes.subarray(marker.size), words);
  const [month, dataWords, packing, release] = [1, 14, 20, 21].map((at) => header.integer(at));
  const isSmall = (value: number, high: number) =>
    within(value, -99, high) || value === INTEGER_MISSING;
  return isSmall(month, 12) && dataWords > 0 && within(packing, 0, 99_999) && isSmall(release, 3);
}

function isFieldsfile(head: Uint8Array, format: WordFormat): boolean {
  const words = new Words(head, format);
  if (words.length < FIXED_WORDS) return false;
  const word = (number: number) => words.integer(number - 1);
  return (
    [15, 20, INTEGER_MISSING].includes(word(1)) &&
    within(word(5), 1, 10) &&
    word(150) > FIXED_WORDS &&
    [64, 128].includes(word(151)) &&
    word(152) >= 0
  );
}

/** How a file is laid out, from its first bytes; `undefined` if it is in neither format. */
export function detectLayout(head: Uint8Array): PpLayout | FieldsfileLayout | undefined {
  for (const littleEndian of [false, true]) {
    for (const size of [4, 8] as const) {
      const words = { size, littleEndian };
      for (const marker of [words, { size: 4, littleEndian } as const]) {
        const layout = { kind: "pp", words, marker } as const;
        if (startsWithHeader(head, layout)) return layout;
      }
      if (isFieldsfile(head, words)) return { kind: "fieldsfile", words };
    }
  }
  return undefined;
}
