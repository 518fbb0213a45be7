import { bytesPerElement } from "../../dtype";
import { planCost } from "../cost";
import type { Task } from "../executor";
import type { Plan } from "../plan";
import { regionSize } from "../region";

/** A record or an element of a plain array, roughly. */
const MEMBER_BYTES = 16;

/** The size of a task's values. */
export function resultBytes({ plan, region }: Task): number {
  return (
    plan.operation.resultBytes?.(plan, region) ?? regionSize(region) * bytesPerElement(plan.dtype)
  );
}

/** A plan's steps, each once. */
export function stepsOf(plans: Iterable<Plan>): Set<Plan> {
  const steps = new Set(plans);
  for (const step of steps) for (const input of step.inputs) steps.add(input);
  return steps;
}

function largestChunkBytes({ chunks, dtype }: Plan): number {
  const longest = chunks.map((lengths) => lengths.reduce((a, b) => Math.max(a, b), 1));
  return longest.reduce((a, b) => a * b, bytesPerElement(dtype));
}

/**
 * The least working memory in which tasks can run, in bytes: the largest result, and the largest
 * stored piece that must be decoded whole, with its coded form. All else is cut to fit.
 */
export function leastMemory(tasks: readonly Task[]): number {
  let piece = 0;
  for (const step of stepsOf(tasks.map(({ plan }) => plan))) {
    const isStored = step.inputs.length === 0 && planCost(step) > 0;
    if (isStored && !step.operation.divisible?.(step)) {
      piece = Math.max(piece, largestChunkBytes(step));
    }
  }
  return 2 * piece + tasks.reduce((most, task) => Math.max(most, resultBytes(task)), 0);
}

/** The budget to advise for a job: given more, its writer makes results of up to a quarter of it. */
export function sufficientMemory(least: number): number {
  return Math.ceil((4 * least) / 3);
}

/** About how many bytes a copy of some plain data holds. */
export function bytesHeld(data: unknown): number {
  const seen = new Set<unknown>([data]);
  let bytes = 0;
  for (const value of seen) {
    if (value instanceof ArrayBuffer) bytes += value.byteLength;
    else if (ArrayBuffer.isView(value)) seen.add(value.buffer);
    else if (typeof value === "object" && value !== null) {
      for (const member of Object.values(value)) {
        bytes += MEMBER_BYTES;
        if (typeof member === "object") seen.add(member);
      }
    }
  }
  return bytes;
}
