import { bitsFor, BitWriter } from "@grib/codec-common/internal";
import type { PresentValues } from "@grib/codec-common/internal/encoding";
import { quantiseField } from "../packing";
import type { Encoded, PackRequest } from "../packing";
import { MAX_BITS } from "./layout";
import type { ComplexKeys } from "./layout";

/** Groups are whole multiples of this many values, but for the last. */
const UNIT = 4;
const LENGTH_BITS = 6;
/** Code table 5.4. */
const GENERAL_SPLITTING = 1;

interface Differences {
  readonly order: number;
  readonly bias: number;
  /** The differences less the bias, with zeros in the places of the first values. */
  readonly values: Float64Array;
  readonly largest: number;
  /** Grows with the bits that the differences will take. */
  readonly roughness: number;
}

interface Group {
  length: number;
  lowest: number;
  highest: number;
}

function differences(codes: ArrayLike<number>, order: number): Differences {
  const values = new Float64Array(codes.length);
  let bias = codes.length > order ? Infinity : 0;
  let highest = -bias;
  let roughness = 0;
  for (let i = order; i < codes.length; i++) {
    const value = codes[i] - (order === 1 ? codes[i - 1] : 2 * codes[i - 1] - codes[i - 2]);
    values[i] = value;
    if (value < bias) bias = value;
    if (value > highest) highest = value;
    roughness += 32 - Math.clz32(Math.abs(value));
  }
  for (let i = order; i < codes.length; i++) values[i] -= bias;
  return { order, bias, values, largest: highest - bias, roughness };
}

/** The order that packs best, among those that fit the 32-bit integers of other readers. */
function chooseDifferences(codes: Uint32Array | Float64Array): Differences {
  const firstFit = codes.subarray(0, 2).every((code) => code < 2 ** 31);
  const candidates = (codes.length > 2 ? [2, 1] : [1])
    .map((order) => differences(codes, order))
    .filter(({ bias, largest }) => firstFit && Math.max(largest, Math.abs(bias)) < 2 ** 31)
    .sort((a, b) => a.roughness - b.roughness);
  if (candidates.length > 0) return candidates[0];
  const values = Float64Array.from(codes);
  return { order: 0, bias: 0, values, largest: 2 ** 32 - 1, roughness: Infinity };
}

/** Adds each unit of values to the group before it, where that takes fewer bits than a new one. */
function splitGroups(values: Float64Array, descriptionBits: number): Group[] {
  const groups: Group[] = [];
  let group: Group | undefined;
  for (let start = 0; start < values.length; start += UNIT) {
    const length = Math.min(UNIT, values.length - start);
    let lowest = values[start];
    let highest = lowest;
    for (let i = start + 1; i < start + length; i++) {
      lowest = Math.min(lowest, values[i]);
      highest = Math.max(highest, values[i]);
    }
    if (group && group.length < UNIT << LENGTH_BITS) {
      const range = Math.max(highest, group.highest) - Math.min(lowest, group.lowest);
      const apart =
        group.length * bitsFor(group.highest - group.lowest) + length * bitsFor(highest - lowest);
      if ((group.length + length) * bitsFor(range) <= apart + descriptionBits) {
        group.length += length;
        group.lowest = Math.min(lowest, group.lowest);
        group.highest = Math.max(highest, group.highest);
        continue;
      }
    }
    groups.push((group = { length, lowest, highest }));
  }
  return groups;
}

/** Writes data template 7.3, or 7.2 where differences of the codes would overflow. */
export function encodeComplex(field: PresentValues, request: PackRequest): Encoded<ComplexKeys> {
  const quantised = quantiseField(field, request, MAX_BITS);
  const { codes, packingError } = quantised;
  const { order, bias, values, largest } = chooseDifferences(codes);
  const groups = splitGroups(values, bitsFor(largest) + LENGTH_BITS);
  const widths = groups.map(({ lowest, highest }) => bitsFor(highest - lowest));
  const widthBits = bitsFor(widths.reduce((a, b) => Math.max(a, b), 1));
  // Tools show this as the field's width, and some take a field without it for a constant.
  const highestReference = groups.reduce((most, { lowest }) => Math.max(most, lowest), 0);
  const bitsPerValue = Math.max(quantised.bitsPerValue, bitsFor(highestReference), 1);
  const octets = Math.min(4, Math.ceil((Math.max(bitsPerValue, bitsFor(Math.abs(bias))) + 1) / 8));

  const writer = new BitWriter(codes.length);
  if (order > 0 && codes.length > 0) {
    writer.writeAll(codes.subarray(0, order), 8 * octets);
    writer.write(bias < 0 ? 1 : 0, 1);
    writer.write(Math.abs(bias), 8 * octets - 1);
  }
  const references = groups.map(({ lowest }) => lowest);
  const lengths = groups.map(({ length }) => Math.ceil(length / UNIT) - 1);
  writer
    .writeAll(references, bitsPerValue)
    .writeAll(widths, widthBits)
    .writeAll(lengths, LENGTH_BITS);
  let index = 0;
  groups.forEach(({ length, lowest }, group) => {
    for (let i = 0; i < length; i++) writer.write(values[index++] - lowest, widths[group]);
  });

  const keys = {
    ...quantised,
    bitsPerValue,
    groupSplittingMethodUsed: GENERAL_SPLITTING,
    missingValueManagementUsed: 0,
    primaryMissingValueSubstitute: 2 ** 32 - 1,
    secondaryMissingValueSubstitute: 2 ** 32 - 1,
    numberOfGroupsOfDataValues: groups.length,
    referenceForGroupWidths: 0,
    numberOfBitsUsedForTheGroupWidths: widthBits,
    referenceForGroupLengths: UNIT,
    lengthIncrementForTheGroupLengths: UNIT,
    trueLengthOfLastGroup: groups.at(-1)?.length ?? 0,
    numberOfBitsForScaledGroupLengths: LENGTH_BITS,
    orderOfSpatialDifferencing: order,
    numberOfOctetsExtraDescriptors: octets,
  };
  return { keys, data: writer.finish(), bitsPerValue, packingError, template: order > 0 ? 3 : 2 };
}
