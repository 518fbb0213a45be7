// What the two editions need to encode a grid and its values. Any release may change it.

export { packCodes } from "@grib/kernels/rounding";
export { chooseSection, statesGrid } from "../grids/choose-section";
export type { SectionCodec } from "../grids/choose-section";
export { splitMissing, toFieldValues } from "../packings/present-values";
export type { PresentValues } from "../packings/present-values";
export { checkPackingOptions, quantise } from "../packings/quantise";
export type { Quantised } from "../packings/quantise";
export { ibmReference, ieeeReference } from "../packings/reference";
