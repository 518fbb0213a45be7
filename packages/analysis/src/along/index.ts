export type { AlongOptions } from "./axis";
export { convolve } from "./convolve";
export type { ConvolveOptions } from "./convolve";
export { cumulativeSum } from "./cumulative-sum";
export type { CumulativeSumOptions } from "./cumulative-sum";
export { derivative, difference } from "./differences";
export type { DerivativeOptions, DifferenceOptions } from "./differences";
