import {
  BitReader,
  checkGroupCount,
  linearOf,
  linearOrConstant,
  presentInRows,
  readList,
  unpackGrouped,
  unpackSimple,
} from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import { GribError } from "@grib/errors";
import type { PackedField } from "../packing";
import type { ComplexKeys } from "./layout";

/** Code table 5.4. */
const ROW_BY_ROW = 0;

function readLengths(reader: BitReader, keys: ComplexKeys, field: PackedField): Uint32Array {
  const groups = keys.numberOfGroupsOfDataValues;
  const { referenceForGroupLengths: least, numberOfBitsForScaledGroupLengths: bits } = keys;
  if (keys.groupSplittingMethodUsed === ROW_BY_ROW && least === 0 && bits === 0 && groups > 1) {
    const rows = presentInRows(field);
    if (rows.length === groups) return rows;
    throw new GribError("damaged", `${groups} groups cannot be the grid's ${rows.length} rows`);
  }
  const lengths = readList(reader, groups, bits);
  const increment = keys.lengthIncrementForTheGroupLengths;
  for (let i = 0; i < groups; i++)
    lengths[i] = Math.min(least + lengths[i] * increment, 2 ** 32 - 1);
  lengths[groups - 1] = keys.trueLengthOfLastGroup;
  return lengths;
}

/**
 * Whether a field is one constant. No bits for each value do not say so here: they are only the
 * width of the groups' reference values.
 */
function isConstant(keys: ComplexKeys, data: Uint8Array): boolean {
  if (keys.numberOfGroupsOfDataValues === 0) return keys.bitsPerValue === 0 || data.length === 0;
  const hasCodes = keys.bitsPerValue > 0 || keys.referenceForGroupWidths > 0;
  return data.length === 0 && !hasCodes && keys.missingValueManagementUsed === 0;
}

/** Decodes data templates 7.2 and 7.3. */
export function decodeComplex(
  keys: ComplexKeys,
  data: Uint8Array,
  output: FieldValues,
  field: PackedField,
): void {
  if (isConstant(keys, data)) {
    unpackSimple(data, 0, linearOrConstant(keys, 0), output);
    return;
  }
  const { orderOfSpatialDifferencing: order = 0, numberOfOctetsExtraDescriptors: octets = 0 } =
    keys;
  const { missingValueManagementUsed: kinds, numberOfGroupsOfDataValues: groups } = keys;
  if (order > 2) throw new GribError("unsupported", `spatial differencing of order ${order}`);
  if (kinds > 2) throw new GribError("unsupported", `missing value management ${kinds}`);
  if (order > 0 && octets > 6) {
    throw new GribError("damaged", `the first values cannot have ${octets} octets each`);
  }
  checkGroupCount(groups, field.points);

  const reader = new BitReader(data);
  const firstValues = Array.from({ length: order }, () => reader.read(8 * octets));
  const bias = order > 0 ? reader.readSigned(8 * octets) : 0;
  const references = readList(reader, groups, keys.bitsPerValue);
  const widths = readList(reader, groups, keys.numberOfBitsUsedForTheGroupWidths);
  for (let i = 0; i < groups; i++)
    widths[i] = Math.min(widths[i] + keys.referenceForGroupWidths, 255);
  const lengths = readLengths(reader, keys, field);
  const bytes = data.subarray(reader.position / 8);
  const missing = { kinds, referenceBits: keys.bitsPerValue };
  const codes = { bytes, references, widths, lengths, firstValues, bias, missing };
  unpackGrouped({ ...codes, ...linearOf(keys) }, output);
}
