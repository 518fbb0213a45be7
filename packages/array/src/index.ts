export * from "./plan";
export * from "./reduce";

export { cached } from "./cache";
export type { ChunkSizes } from "./chunks";
export { contiguous, copyBlock, viewRegion } from "./copy";
export { full, sequence } from "./create";
export type { DataType, DenseArray, StorageOf } from "./dense";
export { bytesPerElement } from "./dtype";
export { equals, findDifference, sameValues } from "./equality";
export type { EqualityOptions } from "./equality";
export { fromJson, toJson } from "./json";
export type { ArrayJson } from "./json";
export { inMemory, isDense, isLazy, lazy, LazyArray, persist, read, rechunk } from "./lazy";
export type { AnyArray, KindOf, SameKind } from "./lazy";
export { arrayOperations } from "./operations";
export {
  allTrue,
  anyTrue,
  countMissing,
  countValid,
  readBlocks,
  unique,
  validValues,
} from "./scan";
export type { Block } from "./scan";
export { positions, size } from "./shape";
export { fromChunks, fromOperation, readByChunks } from "./source";
export type { ArrayLayout, Chunk } from "./source";
export type { CompressedRows, SparseArray } from "./sparse/forms";
export { fromSparse } from "./sparse/from-sparse";
export { toCompressedRows, toSparse } from "./sparse/to-sparse";
export { dense, elementAt, toFloat64, toNested, toScalars } from "./values";
export type { DenseInput, Nested, Scalar, Strided, TypedArray } from "./values";

export { assign } from "./structure/assign";
export type { AssignOptions } from "./structure/assign";
export { broadcastTo } from "./structure/broadcast";
export { concatenate, stack } from "./structure/concatenate";
export { index } from "./structure/indexing";
export { halo, pad } from "./structure/margins";
export type { HaloOptions, PadOptions, Tripolar, Widths } from "./structure/margins";
export { flip, outerProduct, roll } from "./structure/rearrange";
export { expandDims, flatten, reshape, squeeze } from "./structure/reshape";
export type { IndexOptions, Selector, Slice } from "./structure/selector";
export { swapAxes, transpose } from "./structure/transpose";

export { mapAlongAxis } from "./elementwise/along-axis";
export type { AlongAxisOptions } from "./elementwise/along-axis";
export { elementwise } from "./elementwise/apply";
export { cast, linear } from "./elementwise/cast";
export type { ElementwiseName } from "./elementwise/functions";
export { mapBlocks, mapElements } from "./elementwise/map";
export type { MapOptions } from "./elementwise/map";
export {
  clip,
  filled,
  invertBits,
  isClose,
  isMissing,
  maskInvalid,
  maskOutside,
  maskValues,
  maskWhere,
  round,
  where,
} from "./elementwise/masks";
export type { Tolerance, ValueRange } from "./elementwise/masks";
export type { Operand, ResultOf } from "./elementwise/operands";

export * from "./deprecated";
