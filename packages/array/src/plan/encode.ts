// Encoding as a step of a plan, so that packing and compression run where the values are computed.
import { wrap } from "../copy";
import type { DenseArray } from "../dense";
import { bytesPerElement } from "../dtype";
import { regularChunks } from "./chunks";
import type { Named } from "./describe";
import type { Task } from "./executor";
import type { Operation, Plan, Region } from "./plan";
import { regionSize } from "./region";

/** Turns blocks of values into stored bytes. Workers find it in their library by its name. */
export interface Encoder<Settings = unknown> extends Named {
  /** The bytes of a region's values. They must not share the block's buffer, which is reused. */
  encode(block: DenseArray, region: Region, settings: Settings): Uint8Array | Promise<Uint8Array>;
  /** About how many nanoseconds it spends on each value. */
  timeCost(settings: Settings): number;
}

interface Encoding {
  readonly encoder: Encoder;
  readonly settings: unknown;
  readonly regions: readonly Region[];
}

/**
 * Its plan has one element for each region of the input, and is read one element at a time. The
 * result is that region's bytes, however many they are.
 */
export const encodeOperation: Operation<Encoding> = {
  name: "array.encode",
  async read({ inputs: [input], parameters }, { start: [at] }, context) {
    const { encoder, settings, regions } = parameters;
    const bytes = await context.borrow(input, regions[at], async (block) =>
      encoder.encode(block, regions[at], settings),
    );
    return wrap("uint8", bytes, [bytes.length]);
  },
  cost: ({ parameters: { regions } }, [inputCost]) =>
    (inputCost * regions.reduce((sum, region) => sum + regionSize(region), 0)) / regions.length,
  timeCost: ({ parameters: { encoder, settings } }) => encoder.timeCost(settings),
  resultBytes: ({ inputs: [input], parameters: { regions } }, { start: [at] }) =>
    regionSize(regions[at]) * bytesPerElement(input.dtype),
  divisible: () => false,
};

/** For each region of a plan, a task whose result is its encoded bytes, as a `uint8` array. */
export function encodingTasks<Settings>(
  input: Plan,
  regions: readonly Region[],
  { encoder, settings }: { readonly encoder: Encoder<Settings>; readonly settings: Settings },
): Task[] {
  const plan: Plan<Encoding> = {
    operation: encodeOperation,
    parameters: { encoder, settings, regions },
    inputs: [input],
    dtype: "uint8",
    shape: [regions.length],
    chunks: [regularChunks(regions.length, 1)],
  };
  return regions.map((_, at) => ({ plan, region: { start: [at], stop: [at + 1] } }));
}
