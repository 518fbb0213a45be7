// Released names that have been replaced.
import type { DenseArray } from "../../dense";
import type { RunOptions, Task } from "../executor";
import type { Batch } from "./batches";
import { runBatches } from "./run";
import type { Dispatcher } from "./run";

export {
  /** @deprecated Use `batchTasks`. */
  batchTasks as cutParcels,
} from "./batches";
export {
  /** @deprecated Use `Batch`. */
  type Batch as Parcel,
} from "./batches";
export {
  /** @deprecated Use `BatchLimits`. */
  type BatchLimits as ParcelLimits,
} from "./batches";
export {
  /** @deprecated Use `SerializedJob`. */
  type SerializedJob as Job,
} from "./job";
export {
  /** @deprecated Use `BatchRequest`. */
  type BatchRequest as Order,
} from "./job";
export {
  /** @deprecated Use `PendingResult`. */
  type PendingResult as Delivery,
} from "./run";
export {
  /** @deprecated Use `taskSeconds`. */
  taskSeconds as taskEffort,
} from "./time-cost";

/** @deprecated Use `runBatches`, whose first argument has `batches` for `parcels`. */
export function runParcels(
  { tasks, parcels }: { readonly tasks: readonly Task[]; readonly parcels: readonly Batch[] },
  dispatcher: Dispatcher,
  options: RunOptions,
): AsyncGenerator<DenseArray> {
  return runBatches({ tasks, batches: parcels }, dispatcher, options);
}
