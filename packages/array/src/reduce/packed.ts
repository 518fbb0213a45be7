import { foldRuns, type Fold, type WeightedRun } from "@grib/kernels";
import type { PackedRun, Plan, Region } from "../plan/plan";
import { rowMajorStride } from "../plan/region";
import { size } from "../shape";
import type { Accumulator } from "./accumulator";
import { borrowBlock, spansFor, type BlockSource } from "./blocks";
import type { OrderedGroup } from "./reducer";

/** Smaller fields are quicker decoded many at a time than read one by one. */
const SMALLEST_FIELD = 1024;
/** Smaller fields fit the cache many at a time. */
const LARGE_FIELD = 2 ** 15;

/**
 * The first of the last axes that form one stored field, if its samples may be read as packed runs.
 *
 * A run gives values before they are rounded to float32, so the choice between the two ways of
 * reading shows in a result's last digits. It is therefore made for whole fields, never for a region.
 */
export function packedFieldAxis(input: Plan, axis: number): number | undefined {
  if (!input.operation.packed || !input.dtype.startsWith("float")) return undefined;
  const fieldAxis =
    Math.max(
      axis,
      input.chunks.findLastIndex(({ length }) => length > 1),
    ) + 1;
  return size(input.shape.slice(fieldAxis)) >= SMALLEST_FIELD ? fieldAxis : undefined;
}

/** Finds the runs of a tile that lies in one field, by index along the reduced axis. */
export function runFinder(
  input: Plan,
  { axis, fieldAxis }: { readonly axis: number; readonly fieldAxis: number },
  tile: Region,
): (index: number) => PackedRun | undefined {
  const start = tile.start.map((at, each) => (each < fieldAxis ? at : 0));
  const stop = tile.stop.map((at, each) => (each < fieldAxis ? at : input.shape[each]));
  const stride = rowMajorStride(input.shape);
  const skipped = tile.start.reduce((sum, at, each) => sum + (at - start[each]) * stride[each], 0);
  const field = { start, stop };
  return (index) => {
    start[axis] = index;
    stop[axis] = index + 1;
    const run = input.operation.packed?.(input, field);
    // Decoding turns such a run into missing or infinite values, which sums of codes cannot skip.
    if (!run || !Number.isFinite(run.reference + run.scale)) return undefined;
    const bit = run.bitOffset + skipped * run.bits;
    if (skipped === 0 && bit < 8) return run;
    return { ...run, offset: run.offset + Math.floor(bit / 8), bitOffset: bit % 8 };
  };
}

/** The runs at a few places spread through an array, if it has one at each. */
function sampledRuns(input: Plan): PackedRun[] | undefined {
  if (!input.dtype.startsWith("float") || size(input.shape) === 0) return undefined;
  const runs = [0.1, 0.3, 0.5, 0.7, 0.9].map((part) => {
    const start = input.shape.map((length) => Math.floor(part * length));
    return input.operation.packed?.(input, { start, stop: start.map((at) => at + 1) });
  });
  return runs.every((run) => run !== undefined) ? runs : undefined;
}

/** Whether an array seems to consist of packed runs, of which any part can be read alone. */
export function isMostlyPacked(input: Plan): boolean {
  return sampledRuns(input) !== undefined;
}

const knownBands = new WeakMap<Plan, boolean>();

/** Whether its fields are also large, and their source answers at once, so that many reads are cheap. */
export function readsInBands(input: Plan): boolean {
  let answer = knownBands.get(input);
  if (answer !== undefined) return answer;
  const fieldAxis = input.chunks.findLastIndex(({ length }) => length > 1) + 1;
  const run = size(input.shape.slice(fieldAxis)) >= LARGE_FIELD && sampledRuns(input)?.[0];
  answer = run ? run.source.isImmediate === true : false;
  knownBands.set(input, answer);
  return answer;
}

/** For each sample of a group, its run if it has one. */
export function runsOf(
  { indices, weights }: OrderedGroup,
  find: (index: number) => PackedRun | undefined,
): (WeightedRun | undefined)[] {
  return Array.from(indices, (index, sample) => {
    const run = find(index);
    if (!run) return undefined;
    // Spreading is several times slower, which shows in a long series.
    const { source, offset, bitOffset, bits, reference, scale } = run;
    return { source, offset, bitOffset, bits, reference, scale, weight: weights[sample] };
  });
}

async function fold(
  { state }: Accumulator,
  runs: readonly WeightedRun[],
  { inputs, context, folds }: BlockSource & { readonly folds: readonly Fold[] },
): Promise<void> {
  const targets: Partial<Record<Fold, Float64Array>> = {};
  folds.forEach((name, slot) => {
    targets[name] = state.values.subarray(slot * state.points, (slot + 1) * state.points);
  });
  await foldRuns(runs, targets, {
    onRead(values) {
      context.advance(values);
      return context.checkpoint();
    },
  });
  if (inputs[0].dtype !== "float32") return;
  // An extreme must equal one of the values that reading the input would give.
  for (const values of [targets.minimum, targets.maximum]) {
    for (let at = 0; values && at < values.length; at++) values[at] = Math.fround(values[at]);
  }
}

/** Takes in a whole group in order: samples with runs straight from their codes, the rest decoded. */
export async function accumulateRuns(
  accumulator: Accumulator,
  runs: readonly (WeightedRun | undefined)[],
  source: BlockSource & { readonly folds: readonly Fold[]; readonly steps: number },
): Promise<void> {
  for (let from = 0, to = 0; from < runs.length; from = to) {
    const packed = runs[from] !== undefined;
    while (to < runs.length && (runs[to] !== undefined) === packed) to++;
    if (packed) {
      await fold(
        accumulator,
        runs.slice(from, to).filter((run) => run !== undefined),
        source,
      );
      accumulator.folded(to);
      continue;
    }
    const indices = accumulator.state.group.indices.subarray(from, to);
    for (const span of spansFor(indices, source.inputs[0].chunks[source.axis], source.steps)) {
      await borrowBlock(source, span, (block) => accumulator.add(block, to));
    }
  }
}
