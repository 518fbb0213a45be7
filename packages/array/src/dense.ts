/** The storage of each element type. Booleans are stored as 0 and 1. */
export interface StorageOf {
  float32: Float32Array;
  float64: Float64Array;
  int8: Int8Array;
  int16: Int16Array;
  int32: Int32Array;
  int64: BigInt64Array;
  uint8: Uint8Array;
  uint16: Uint16Array;
  uint32: Uint32Array;
  uint64: BigUint64Array;
  bool: Uint8Array;
  string: string[];
}

/** The type of an array's elements. */
export type DataType = keyof StorageOf;

/** An array in memory, in the form that `ndarray` uses. Treat it as immutable. */
export interface DenseArray<Type extends DataType = DataType> {
  readonly dtype: Type;
  readonly data: StorageOf[Type];
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  readonly offset: number;
  /** 1 where a value is missing, indexed like `data`. Floating-point arrays use NaN and have none. */
  readonly mask?: Uint8Array;
}
