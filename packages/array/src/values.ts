import { GribError } from "@grib/errors";
import { allocate, contiguous, wrap } from "./copy";
import type { DataType, DenseArray, StorageOf } from "./dense";
import { type Elements, integerRange, isBig, isFloat, type Stored, typeOfStorage } from "./dtype";
import { checkShape, formatShape, size } from "./shape";

/** One element as a user sees it. `null` is a missing value, as is NaN among floats. */
export type Scalar = number | bigint | boolean | string | null;

/** A typed array of any element type. */
export type TypedArray = Exclude<StorageOf[DataType], string[]>;

/** A value, or lists of them nested to any depth. */
export type Nested = Scalar | TypedArray | readonly Nested[];

/** What `ndarray` makes, or anything else laid out like it. */
export interface Strided {
  readonly data: TypedArray | readonly Scalar[];
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  readonly offset: number;
}

/** Anything that `dense` turns into an array. */
export type DenseInput = Nested | DenseArray | Strided;

/** The element type that a kind of storage stands for. */
export type TypeOf<Data> = { [T in DataType]: Data extends StorageOf[T] ? T : never }[Exclude<
  DataType,
  "bool"
>];

/**
 * An array in memory. Typed arrays and `ndarray`s are shared, not copied. Plain numbers become
 * float64, bigints int64, and `null` a missing value.
 *
 * @example dense([[1, 2], [3, null]]); dense(new Float32Array(6), [2, 3]); dense([1], [1], "int8")
 */
export function dense<Data extends TypedArray>(
  data: Data,
  shape?: readonly number[],
): DenseArray<TypeOf<Data>>;
export function dense<Type extends DataType = DataType>(
  data: DenseInput,
  shape?: readonly number[],
  dtype?: Type,
): DenseArray<Type>;
export function dense(data: DenseInput, shape?: readonly number[], dtype?: DataType): DenseArray {
  let array: DenseArray;
  if (ArrayBuffer.isView(data)) array = wrap(typeOfStorage(data), data, [data.length]);
  else if (data !== null && typeof data === "object" && "stride" in data) array = adopt(data);
  else array = fromNested(data, dtype);

  if (dtype !== undefined && dtype !== array.dtype) {
    array = fromScalars(toScalars(array), array.shape, dtype);
  }
  if (!shape) return array;
  checkShape(shape);
  if (size(shape) !== size(array.shape)) {
    const reason = `${size(array.shape)} values do not fill the shape ${formatShape(shape)}`;
    throw new GribError("inconsistent", reason);
  }
  const flat = contiguous(array);
  return wrap(flat.dtype, flat.data, [...shape], flat.mask);
}

function adopt(input: Strided | DenseArray): DenseArray {
  const { data, shape, stride, offset } = input;
  checkShape(shape);
  const reach = (sign: number): number =>
    shape.reduce((at, n, axis) => at + sign * Math.max(0, sign * stride[axis] * (n - 1)), offset);
  if (size(shape) > 0 && !(reach(-1) >= 0 && reach(1) < data.length)) {
    const reason = `the shape ${formatShape(shape)}, stride ${formatShape(stride)} and offset ${offset} reach outside the ${data.length} stored values`;
    throw new GribError("inconsistent", reason);
  }
  if ("dtype" in input && input.dtype === "string" && Array.isArray(data)) return input;
  const stored = ArrayBuffer.isView(data) ? dense(data) : fromNested(data);
  if ("dtype" in input) {
    const storedAs = input.dtype === "bool" ? "uint8" : input.dtype;
    // An ndarray has a `dtype` too, but on its prototype, and with other names.
    if (Object.hasOwn(input, "dtype") && storedAs === stored.dtype) return input;
  }
  return { ...stored, shape: [...shape], stride: [...stride], offset };
}

