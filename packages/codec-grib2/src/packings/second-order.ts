import {
  BitReader,
  checkGroupCount,
  linearOf,
  linearOrConstant,
  readDifferencing,
  readSecondOrderGroups,
  repeat,
  reverseOddRows,
  unpackGrouped,
  unpackSimple,
  unsigned,
} from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { codePrecision, scalingKeys } from "./packing";
import type { Packing } from "./packing";

const BOUSTROPHEDONIC = 0x80;

const layout = {
  ...scalingKeys,
  widthOfFirstOrderValues: unsigned(1),
  numberOfGroups: unsigned(4),
  numberOfSecondOrderPackedValues: unsigned(4),
  widthOfWidths: unsigned(1),
  widthOfLengths: unsigned(1),
  secondOrderFlags: unsigned(1),
  orderOfSPD: unsigned(1),
  differencing: repeat(({ orderOfSPD }) => (orderOfSPD ? 1 : 0), {
    widthOfSPD: unsigned(1),
  }),
};
/** Where `widthOfSPD` is in section 5. The first values follow it. */
const DIFFERENCING_START = 33;

/** Template 5.50002, local to ECMWF and Météo-France: second-order packing as in edition 1. */
export const secondOrder: Packing<ValuesOf<typeof layout>> = {
  template: 50002,
  packingType: "grid_second_order",
  description: "Extended second-order packing (ECMWF, Météo-France)",
  layout,
  precision: codePrecision,

  decode(keys, data, output, field) {
    if (keys.bitsPerValue === 0) {
      unpackSimple(data, 0, linearOrConstant(keys, 0), output);
      return;
    }
    checkGroupCount(keys.numberOfGroups, field.points);
    const order = keys.orderOfSPD;
    const header = new BitReader(field.representation, DIFFERENCING_START * 8);
    const differencing = readDifferencing(header, order);
    const groups = readSecondOrderGroups(new BitReader(data), keys, order);
    unpackGrouped({ ...groups, ...differencing, ...linearOf(keys) }, output);
  },

  reorder(keys, values, field) {
    if (keys.secondOrderFlags & BOUSTROPHEDONIC) reverseOddRows(field, values);
  },
};
