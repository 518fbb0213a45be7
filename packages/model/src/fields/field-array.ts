import { copyBlock, dense, LazyArray, regionShape, size, viewRegion } from "@grib/array";
import type { Context, DenseArray, Operation, PackedRun, Plan, Region } from "@grib/array";
import { rowMajorStride } from "@grib/array/internal";
import { locate } from "@grib/errors";
import { unpackLinear } from "@grib/kernels";
import { forEachRange } from "./byte-ranges";
import type { ByteRange } from "./byte-ranges";
import type { Field } from "./field";
import { fieldTable } from "./field-table";
import type { FieldTable } from "./field-table";

type Values = Float32Array | Float64Array;

const FEW_VALUES = 32;
/** Ranges are made so many at a time, so that they are garbage before they are worth moving. */
const RANGES_AT_ONCE = 512;

/** The part of every field that a region takes. */
interface Window {
  readonly fieldShape: readonly number[];
  readonly region: Region;
  readonly count: number;
  /** The stretch of the field's values from the window's first to its last. */
  readonly first: number;
  readonly length: number;
}

function windowOf({ shape, parameters: { leadingAxes } }: Plan<FieldTable>, whole: Region): Window {
  const fieldShape = shape.slice(leadingAxes);
  const region = { start: whole.start.slice(leadingAxes), stop: whole.stop.slice(leadingAxes) };
  const stride = rowMajorStride(fieldShape);
  const first = region.start.reduce((sum, at, axis) => sum + at * stride[axis], 0);
  const last = region.stop.reduce((sum, at, axis) => sum + (at - 1) * stride[axis], 0);
  return { fieldShape, region, count: size(regionShape(region)), first, length: last + 1 - first };
}

/** The table's rows that a region takes, in row-major order. */
function rowsOf({ shape, parameters }: Plan<FieldTable>, { start, stop }: Region): number[] {
  let rows = [0];
  for (let axis = 0; axis < parameters.leadingAxes; axis++) {
    const deeper = new Array<number>(rows.length * (stop[axis] - start[axis]));
    let filled = 0;
    for (const row of rows) {
      for (let at = start[axis]; at < stop[axis]; at++) deeper[filled++] = row * shape[axis] + at;
    }
    rows = deeper;
  }
  return rows;
}

function runOf(table: FieldTable, row: number, first: number): PackedRun | undefined {
  if (Number.isNaN(table.codes[row])) return undefined;
  const bits = table.bits[row];
  return {
    source: table.sources[table.source[row]],
    offset: table.codes[row] + Math.floor((first * bits) / 8),
    bitOffset: (first * bits) % 8,
    bits,
    reference: table.reference[row],
    scale: table.scale[row],
  };
}

/** The bytes that a window needs: a stretch of the codes where they allow it, else the record. */
function rangeOf(table: FieldTable, row: number, window: Window): ByteRange & { run?: PackedRun } {
  const source = table.sources[table.source[row]];
  const run = runOf(table, row, window.first);
  if (!run) return { source, offset: table.offset[row], length: table.length[row] };
  const length = Math.ceil((run.bitOffset + window.length * run.bits) / 8);
  return { source, offset: run.offset, length, run };
}

async function readFields(
  plan: Plan<FieldTable>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const table = plan.parameters;
  const block = context.allocate(
    plan.dtype === "float32" ? "float32" : "float64",
    regionShape(region),
  );
  if (block.data.length === 0) return block;
  const window = windowOf(plan, region);
  const { count, first, length } = window;
  const fieldSize = size(window.fieldShape);
  const rows = rowsOf(plan, region);
  let scratch: DenseArray<"float32" | "float64"> | undefined;
  const wholeField = () => (scratch ??= context.allocate(block.dtype, window.fieldShape));
  const cutOut = (output: Values) =>
    copyBlock(viewRegion(wholeField(), window.region), dense(output, regionShape(window.region)));

  async function decode(record: Uint8Array, row: number, output: Values): Promise<void> {
    try {
      const target = count === fieldSize ? output : wholeField().data;
      const decoder = table.decoders[table.decoder[row]];
      await decoder.decode(record, table.part[row], target, table.settings?.[row]);
    } catch (error) {
      const file = table.sources[table.source[row]].name;
      throw locate(error, { file, field: table.number[row], offset: table.offset[row] });
    }
    if (count !== fieldSize) cutOut(output);
    await context.checkpoint();
  }

  // For a few values, making a view of the block takes longer than unpacking them.
  const few = length === count && count <= FEW_VALUES ? new Float64Array(count) : undefined;
  function place(bytes: Uint8Array, index: number, run?: PackedRun): void | Promise<void> {
    context.advance(count);
    if (run && few) {
      unpackLinear(bytes, run, few);
      for (let i = 0; i < count; i++) block.data[index * count + i] = few[i];
      return index % 1024 === 1023 ? context.checkpoint() : undefined;
    }
    const output = block.data.subarray(index * count, (index + 1) * count);
    if (!run) return decode(bytes, rows[index], output);
    unpackLinear(
      bytes,
      run,
      length === count ? output : wholeField().data.subarray(first, first + length),
    );
    if (length !== count) cutOut(output);
    return index % 64 === 63 ? context.checkpoint() : undefined;
  }

  for (let done = 0; done < rows.length; done += RANGES_AT_ONCE) {
    const ranges = rows
      .slice(done, done + RANGES_AT_ONCE)
      .map((row) => rangeOf(table, row, window));
    await forEachRange(ranges, (bytes, at) => place(bytes, done + at, ranges[at].run));
  }
  return block;
}

/** The run of a region that is one stretch of one field. It is asked of each field in a mean. */
function packedRun(
  { shape, parameters }: Plan<FieldTable>,
  { start, stop }: Region,
): PackedRun | undefined {
  let row = 0;
  let first = 0;
  let last = 0;
  let count = 1;
  for (let axis = 0; axis < shape.length; axis++) {
    if (axis < parameters.leadingAxes) {
      if (stop[axis] - start[axis] !== 1) return undefined;
      row = row * shape[axis] + start[axis];
    } else {
      first = first * shape[axis] + start[axis];
      last = last * shape[axis] + stop[axis] - 1;
      count *= stop[axis] - start[axis];
    }
  }
  return count === last + 1 - first ? runOf(parameters, row, first) : undefined;
}

const fields: Operation<FieldTable> = {
  name: "model.fields",
  read: readFields,
  timeCost: ({ parameters }) => parameters.timeCost,
  packed: packedRun,
};

/** The operations that plans over stored fields use. */
export const fieldOperations: readonly Operation[] = [fields];

/** Fields on one grid as a lazy array. They are given in the row-major order of `leadingShape`. */
export function fieldArray(ordered: readonly Field[], leadingShape: readonly number[]): LazyArray {
  const fieldShape = ordered[0].description.domain().shape;
  return new LazyArray({
    operation: fields,
    parameters: fieldTable(ordered, leadingShape.length),
    inputs: [],
    dtype: ordered.some((field) => field.dtype === "float64") ? "float64" : "float32",
    shape: [...leadingShape, ...fieldShape],
    chunks: [
      ...leadingShape.map((length) => new Array<number>(length).fill(1)),
      ...fieldShape.map((length) => [length]),
    ],
  });
}
