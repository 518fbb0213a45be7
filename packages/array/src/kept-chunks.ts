import type { DenseArray } from "./dense";
import { bytesPerElement } from "./dtype";
import type { Context, Plan } from "./plan/plan";

interface Kept {
  readonly plans: Map<Plan, number>;
  /** By plan and position, the latest used last. */
  readonly chunks: Map<string, DenseArray>;
  bytes: number;
}

const keptBy = new WeakMap<Context, Kept>();

const bytesIn = ({ dtype, data }: DenseArray): number => data.length * bytesPerElement(dtype);

/**
 * A decoded chunk of a plan, kept while the job runs in up to a quarter of its memory, so that a
 * compressed chunk that is read in parts is decoded once. `decode` must not reuse its buffer.
 */
export async function keepChunk(
  context: Context,
  { plan, position }: { readonly plan: Plan; readonly position: readonly number[] },
  decode: () => Promise<DenseArray>,
): Promise<DenseArray> {
  const kept: Kept = keptBy.get(context) ?? { plans: new Map(), chunks: new Map(), bytes: 0 };
  keptBy.set(context, kept);
  const { plans, chunks } = kept;
  if (!plans.has(plan)) plans.set(plan, plans.size);
  const key = `${plans.get(plan)}:${position.join()}`;
  const chunk = chunks.get(key) ?? (await decode());
  if (!chunks.delete(key)) kept.bytes += bytesIn(chunk);
  chunks.set(key, chunk);
  for (const [oldKey, old] of chunks) {
    if (kept.bytes <= context.memory / 4 || oldKey === key) break;
    chunks.delete(oldKey);
    kept.bytes -= bytesIn(old);
  }
  return chunk;
}
