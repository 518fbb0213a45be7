import type { DataType, DenseArray, StorageOf } from "../dense";
import { createStorage } from "../dtype";
import { rowMajorStride } from "./region";

// A stream needs a few sizes at most. Keeping more would hold on to those that it has left behind.
const MOST_IDLE = 6;

/** Buffers that a job uses again, so that streaming allocates nothing for each field. */
export class BufferPool {
  private readonly lent = new WeakSet<object>();
  private readonly idle: Pick<DenseArray, "dtype" | "data">[] = [];

  /** A row-major array with arbitrary contents. */
  allocate<Type extends DataType>(dtype: Type, shape: readonly number[]): DenseArray<Type> {
    const length = shape.reduce((a, b) => a * b, 1);
    const at = this.idle.findLastIndex((old) => old.dtype === dtype && old.data.length === length);
    const data =
      at < 0 ? createStorage(dtype, length) : (this.idle.splice(at, 1)[0].data as StorageOf[Type]);
    this.lent.add(data);
    return { dtype, data, shape, stride: rowMajorStride(shape), offset: 0 };
  }

  /** Takes an array's buffer back, if it came from here. */
  release({ dtype, data }: DenseArray): void {
    if (!this.lent.delete(data)) return;
    if (this.idle.push({ dtype, data }) > MOST_IDLE) this.idle.shift();
  }
}