function isList(value: Nested | undefined): value is TypedArray | readonly Nested[] {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function fromNested(nested: Nested, dtype?: DataType): DenseArray {
  const shape: number[] = [];
  for (let level = nested; isList(level); level = level[0]) shape.push(level.length);
  const values: Scalar[] = [];
  const visit = (item: Nested, depth: number): void => {
    if (depth === shape.length && !isList(item)) values.push(item);
    else if (isList(item) && item.length === shape[depth]) {
      for (const each of item) visit(each, depth + 1);
    } else {
      const reason = `the lists are ragged: not all fit the shape ${formatShape(shape)} of the first`;
      throw new GribError("inconsistent", reason);
    }
  };
  visit(nested, 0);
  return fromScalars(values, shape, dtype ?? inferType(values));
}

function inferType(values: readonly Scalar[]): DataType {
  const first = values.find((value) => value !== null);
  if (typeof first === "string") return "string";
  if (typeof first === "boolean") return "bool";
  if (typeof first !== "bigint") return "float64";
  return values.some((value) => typeof value === "bigint" && value >= 1n << 63n)
    ? "uint64"
    : "int64";
}

/** A row-major array of the given values. One that the type cannot hold is an error. */
export function fromScalars<Type extends DataType>(
  values: ArrayLike<Scalar>,
  shape: readonly number[],
  dtype: Type,
): DenseArray<Type> {
  const array = allocate(dtype, shape);
  const data: Elements = array.data;
  const store = storer(dtype);
  let mask: Uint8Array | undefined;
  for (let at = 0; at < data.length; at++) {
    const stored = store(values[at]);
    if (stored !== undefined) data[at] = stored;
    else (mask ??= new Uint8Array(data.length))[at] = 1;
  }
  return mask ? { ...array, mask } : array;
}

/** Makes the function that turns a value into its stored form, or `undefined` if it is masked. */
export function storer(dtype: DataType): (value: Scalar) => Stored | undefined {
  const throwUnfitValue = (value: unknown): never => {
    const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
    throw new GribError("invalid-argument", `an array of ${dtype} cannot hold ${shown}`);
  };
  if (dtype === "string") {
    return (value) =>
      typeof value === "string" ? value : value === null ? undefined : throwUnfitValue(value);
  }
  const numeric = (value: Scalar): number | bigint => {
    if (typeof value === "number" || typeof value === "bigint") return value;
    return typeof value === "boolean"
      ? Number(value)
      : value === null
        ? NaN
        : throwUnfitValue(value);
  };
  if (isFloat(dtype)) return (value) => Number(numeric(value));
  const [least, most] = integerRange(dtype);
  const convert = isBig(dtype) ? BigInt : Number;
  return (given) => {
    const value = numeric(given);
    if (Number.isNaN(value)) return undefined;
    const whole = typeof value === "bigint" || Number.isInteger(value);
    return whole && value >= least && value <= most ? convert(value) : throwUnfitValue(value);
  };
}

/** The element at a place in storage, as a user sees it. */
export function scalarAt({ dtype, data, mask }: DenseArray, at: number): Scalar {
  if (mask?.[at]) return null;
  return dtype === "bool" ? data[at] !== 0 : data[at];
}

/** The values as a flat list in row-major order. Masked ones are `null`; NaN stays NaN. */
export function toScalars(array: DenseArray): Scalar[] {
  const flat = contiguous(array);
  return Array.from({ length: flat.data.length }, (_, at) => scalarAt(flat, at));
}

/** The values as nested lists, or as one value for a 0-d array. Masked ones are `null`. */
export function toNested(array: DenseArray): Nested {
  const build = (axis: number, at: number): Nested =>
    axis === array.shape.length
      ? scalarAt(array, at)
      : Array.from({ length: array.shape[axis] }, (_, k) =>
          build(axis + 1, at + k * array.stride[axis]),
        );
  return build(0, array.offset);
}

/** The values in row-major order, with NaN for missing ones. It may share the array's storage. */
export function toFloat64(array: DenseArray): Float64Array {
  const { data, mask } = contiguous(array);
  if (Array.isArray(data)) throw new GribError("mismatch", "the array holds text, not numbers");
  if (data instanceof Float64Array) return data;
  const values =
    data instanceof BigInt64Array || data instanceof BigUint64Array
      ? Float64Array.from(data, Number)
      : new Float64Array(data);
  if (mask) for (let at = 0; at < values.length; at++) if (mask[at]) values[at] = NaN;
  return values;
}

/** One element. Negative positions count back from the end. */
export function elementAt(array: DenseArray, position: readonly number[] = []): Scalar {
  const { shape, stride } = array;
  const inside = (at: number, axis: number): boolean =>
    Number.isInteger(at) && at >= -shape[axis] && at < shape[axis];
  if (position.length !== shape.length || !position.every(inside)) {
    const reason = `there is no element ${formatShape(position)} in the shape ${formatShape(shape)}`;
    throw new GribError("invalid-argument", reason);
  }
  const steps = position.map((at, axis) => (at < 0 ? at + shape[axis] : at) * stride[axis]);
  return scalarAt(
    array,
    steps.reduce((sum, step) => sum + step, array.offset),
  );
}
