export { countPresent, expandBitmap, fieldPart, splitMissing } from "./bitmap";
export type { PresentValues } from "./bitmap";
export { BitReader, bitsFor, BitWriter, requireBits } from "./bits";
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
