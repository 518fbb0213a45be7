import { unsigned } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { simpleKeys } from "../packing";

/** Template 5.2. */
export const complexLayout = {
  ...simpleKeys,
  groupSplittingMethodUsed: unsigned(1, "5.4"),
  missingValueManagementUsed: unsigned(1, "5.5"),
  primaryMissingValueSubstitute: unsigned(4),
  secondaryMissingValueSubstitute: unsigned(4),
  numberOfGroupsOfDataValues: unsigned(4),
  referenceForGroupWidths: unsigned(1),
  numberOfBitsUsedForTheGroupWidths: unsigned(1),
  referenceForGroupLengths: unsigned(4),
  lengthIncrementForTheGroupLengths: unsigned(1),
  trueLengthOfLastGroup: unsigned(4),
  numberOfBitsForScaledGroupLengths: unsigned(1),
};

/** Template 5.3. */
export const differencingLayout = {
  ...complexLayout,
  orderOfSpatialDifferencing: unsigned(1, "5.6"),
  numberOfOctetsExtraDescriptors: unsigned(1),
};

/** The values of either template. */
export type ComplexKeys = ValuesOf<typeof complexLayout> &
  Partial<ValuesOf<typeof differencingLayout>>;

/** The widest code that is written. */
export const MAX_BITS = 32;
