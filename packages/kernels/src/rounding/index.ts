export { countOnLattice, findRange, packCodes, roundToCodes } from "./kernel";
export type { Lattice, ValueRange } from "./fallback";
