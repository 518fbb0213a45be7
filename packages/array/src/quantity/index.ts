// An entry point of its own, since nothing else in this package needs @grib/units.
export { Quantity } from "./quantity";
export type { QuantityJson } from "./quantity";
