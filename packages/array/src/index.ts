export * from "./plan";
export * from "./reduce";

export type { ChunkSizes } from "./chunks";
export { contiguous, copyBlock, viewRegion } from "./copy";
export type { DataType, DenseArray, StorageOf } from "./dense";
export { bytesPerElement, createStorage, isFloat, promoteTypes } from "./dtype";
export { inMemory, isDense, isLazy, lazy, LazyArray, persist, read, rechunk } from "./lazy";
export type { AnyArray, KindOf, SameKind } from "./lazy";
export { arrayOperations } from "./operations";
export { broadcastShapes, formatShape, positions, sameShape, size } from "./shape";
export { fromChunks, fromOperation, readByChunks } from "./source";
export type { ArrayLayout, Chunk } from "./source";
export { dense, elementAt, toFloat64, toNested, toScalars } from "./values";
export type { DenseInput, Nested, Scalar, Strided, TypedArray } from "./values";

export { broadcastTo } from "./structure/broadcast";
export { concatenate, stack } from "./structure/concatenate";
export { index } from "./structure/indexing";
export { expandDims, flatten, reshape, squeeze } from "./structure/reshape";
export { selectedPositions } from "./structure/selector";
export type { IndexOptions, Selector, Slice } from "./structure/selector";
export { swapAxes, transpose } from "./structure/transpose";

export { cast, linear } from "./elementwise/cast";
