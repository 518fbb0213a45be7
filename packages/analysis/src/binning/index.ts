export { binned, histogram } from "./binned";
export type { BinAxis, BinnedOptions, HistogramOptions } from "./binned";
export { digitize, equalBins, uniqueValues } from "./bins";
export type { Bins } from "./bins";
