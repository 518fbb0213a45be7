// For the model and the analysis. Any release may change it.
export * from "./identity";
export * from "./levels";
export * from "./names";
export * from "./times";
export * from "./winds";
