import type { DenseArray } from "./dense";
import { bytesPerElement } from "./dtype";
import type { Context, Plan } from "./plan/plan";

interface Kept {
  readonly plans: Map<Plan, number>;
  /** By plan and position, the latest used last. */
  readonly chunks: Map<string, { readonly values: DenseArray; readonly used: number }>;
  /** When each chunk that was dropped had last been used. */
  readonly dropped: Map<string, number>;
  bytes: number;
  clock: number;
}

const MOST_DROPPED = 2 ** 16;
const keptBy = new WeakMap<Context, Kept>();

const bytesIn = ({ dtype, data }: DenseArray): number => data.length * bytesPerElement(dtype);

/**
 * Drops the chunk that has lain longest. But if even that one was used after the newcomer's last
 * turn, the job goes round more chunks than fit, and the latest is the one that it needs last.
 */
function dropOne(kept: Kept, newcomer: string): void {
  const { chunks, dropped } = kept;
  const [oldest] = chunks;
  const isCyclic = oldest[1].used > (dropped.get(newcomer) ?? Infinity);
  const [key, { values, used }] = isCyclic ? [...chunks][chunks.size - 1] : oldest;
  chunks.delete(key);
  kept.bytes -= bytesIn(values);
  if (dropped.size >= MOST_DROPPED) dropped.clear();
  dropped.set(key, used);
}

/**
 * A decoded chunk of a plan, kept while the job runs in up to a quarter of its memory, so that a
 * compressed chunk that is read in parts is decoded once. `decode` must not reuse its buffer.
 */
export async function keepChunk(
  context: Context,
  { plan, position }: { readonly plan: Plan; readonly position: readonly number[] },
  decode: () => Promise<DenseArray>,
): Promise<DenseArray> {
  const kept: Kept = keptBy.get(context) ?? {
    plans: new Map(),
    chunks: new Map(),
    dropped: new Map(),
    bytes: 0,
    clock: 0,
  };
  keptBy.set(context, kept);
  const { plans, chunks } = kept;
  if (!plans.has(plan)) plans.set(plan, plans.size);
  const key = `${plans.get(plan)}:${position.join()}`;
  const values = chunks.get(key)?.values ?? (await decode());
  if (!chunks.delete(key)) kept.bytes += bytesIn(values);
  while (kept.bytes > context.memory / 4 && chunks.size > 0) dropOne(kept, key);
  chunks.set(key, { values, used: kept.clock++ });
  return values;
}
