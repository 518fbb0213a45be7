import { unpackLinear } from "@grib/kernels";
import { spansOf } from "../chunks";
import { copyBlock, viewRegion, wrap } from "../copy";
import type { DenseArray } from "../dense";
import { chunkAt, chunkEdges, chunkRegions } from "./chunks";
import { planCost } from "./cost";
import type { ReadScheduler } from "./scheduler";
import type { Context, Operation, PackedRun, Plan, Region } from "./plan";
import { regionShape, regionSize } from "./region";

/** One reader's way to a step that others read too. */
export interface Share {
  readonly scheduler: ReadScheduler;
  readonly reader: number;
  /** The same for every reader of the step, and unique to it. Lower ranks are served first. */
  readonly rank: readonly number[];
  /** The pieces in which the step is shared, from `cellsOf`. */
  readonly cells: Plan["chunks"];
}

/** Small chunks are shared in cells that read about this many values. */
const CELL_VALUES = 2 ** 16;
/** Below this, a run's bytes are not worth a request of their own. */
const SMALLEST_RUN = 1024;

/** Each axis cut into runs of whole chunks. */
export function cellsOf(plan: Plan): Plan["chunks"] {
  const cells: number[][] = [];
  const longest = (lengths: readonly number[]) => lengths.reduce((a, b) => Math.max(a, b), 1);
  const chunkSize = plan.chunks.reduce((size, lengths) => size * longest(lengths), 1);
  let chunksInCell = chunkSize < SMALLEST_RUN ? CELL_VALUES / planCost(plan) / chunkSize : 1;
  for (let axis = plan.shape.length - 1; axis >= 0; axis--) {
    const chunk = longest(plan.chunks[axis]);
    const spans = spansOf(plan.chunks[axis], 0, plan.shape[axis], chunksInCell * chunk);
    cells[axis] = spans.map(([start, stop]) => stop - start);
    chunksInCell /= longest(cells[axis]) / chunk;
  }
  return cells;
}

/** The number of the cell, on each axis, in which a region starts. */
function cellOf({ cells }: Share, { start }: Region): number[] {
  return start.map((at, axis) => chunkAt(chunkEdges(cells[axis]), at));
}

/** A stored run whose bytes come through the scheduler. */
function sharedRun(
  { inputs: [input], parameters: share }: Plan<Share>,
  region: Region,
): PackedRun | undefined {
  const run = input.operation.packed?.(input, region);
  // Bytes are shared where they are stored. Steps above that only pass the run on.
  if (!run || input.inputs.length > 0) return run;
  const order = [...share.rank, ...region.start];
  const field = region.start.filter((_, axis) => input.chunks[axis].length > 1);
  const key = `bytes ${share.scheduler.identify(run.source)} ${field.join()}`;
  const produce = async ({ start, stop }: Region): Promise<DenseArray> => {
    const bytes = new Uint8Array(stop[0] - start[0]);
    await run.source.readInto(bytes, start[0]);
    return wrap("uint8", bytes, [bytes.length]);
  };
  const readInto = async (target: Uint8Array, offset: number): Promise<void> => {
    const wanted = { start: [offset], stop: [offset + target.length] };
    const piece = await share.scheduler.request({
      reader: share.reader,
      key,
      order,
      region: wanted,
      produce,
    });
    copyBlock(partOf(piece.values, piece.region, wanted), wrap("uint8", target, [target.length]));
  };
  return { ...run, source: { readInto } };
}

function shifted({ start, stop }: Region, origin: Region): Region {
  const within = (at: number, axis: number): number => at - origin.start[axis];
  return { start: start.map(within), stop: stop.map(within) };
}

function partOf(values: DenseArray, held: Region, wanted: Region): DenseArray {
  return viewRegion(values, shifted(wanted, held));
}

/** Decodes a stored run from shared bytes, which serves reducers that take them undecoded too. */
async function readRun(
  plan: Plan<Share>,
  part: Region,
  context: Context,
): Promise<DenseArray | undefined> {
  const { dtype } = plan;
  const count = regionSize(part);
  if (dtype !== "float32" && dtype !== "float64") return undefined;
  const run = plan.inputs[0].inputs.length === 0 && count >= SMALLEST_RUN && sharedRun(plan, part);
  if (!run) return undefined;
  const bytes = new Uint8Array(Math.ceil((run.bitOffset + run.bits * count) / 8));
  if (run.bits > 0) await run.source.readInto(bytes, run.offset);
  const values = context.allocate(dtype, regionShape(part));
  unpackLinear(bytes, run, values.data);
  context.advance(count);
  return values;
}

async function readCell(plan: Plan<Share>, part: Region, context: Context): Promise<DenseArray> {
  const {
    inputs: [input],
    parameters: share,
  } = plan;
  const cell = cellOf(share, part);
  // Readers may cut a cell of several chunks differently, so it is read whole along such axes.
  const side = (ends: readonly number[], end: 0 | 1): number[] =>
    ends.map((at, axis) =>
      share.cells[axis].length < input.chunks[axis].length
        ? chunkEdges(share.cells[axis])[cell[axis] + end]
        : at,
    );
  let produced = false;
  const { values, region } = await share.scheduler.request({
    reader: share.reader,
    key: `values ${share.rank.join()} ${cell.join()}`,
    order: [...share.rank, ...part.start],
    region: { start: side(part.start, 0), stop: side(part.stop, 1) },
    produce(wanted) {
      produced = true;
      return context.read(input, wanted);
    },
  });
  // The estimate of the job counts what each reader would read alone.
  if (!produced) context.advance(Math.round(regionSize(part) * planCost(input)));
  return partOf(values, region, part);
}

/** Gives its input unchanged, by way of a scheduler. */
export const shareOperation: Operation<Share> = {
  name: "array.share",
  rearranges: true,
  packed: sharedRun,
  async read(plan, region, context) {
    let result: DenseArray | undefined;
    for (const part of chunkRegions(plan.parameters.cells, region)) {
      await context.checkpoint();
      const decoded = await readRun(plan, part, context);
      if (decoded && regionSize(part) === regionSize(region)) return decoded;
      const values = decoded ?? (await readCell(plan, part, context));
      result ??= context.allocate(plan.dtype, regionShape(region));
      result = copyBlock(values, result, shifted(part, region).start);
    }
    return result ?? context.allocate(plan.dtype, regionShape(region));
  },
};
