import type { WordFormat, Words } from "./words";

// prettier-ignore
const INTEGERS = [
  "lbyr", "lbmon", "lbdat", "lbhr", "lbmin", "lbsec",
  "lbyrd", "lbmond", "lbdatd", "lbhrd", "lbmind", "lbsecd",
  "lbtim", "lbft", "lblrec", "lbcode", "lbhem", "lbrow", "lbnpt", "lbext", "lbpack", "lbrel",
  "lbfc", "lbcfc", "lbproc", "lbvc", "lbrvc", "lbexp", "lbegin", "lbnrec", "lbproj", "lbtyp",
  "lblev", "lbrsvd1", "lbrsvd2", "lbrsvd3", "lbrsvd4", "lbsrce",
  "lbuser1", "lbuser2", "lbuser3", "lbuser4", "lbuser5", "lbuser6", "lbuser7",
] as const;

// prettier-ignore
const REALS = [
  "brsvd1", "brsvd2", "brsvd3", "brsvd4", "bdatum", "bacc", "blev", "brlev", "bhlev", "bhrlev",
  "bplat", "bplon", "bgor", "bzy", "bdy", "bzx", "bdx", "bmdi", "bmks",
] as const;

/** The number of words in a field's header. */
export const HEADER_WORDS = 64;

/**
 * A field's header under the names of UM documentation paper F03, in lower case. Before release 3
 * (`lbrel`), `lbsec` and `lbsecd` hold the day of the year and not seconds.
 */
export type PpHeader = Readonly<Record<(typeof INTEGERS | typeof REALS)[number], number>>;

const ZEROS = /* @__PURE__ */ (() =>
  Object.fromEntries([...INTEGERS, ...REALS].map((name) => [name, 0])) as PpHeader)();

/** Reads the header that starts at the first word. */
export function parseHeader(words: Words): PpHeader {
  const header = { ...ZEROS };
  for (let i = 0; i < INTEGERS.length; i++) header[INTEGERS[i]] = words.integer(i);
  for (let i = 0; i < REALS.length; i++) header[REALS[i]] = words.real(INTEGERS.length + i);
  return header;
}

/** Stores a header as big-endian 32-bit words. Those not given are zero. */
export function storeHeader(header: Partial<PpHeader>, view: DataView, offset: number): void {
  INTEGERS.forEach((name, i) => view.setInt32(offset + 4 * i, header[name] ?? 0));
  REALS.forEach((name, i) =>
    view.setFloat32(offset + 4 * (INTEGERS.length + i), header[name] ?? 0),
  );
}

/** The words of a field's data: 32-bit packing halves those of a 64-bit file. LBLREC counts these. */
export function dataFormat({ lbpack }: PpHeader, format: WordFormat): WordFormat {
  return lbpack % 10 === 2 ? { ...format, size: 4 } : format;
}

/** Whether a real is the field's missing-data indicator, or one of the two that are customary. */
export function isUnset(value: number, { bmdi }: Pick<PpHeader, "bmdi">): boolean {
  const isOwn = bmdi !== 0 && value === bmdi;
  return isOwn || value === -(2 ** 30) || !(Math.abs(value) < 9e29);
}

/** A field's STASH code, such as `m01s03i236`: model, section and item. */
export function stashOf({ lbuser4, lbuser7 }: Pick<PpHeader, "lbuser4" | "lbuser7">): string {
  const pad = (value: number, width: number) => String(Math.max(0, value)).padStart(width, "0");
  return `m${pad(lbuser7, 2)}s${pad(Math.floor(lbuser4 / 1000), 2)}i${pad(lbuser4 % 1000, 3)}`;
}
