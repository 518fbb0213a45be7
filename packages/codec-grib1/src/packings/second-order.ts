import {
  BitReader,
  checkGroupCount,
  linearOf,
  precisionOf,
  presentInRows,
  readDifferencing,
  readLayout,
  readList,
  readSecondOrderGroups,
  reverseOddRows,
  unpackGrouped,
  unsigned,
} from "@grib/codec-common/internal";
import type { Layout, PackingOutline, Scaling } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { FLAGS, sectionHeader } from "./packing";
import type { Packing } from "./packing";

/** Octet 14. The last four bits are ECMWF's. */
const EXTENDED = {
  matrix: 0x40,
  secondaryBitmap: 0x20,
  differentWidths: 0x10,
  general: 0x08,
  boustrophedonic: 0x04,
  order: 0x03,
} as const;

const classicKeys = {
  ...sectionHeader,
  widthOfFirstOrderValues: unsigned(1),
  N1: unsigned(2),
  extendedFlag: unsigned(1),
  N2: unsigned(2),
  codedNumberOfGroups: unsigned(2),
  numberOfSecondOrderPackedValues: unsigned(2),
  extraValues: unsigned(1),
};
const CLASSIC_OCTETS = 21;

const extendedKeys = {
  ...classicKeys,
  widthOfWidths: unsigned(1),
  widthOfLengths: unsigned(1),
  NL: unsigned(2),
};
const EXTENDED_OCTETS = 25;

function isSecondOrder(flags: number, extended: number): boolean {
  const kind = flags & (FLAGS.spectral | FLAGS.complex);
  return kind === FLAGS.complex && (extended & EXTENDED.matrix) === 0;
}

function countGroups(keys: { codedNumberOfGroups: number; extraValues: number }): number {
  return keys.codedNumberOfGroups + 65536 * keys.extraValues;
}

function outline(packingType: string, layout: Layout, data: Uint8Array, scaling: Scaling) {
  const bitsPerValue = data[10];
  // With differencing that width is of the differences, and says nothing of the values' range.
  const bits = data[13] & EXTENDED.order ? Infinity : bitsPerValue + 1;
  const precision = precisionOf(linearOf(scaling), bits);
  return { packingType, bitsPerValue, layout, ...precision } satisfies PackingOutline;
}

const reorder: Packing["reorder"] = (field, values) => {
  if (field.data[13] & EXTENDED.boustrophedonic) reverseOddRows(field, values);
};

/** The lengths of the groups, from a bitmap in which a set bit starts one. */
function readSecondaryBitmap(reader: BitReader, count: number): Uint32Array {
  const lengths: number[] = [];
  for (let i = 0; i < count; i++) {
    if (reader.read(1) === 1 || i === 0) lengths.push(0);
    lengths[lengths.length - 1]++;
  }
  reader.align();
  return Uint32Array.from(lengths);
}

/** Moves over padding to the octet that a pointer names. Past 65,535 the pointers overflow. */
function skipTo(reader: BitReader, octet: number): void {
  reader.position = Math.max(reader.position, (octet - 1) * 8);
}

/** The WMO's second-order packing, whose groups are rows or are marked in a secondary bitmap. */
export const secondOrder: Packing = {
  packingType: "grid_second_order_general_grib1",
  description: "Second-order packing: general, constant width, or row by row",
  matches: (flags, extended) => isSecondOrder(flags, extended) && !(extended & EXTENDED.general),
  reorder,

  outline(data, scaling) {
    const marked = data[13] & EXTENDED.differentWidths ? "general_grib1" : "constant_width";
    const kind = data[13] & EXTENDED.secondaryBitmap ? marked : "row_by_row";
    return outline(`grid_second_order_${kind}`, classicKeys, data, scaling);
  },

  decode(field, scaling, output) {
    const keys = readLayout(classicKeys, field.data);
    const groups = countGroups(keys);
    checkGroupCount(groups, field.points);
    const reader = new BitReader(field.data, CLASSIC_OCTETS * 8);
    const widths =
      keys.extendedFlag & EXTENDED.differentWidths
        ? readList(reader, groups, 8)
        : new Uint32Array(groups).fill(reader.read(8));
    let lengths =
      keys.extendedFlag & EXTENDED.secondaryBitmap
        ? readSecondaryBitmap(reader, output.length)
        : presentInRows(field);
    // A row that the bitmap empties need not have a group.
    if (lengths.length > groups) lengths = lengths.filter((length) => length > 0);
    if (lengths.length !== groups) {
      throw new GribError(
        "damaged",
        `the values fall into ${lengths.length} groups, not ${groups}`,
      );
    }
    skipTo(reader, keys.N1);
    const references = readList(reader, groups, keys.widthOfFirstOrderValues);
    skipTo(reader, keys.N2);
    const bytes = field.data.subarray(reader.position / 8);
    const differencing = { firstValues: [], bias: 0 };
    const codes = { bytes, references, widths, lengths, ...differencing, ...linearOf(scaling) };
    unpackGrouped(codes, output);
  },
};

/** ECMWF's general extended second-order packing, which lists the lengths of its groups. */
export const secondOrderExtended: Packing = {
  packingType: "grid_second_order",
  description: "Extended second-order packing, with spatial differencing and boustrophedonic rows",
  matches: (flags, extended) =>
    isSecondOrder(flags, extended) &&
    (extended & (EXTENDED.general | EXTENDED.secondaryBitmap)) === EXTENDED.general,
  reorder,

  outline(data, scaling) {
    const suffix = ["_no_SPD", "_SPD1", "", "_SPD3"][data[13] & EXTENDED.order];
    return outline(`grid_second_order${suffix}`, extendedKeys, data, scaling);
  },

  decode(field, scaling, output) {
    const keys = readLayout(extendedKeys, field.data);
    const numberOfGroups = countGroups(keys);
    checkGroupCount(numberOfGroups, field.points);
    const order = keys.extendedFlag & EXTENDED.order;
    const reader = new BitReader(field.data, EXTENDED_OCTETS * 8);
    const differencing = readDifferencing(reader, order);
    const groups = readSecondOrderGroups(reader, { ...keys, numberOfGroups }, order);
    unpackGrouped({ ...groups, ...differencing, ...linearOf(scaling) }, output);
  },
};
