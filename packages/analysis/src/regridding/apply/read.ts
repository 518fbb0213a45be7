import { regionSize, wholeRegion } from "@grib/array";
import type { Context, DenseArray, PackedRun, Plan, Region } from "@grib/array";
import { bandRegions, sameShape } from "@grib/array/internal";
import type { PackedValues } from "@grib/kernels/weights";
import { touchesSource } from "../weights/sparse";
import type { SparseWeights, WeightsParameters } from "../weights/sparse";
import { FieldWriter, joinRegions, leadingPart, valuesOf } from "./fields";
import type { Values } from "./fields";
import { footprintOf } from "./footprint";
import { Sampler } from "./sampler";
import { ScatteredSampler } from "./scattered";

/** The most reads for one field, where each costs only the bytes that it takes. */
const MOST_WINDOWS = 64;
/** Small windows are read for many fields at once, up to this many values. */
const BATCH_VALUES = 2 ** 20;

/** From this size on, a packed window is summed without being decoded first. */
const LARGE_WINDOW = 2 ** 17;
/** Picking one value out of packed bytes costs as much as unpacking this many in a row. */
const SCATTERED = 16;

let spareBytes: Uint8Array | undefined;

/** Lends the bytes of a run, in a buffer that serves field after field. */
async function borrowRun(
  run: PackedRun,
  count: number,
  use: (values: PackedValues) => void,
): Promise<void> {
  const length = Math.ceil((run.bitOffset + run.bits * count) / 8);
  // Taken, not shared: another read may start while this one waits.
  const buffer = spareBytes && spareBytes.length >= length ? spareBytes : new Uint8Array(length);
  spareBytes = undefined;
  await run.source.readInto(buffer.subarray(0, length), run.offset);
  use({ ...run, bytes: buffer });
  spareBytes = buffer;
}

const samplers = new WeakMap<SparseWeights, Map<number, Sampler>>();

function samplerOf(weights: SparseWeights, windows: number): Sampler {
  const known = samplers.get(weights) ?? new Map<number, Sampler>();
  const sampler = known.get(windows) ?? new Sampler(footprintOf(weights, windows));
  samplers.set(weights, known.set(windows, sampler));
  return sampler;
}

const scatteredSamplers = new WeakMap<SparseWeights, ScatteredSampler>();

/** A sampler for weights that leave out most of the values in their windows, if these do. */
function scatteredSamplerOf(weights: SparseWeights, size: number): ScatteredSampler | undefined {
  const { factors } = weights;
  if (factors.length > 1 || size < SCATTERED * factors[0].indices.length) return undefined;
  const sampler = scatteredSamplers.get(weights) ?? new ScatteredSampler(weights, MOST_WINDOWS);
  scatteredSamplers.set(weights, sampler);
  return sampler;
}

/** Whether a few values of a plan can be had without decoding the fields that they are in. */
function readsInParts(plan: Plan): boolean {
  const { operation, inputs, shape } = plan;
  if (inputs.length === 0) {
    const first = { start: shape.map(() => 0), stop: shape.map(() => 1) };
    return operation.cost?.(plan, []) === 0 || operation.packed?.(plan, first) !== undefined;
  }
  const isPointwise = inputs.every((input) => sameShape(input.shape, shape));
  const passes = operation.divisible?.(plan) ?? (operation.rearranges === true || isPointwise);
  return passes && inputs.every(readsInParts);
}

/** The body of the operation that applies weights. */
export async function readWeighted(
  plan: Plan<WeightsParameters>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const { weights, minValid } = plan.parameters;
  const [input] = plan.inputs;
  const leadingAxes = input.shape.length - weights.sourceShape.length;
  const output = new FieldWriter(plan, region, { context, leadingAxes });
  if (output.result.data.length === 0 || !touchesSource(weights)) {
    output.result.data.fill(NaN);
    return output.result;
  }
  const sampler = samplerOf(weights, readsInParts(input) ? MOST_WINDOWS : 1);
  const { windows, size } = sampler.footprint;
  function sample(fields: Values): void {
    for (let at = 0; at < fields.length; at += size) {
      sampler.apply(fields.subarray(at, at + size), output.next(), minValid);
      output.finish();
    }
  }

  // A chunk that holds several fields is read once, if there is room for it.
  const span = input.chunks.slice(0, leadingAxes).reduce((fields, [first]) => fields * first, 1);
  const values = Math.min(Math.max(BATCH_VALUES, span * size), context.memory / 32);
  let gathered: Values | undefined;
  const scattered = input.dtype === plan.dtype ? scatteredSamplerOf(weights, size) : undefined;
  const isSeparable =
    weights.factors.length === 2 && !weights.poles && windows.length === 1 && size >= LARGE_WINDOW;
  const packedPart = scattered ? wholeRegion(weights.sourceShape) : isSeparable && windows[0];
  const runOf = (field: Region): PackedRun | undefined =>
    packedPart ? input.operation.packed?.(input, joinRegions(field, packedPart)) : undefined;
  const leading = leadingPart(region, leadingAxes);
  // The plan's first field decides, so that the values do not depend on how the work is cut.
  const isPacked = runOf(wholeRegion(leading.start.map(() => 1)));
  for (const band of bandRegions(input.chunks, leading, isPacked ? 1 : values / size)) {
    const run = isPacked && runOf(band);
    if (run && run.bits > 0) {
      await context.checkpoint();
      const target = output.next();
      if (scattered) await scattered.apply(run, target, minValid);
      else await borrowRun(run, size, (packed) => sampler.applyPacked(packed, target, minValid));
      output.finish();
      context.advance(size);
      continue;
    }
    if (windows.length === 1) {
      await context.borrow(input, joinRegions(band, windows[0]), (block) =>
        sample(valuesOf(block)),
      );
      continue;
    }
    const count = regionSize(band);
    if (gathered?.length !== count * size) {
      gathered = new (input.dtype === "float32" ? Float32Array : Float64Array)(count * size);
    }
    const fields = gathered;
    let offset = 0;
    for (const window of windows) {
      const length = regionSize(window);
      await context.borrow(input, joinRegions(band, window), (block) => {
        const parts = valuesOf(block);
        for (let field = 0; field < count; field++) {
          fields.set(parts.subarray(field * length, (field + 1) * length), field * size + offset);
        }
      });
      offset += length;
    }
    sample(fields);
  }
  return output.result;
}
