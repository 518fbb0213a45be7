export { interpretProducts } from "./converted/interpret";
export type { InterpretOptions } from "./converted/variable";
export { describeCover } from "./describe";
export type { ProductOptions } from "./options";
export { productOf } from "./reading";
export { FAMILIES } from "./table/families";
export type { Aggregation, Family, FamilyId, Product, Restarts } from "./table/families";
