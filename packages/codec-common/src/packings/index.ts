export { countPresent, expandBitmap, fieldPart, splitMissing } from "./bitmap";
export type { PresentValues } from "./bitmap";
export { BitReader, bitsFor, BitWriter, requireBits } from "./bits";
export {
  checkGroupCount,
  readDifferencing,
  readList,
  readSecondOrderGroups,
  unpackGrouped,
} from "./groups";
export {
  checkLinear,
  linearOf,
  linearOrConstant,
  precisionOf,
  unpackIeee,
  unpackSimple,
} from "./linear";
export type { Linear, Scaling } from "./linear";
export type {
  FieldGeometry,
  FieldValues,
  PackingName,
  PackingOptions,
  PackingOutline,
  PackingResult,
  PackingType,
  Truncation,
} from "./packing";
export { checkPackingOptions, quantise } from "./quantise";
export type { Quantised } from "./quantise";
export { ibmReference, ieeeReference } from "./reference";
export { presentInRows, reverseOddRows } from "./rows";
export { joinSpectral, quantiseSpectral, requireTruncation, spectralParts } from "./spectral";
