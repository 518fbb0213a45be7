import { GribError } from "@grib/errors";
import { allocate, copyBlock } from "../../copy";
import type { DenseArray } from "../../dense";
import { InlineContext } from "../context";
import { planCost } from "../cost";
import { describePlan, revivePlan } from "../describe";
import type { Named, PlanDescription, ReviveOptions } from "../describe";
import type { RunOptions, Task } from "../executor";
import type { Operation, Plan, Region } from "../plan";
import { containsRegion, wholeRegion } from "../region";
import type { Batch } from "./batches";

/** A batch as plain data: regions of a job's plans, which it names by position. */
export type BatchRequest = readonly { readonly plan: number; readonly region: Region }[];

/** The plans of some tasks, ready to be sent to workers. */
export interface SerializedJob {
  /** One description of all the serializable plans, in which what they share stays shared. */
  readonly description: PlanDescription;
  /** Why some plans that read stored values must run on the calling thread. */
  readonly reasons: readonly string[];
  readonly isSerializable: (plan: Plan) => boolean;
  readonly requestFor: (batch: Batch) => BatchRequest;
  /** @deprecated Use `isSerializable`. */
  readonly travels: (plan: Plan) => boolean;
  /** @deprecated Use `requestFor`. */
  readonly order: (batch: Batch) => BatchRequest;
}

/** A job on a worker. */
export interface OpenJob {
  /** The values of each region, in buffers of their own. `onProgress` gets the values read. */
  compute(request: BatchRequest, onProgress?: (done: number) => void): Promise<DenseArray[]>;
}

/** Holds a job's plans as its inputs. */
const jobOperation: Operation<null> = {
  name: "array.job",
  read() {
    throw new GribError("invalid-argument", "a job has no values of its own");
  },
};

/** Describes the plans of some tasks. Those that only hold values in memory stay where they are. */
export function describeJob(tasks: readonly Task[], library: readonly Named[]): SerializedJob {
  const describe = (inputs: readonly Plan[]) =>
    describePlan(
      { operation: jobOperation, parameters: null, inputs, dtype: "bool", shape: [], chunks: [] },
      [...library, jobOperation],
    );
  const reasons = new Set<string>();
  let plans = [...new Set(tasks.map(({ plan }) => plan))].filter((plan) => planCost(plan) > 0);
  let described = describe(plans);
  if (!described.portable) {
    plans = plans.filter((plan) => {
      const alone = describe([plan]);
      if (!alone.portable) reasons.add(alone.reason);
      return alone.portable;
    });
    described = describe(plans);
  }
  if (!described.portable) throw new GribError("unsupported", described.reason);
  const numbers = new Map(plans.map((plan, number) => [plan, number]));
  const isSerializable = (plan: Plan) => numbers.has(plan);
  const requestFor = ({ pieces }: Batch) =>
    pieces.map(({ plan, region }) => ({ plan: numbers.get(plan) ?? -1, region }));
  return {
    description: described.description,
    reasons: [...reasons],
    isSerializable,
    requestFor,
    travels: isSerializable,
    order: requestFor,
  };
}

/** The descriptor of every source that a job reads. */
export function sourcesOfJob({ description }: SerializedJob, library: readonly Named[]): unknown[] {
  const descriptors: unknown[] = [];
  const openSource = (descriptor: unknown) => descriptors.push(descriptor);
  revivePlan(description, { library: [...library, jobOperation], openSource });
  return descriptors;
}

function isRegionOf({ shape }: Plan, region: Region): boolean {
  const isPosition = (ends: readonly number[]) =>
    ends.length === shape.length && ends.every(Number.isInteger);
  return (
    isPosition(region.start) &&
    isPosition(region.stop) &&
    region.start.every((at, axis) => at <= region.stop[axis]) &&
    containsRegion(wholeRegion(shape), region)
  );
}

/** Revives a job. Its requests share buffers and caches, so give it one at a time. */
export function openJob(
  description: PlanDescription,
  { library, openSource, memory, signal }: ReviveOptions & Pick<RunOptions, "memory" | "signal">,
): OpenJob {
  const { inputs } = revivePlan(description, { library: [...library, jobOperation], openSource });
  let report: ((done: number) => void) | undefined;
  let [read, before] = [0, 0];
  const onProgress: RunOptions["onProgress"] = ({ done }) => report?.((read = done) - before);
  const context = new InlineContext({ memory, signal, onProgress }, 0);
  return {
    async compute(request, listener = () => undefined) {
      [report, before] = [listener, read];
      const results: DenseArray[] = [];
      for (const { plan: number, region } of request) {
        const plan = inputs[number] as Plan | undefined;
        if (!plan?.shape || !isRegionOf(plan, region)) {
          throw new GribError("damaged", "a task names a region that its plan does not have");
        }
        const copy = (lent: DenseArray) => copyBlock(lent, allocate(lent.dtype, lent.shape));
        results.push(await context.borrow(plan, region, copy));
      }
      context.settle(0);
      return results;
    },
  };
}
