// Released names that are no longer part of the everyday API. They keep working.
export {
  /** @deprecated Internal to the @grib packages. */
  bandRegions,
  /** @deprecated Internal to the @grib packages. */
  checkStorageChunks,
  /** @deprecated Internal to the @grib packages. */
  chunkAt,
  /** @deprecated Internal to the @grib packages. */
  chunkEdges,
  /** @deprecated Internal to the @grib packages. */
  containsRegion,
  /** @deprecated Internal to the @grib packages. */
  createStorage,
  /** @deprecated Internal to the @grib packages. */
  type DescribedPlan,
  /** @deprecated Internal to the @grib packages. */
  describePlan,
  /** @deprecated Internal to the @grib packages. */
  formatShape,
  /** @deprecated Internal to the @grib packages. */
  growChunks,
  /** @deprecated Internal to the @grib packages. */
  intersectRegions,
  /** @deprecated Internal to the @grib packages. */
  isFloat,
  /** @deprecated Internal to the @grib packages. */
  keepChunk,
  /** @deprecated Internal to the @grib packages. */
  promoteTypes,
  /** @deprecated Internal to the @grib packages. */
  regularChunks,
  /** @deprecated Internal to the @grib packages. */
  type ReviveOptions,
  /** @deprecated Internal to the @grib packages. */
  revivePlan,
  /** @deprecated Internal to the @grib packages. */
  rowMajorStride,
  /** @deprecated Internal to the @grib packages. */
  sameShape,
  /** @deprecated Internal to the @grib packages. */
  slabsOf,
  /** @deprecated Internal to the @grib packages. */
  slabTasks,
  /** @deprecated Internal to the @grib packages. */
  splitTask,
  /** @deprecated Internal to the @grib packages. */
  storageChunks,
  /** @deprecated Internal to the @grib packages. */
  storageChunksFor,
  /** @deprecated Internal to the @grib packages. */
  storageRegions,
  /** @deprecated Internal to the @grib packages. */
  taskCost,
  /** @deprecated Internal to the @grib packages. */
  withRange,
} from "./internal";
export {
  /** @deprecated Import it from `@grib/array/quantity`. */
  Quantity,
  /** @deprecated Import it from `@grib/array/quantity`. */
  type QuantityJson,
} from "./quantity";
