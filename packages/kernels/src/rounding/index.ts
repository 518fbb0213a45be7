export { findRange, roundToCodes } from "./kernel";
export type { Lattice, ValueRange } from "./fallback";
