import { fromOperation, size, transpose } from "@grib/array";
import type { Context, DenseArray, LazyArray, Operation, Plan, Region } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import type { Grid } from "@grib/geo";
import type { Cube } from "@grib/model";
import {
  FieldWriter,
  joinRegions,
  leadingPart,
  valuesOf,
  withTrailingAxes,
} from "../regridding/apply/fields";
import type { Values } from "../regridding/apply/fields";
import { knownGrid } from "./horizontal";

/** Fills one whole field from one whole field of each input. */
export type FieldKernel = (inputs: readonly Values[], output: Values) => void;

/** The parameters of an operation that works field by field. */
export interface FieldParameters<Task> {
  readonly grid: Grid;
  /** How many of the last axes the grid covers. */
  readonly rank: number;
  readonly task: Task;
}

/** Small fields are read several at once, up to this many values. */
const BATCH_VALUES = 2 ** 20;

async function readFields(
  plan: Plan<{ rank: number }>,
  region: Region,
  context: Context,
  kernel: FieldKernel,
): Promise<DenseArray> {
  const leadingAxes = plan.shape.length - plan.parameters.rank;
  const output = new FieldWriter(plan, region, { context, leadingAxes });
  const stop = plan.shape.slice(leadingAxes);
  const count = size(stop);
  if (output.result.data.length === 0) return output.result;
  for (const band of bandRegions(
    plan.chunks,
    leadingPart(region, leadingAxes),
    BATCH_VALUES / count,
  )) {
    const whole = joinRegions(band, { start: stop.map(() => 0), stop });
    const lend = async (blocks: readonly Values[]): Promise<void> => {
      const input = plan.inputs.at(blocks.length);
      if (input)
        return await context.borrow(input, whole, (block) => lend([...blocks, valuesOf(block)]));
      for (let at = 0; at < blocks[0].length; at += count) {
        kernel(
          blocks.map((block) => block.subarray(at, at + count)),
          output.next(),
        );
        output.finish();
      }
    };
    await lend([]);
  }
  return output.result;
}

/** An operation whose kernel is made when first needed, and then serves every field. */
export function fieldOperation<Task>(
  name: string,
  makeKernel: (grid: Grid, task: Task) => FieldKernel,
): Operation<FieldParameters<Task>> {
  const kernels = new WeakMap<FieldParameters<Task>, FieldKernel>();
  return {
    name,
    read(plan, region, context) {
      const { parameters } = plan;
      const kernel = kernels.get(parameters) ?? makeKernel(parameters.grid, parameters.task);
      kernels.set(parameters, kernel);
      return readFields(plan, region, context, kernel);
    },
    divisible: () => false,
  };
}

/** Applies such an operation to cubes with the same axes. The result has those axes too. */
export function mapFields<Task>(
  operation: Operation<FieldParameters<Task>>,
  cubes: readonly Cube[],
  task: Task,
): LazyArray {
  const [cube] = cubes;
  const { grid, dimensions } = knownGrid(cube);
  const axes = dimensions.map((name) => cube.dimensions.indexOf(name));
  const inputs = cubes.map(({ data }) => withTrailingAxes(data, axes));
  const { shape, chunks } = inputs[0];
  const leadingAxes = shape.length - axes.length;
  const result = fromOperation(
    operation,
    { grid, rank: axes.length, task },
    {
      inputs,
      dtype: inputs.every(({ dtype }) => dtype === "float32") ? "float32" : "float64",
      shape,
      chunks: shape.map((length, axis) => (axis < leadingAxes ? chunks[axis] : [length])),
    },
  );
  const order = [...cube.dimensions.filter((name) => !dimensions.includes(name)), ...dimensions];
  const back = cube.dimensions.map((name) => order.indexOf(name));
  return back.every((axis, at) => axis === at) ? result : transpose(result, back);
}
