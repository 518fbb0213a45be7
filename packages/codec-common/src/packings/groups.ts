import { GribError } from "@grib/errors";
import { unpackCodes } from "@grib/kernels";
import { unpackGroups } from "@grib/kernels/groups";
import type { GroupedCodes } from "@grib/kernels/groups";
import { requireBits } from "./bits";
import type { BitReader } from "./bits";
import { checkLinear } from "./linear";
import type { FieldValues } from "./packing";

/** Reads `count` numbers of one width, which start and end on a whole byte. */
export function readList(reader: BitReader, count: number, width: number): Uint32Array {
  if (width > 32)
    throw new GribError("unsupported", `groups are described in ${width} bits, over 32`);
  reader.align();
  const bytes = reader.bytes.subarray(reader.position / 8);
  requireBits(bytes, count * width, `the descriptions of ${count} groups`);
  const list = new Uint32Array(count);
  unpackCodes(bytes, { bits: width }, list);
  reader.position += count * width;
  reader.align();
  return list;
}

/** Refuses a number of groups that the values cannot fill, before room is made for them. */
export function checkGroupCount(groups: number, points: number): void {
  if (groups <= points + 1) return;
  throw new GribError("damaged", `${groups} groups are too many for ${points} points`);
}

/** Decodes values that are packed in groups, once the groups are found to fit the data. */
export function unpackGrouped(codes: GroupedCodes, output: FieldValues): void {
  const { widths, lengths } = codes;
  let values = 0;
  let bits = 0;
  for (let group = 0; group < widths.length; group++) {
    if (widths[group] > 32) {
      throw new GribError(
        "unsupported",
        `a group has ${widths[group]} bits for each value, over 32`,
      );
    }
    values += lengths[group];
    bits += lengths[group] * widths[group];
  }
  if (values !== output.length) {
    throw new GribError("damaged", `the groups hold ${values} values, not ${output.length}`);
  }
  requireBits(codes.bytes, bits, `the ${values} values in groups`);
  checkLinear(codes);
  unpackGroups(codes, output);
}

/** The keys of ECMWF's extended second-order packing, which both editions have. */
export interface SecondOrderKeys {
  readonly numberOfGroups: number;
  readonly widthOfWidths: number;
  readonly widthOfLengths: number;
  readonly widthOfFirstOrderValues: number;
}

/** Reads the first values and the bias of spatial differencing, in ECMWF's form. */
export function readDifferencing(
  reader: BitReader,
  order: number,
): Pick<GroupedCodes, "firstValues" | "bias"> {
  if (order === 0) return { firstValues: [], bias: 0 };
  if (order > 3)
    throw new GribError("damaged", `there is no spatial differencing of order ${order}`);
  const width = reader.read(8);
  if (width > 48) throw new GribError("damaged", `the first values cannot have ${width} bits`);
  const firstValues = Array.from({ length: order }, () => reader.read(width));
  return { firstValues, bias: reader.readSigned(width) };
}

/** Reads the groups of ECMWF's extended second-order packing, which leave out the first values. */
export function readSecondOrderGroups(
  reader: BitReader,
  keys: SecondOrderKeys,
  order: number,
): Pick<GroupedCodes, "widths" | "lengths" | "references" | "bytes"> {
  const list = (first: number, width: number) => {
    const all = new Uint32Array(keys.numberOfGroups + 1).fill(first, 0, 1);
    all.set(readList(reader, keys.numberOfGroups, width), 1);
    return all;
  };
  return {
    widths: list(0, keys.widthOfWidths),
    lengths: list(order, keys.widthOfLengths),
    references: list(0, keys.widthOfFirstOrderValues),
    bytes: reader.bytes.subarray(reader.position / 8),
  };
}
