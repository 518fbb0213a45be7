import { BitReader, repeat, signed, unsigned } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import type { Packing } from "./packing";

const layout = {
  bitsPerValue: unsigned(1),
  maxLevelValue: unsigned(2),
  numberOfLevelValues: unsigned(2),
  decimalScaleFactor: signed(1),
  levels: repeat("numberOfLevelValues", { levelValues: unsigned(2) }),
};

/**
 * Template 5.200. A code up to `maxLevelValue` is a level, and level 0 is missing. The higher codes
 * that follow it are the digits, lowest first, of how often it is repeated.
 */
export const runLength: Packing<ValuesOf<typeof layout>> = {
  template: 200,
  packingType: "grid_run_length",
  description: "Run lengths of levels",
  layout,
  precision: ({ bitsPerValue }) => ({ bitsPerValue, dtype: "float32", packingError: 0 }),

  decode({ bitsPerValue: bits, maxLevelValue, decimalScaleFactor, levels }, data, output) {
    const base = 2 ** bits - 1 - maxLevelValue;
    if (bits === 0 || bits > 32 || base < 0 || maxLevelValue > levels.length) {
      const reason = `${maxLevelValue} of ${levels.length} levels cannot be coded in ${bits} bits`;
      throw new GribError("damaged", reason);
    }
    const values = [NaN, ...levels.map((level) => level.levelValues * 10 ** -decimalScaleFactor)];
    const reader = new BitReader(data);
    const end = data.length * 8;
    let filled = 0;
    let level = 0;
    let place = 0;
    while (reader.position + bits <= end) {
      // What is left of the last byte is padding.
      if (filled === output.length && end - reader.position < 8) break;
      const code = reader.read(bits);
      const isLevel = code <= maxLevelValue;
      const run = isLevel ? 1 : (code - maxLevelValue - 1) * place;
      if ((!isLevel && filled === 0) || !(filled + run <= output.length)) {
        throw new GribError("damaged", `the runs do not fit the field's ${output.length} points`);
      }
      if (isLevel) level = code;
      place = isLevel ? 1 : place * base;
      output.fill(values[level], filled, (filled += run));
    }
    if (filled < output.length) {
      throw new GribError("damaged", `the runs cover ${filled} of ${output.length} points`);
    }
  },
};
