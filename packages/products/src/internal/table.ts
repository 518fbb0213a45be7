// The table alone, which is all that reading GRIB headers needs.

export { FAMILIES, productOfMars } from "../table/families";
export type { Aggregation, Family, FamilyId, Product, Restarts } from "../table/families";
export { monthlyMethods } from "../table/monthly-methods";
export type { MonthlyDetails } from "../table/monthly-methods";
export { aggregationOfStream } from "../table/streams";
