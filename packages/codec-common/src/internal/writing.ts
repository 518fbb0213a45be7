// What the two editions need to write cubes. Any release may change it.

export { FRAGMENTS } from "../meaning/fragments/list";
export { THRESHOLD } from "../meaning/fragments/probability";
export { missingRanges } from "../meaning/fragments/ranges";
export type { MarsKeys } from "../writing/mars-labels";
export type { Warn } from "../writing/options";
export type { CubeProduct } from "../writing/product";
export { fitsForm, valueForm } from "../writing/value-form";
export type { ValueForm } from "../writing/value-form";
export { writeGrib } from "../writing/write";
export type { CubeEncoder } from "../writing/cube-writer";
