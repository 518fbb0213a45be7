import type { DataType, DenseArray, StorageOf } from "../dense";
import { createStorage } from "../dtype";
import { rowMajorStride } from "./region";

// A stream needs a few sizes at most. Keeping more would hold on to those that it has left behind.
const MOST_IDLE = 6;
/** From this length on, a longer buffer is used again for a shorter array. */
const LONG = 2 ** 24;

/** Buffers that a job uses again, so that streaming allocates nothing for each field. */
export class BufferPool {
  private readonly lent = new WeakMap<object, DenseArray["data"]>();
  private readonly idle: Pick<DenseArray, "dtype" | "data">[] = [];

  /** A row-major array with arbitrary contents. */
  allocate<Type extends DataType>(dtype: Type, shape: readonly number[]): DenseArray<Type> {
    const length = shape.reduce((a, b) => a * b, 1);
    const fits = ({ data }: Pick<DenseArray, "data">): boolean =>
      data.length === length || (length >= LONG && data.length > length && dtype !== "string");
    const at = this.idle.findLastIndex((old) => old.dtype === dtype && fits(old));
    const whole = at < 0 ? createStorage(dtype, length) : this.idle.splice(at, 1)[0].data;
    const isExact = Array.isArray(whole) || whole.length === length;
    const data = (isExact ? whole : whole.subarray(0, length)) as StorageOf[Type];
    this.lent.set(data, whole);
    return { dtype, data, shape, stride: rowMajorStride(shape), offset: 0 };
  }

  /** Takes an array's buffer back, if it came from here. */
  release({ dtype, data }: DenseArray): void {
    const whole = this.lent.get(data);
    if (!whole) return;
    this.lent.delete(data);
    if (this.idle.push({ dtype, data: whole }) > MOST_IDLE) this.idle.shift();
  }
}
