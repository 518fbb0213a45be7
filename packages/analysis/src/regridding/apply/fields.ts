import {
  cast,
  copyBlock,
  dense,
  lazy,
  regionShape,
  size,
  transpose,
  viewRegion,
} from "@grib/array";
import type { AnyArray, Context, DenseArray, LazyArray, Plan, Region } from "@grib/array";
import { isFloat, sameShape } from "@grib/array/internal";

/** The storage of floating-point values. */
export type Values = Float32Array | Float64Array;

/** The values of a row-major block of floating-point numbers. */
export function valuesOf({ data, offset, shape }: DenseArray): Values {
  if (data instanceof Float32Array || data instanceof Float64Array) {
    return data.subarray(offset, offset + size(shape));
  }
  throw new TypeError("the input of this operation is made floating-point when it is planned");
}

/** The region on the leading axes alone. */
export function leadingPart({ start, stop }: Region, count: number): Region {
  return { start: start.slice(0, count), stop: stop.slice(0, count) };
}

/** A region of the leading axes, and one of the others, as one region. */
export function joinRegions(leading: Region, trailing: Region): Region {
  return {
    start: [...leading.start, ...trailing.start],
    stop: [...leading.stop, ...trailing.stop],
  };
}

/** The result of an operation that makes whole fields, of which a region may want only part. */
export class FieldWriter {
  readonly result: DenseArray<"float32" | "float64">;
  private readonly part: Region;
  private readonly whole?: DenseArray<"float32" | "float64">;
  private written = 0;

  constructor(
    plan: Plan,
    region: Region,
    { context, leadingAxes }: { context: Context; leadingAxes: number },
  ) {
    const dtype = plan.dtype === "float32" ? "float32" : "float64";
    const fieldShape = plan.shape.slice(leadingAxes);
    this.result = context.allocate(dtype, regionShape(region));
    this.part = { start: region.start.slice(leadingAxes), stop: region.stop.slice(leadingAxes) };
    if (!sameShape(regionShape(this.part), fieldShape))
      this.whole = context.allocate(dtype, fieldShape);
  }

  /** Where to put the whole of the next field, before calling `finish`. */
  next(): Values {
    return this.whole?.data ?? this.slot();
  }

  /** Keeps what the region wants of the field. */
  finish(): void {
    if (this.whole)
      copyBlock(viewRegion(this.whole, this.part), dense(this.slot(), regionShape(this.part)));
    this.written++;
  }

  private slot(): Values {
    const count = size(regionShape(this.part));
    return this.result.data.subarray(this.written * count, (this.written + 1) * count);
  }
}

/** An array with some axes moved to the end, in the order given, and floating-point values. */
export function withTrailingAxes(array: AnyArray, axes: readonly number[]): LazyArray {
  const order = [...array.shape.keys()].filter((axis) => !axes.includes(axis)).concat(axes);
  const moved = order.every((axis, at) => axis === at)
    ? lazy(array)
    : transpose(lazy(array), order);
  return isFloat(moved.dtype) ? moved : cast(moved, "float64");
}
