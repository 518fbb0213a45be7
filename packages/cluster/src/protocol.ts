import type { Failure, BatchRequest } from "@grib/array/workers";
import { digest } from "./digest";

/** The version of what passes through Redis and the scratch folder. */
export const PROTOCOL = 2;

/** Every key that we put in Redis starts with this and a colon. */
export const PREFIX = "grib";

/** What Redis holds of a task. The plan and the results are files in the scratch folder. */
export interface TaskMessage {
  /** The digest of the job's plans. */
  readonly job: string;
  readonly request: BatchRequest;
}

/** How a task ended: its results are in the scratch folder, its plan is not, or it failed. */
export type Outcome =
  { readonly kind: "done" | "no-plan" } | { readonly kind: "failed"; readonly failure: Failure };

/** A task's id. The same work has the same one, so doing it twice does no harm. */
export function taskId({ job, request }: TaskMessage): string {
  return digest([job, request]);
}

/** Each version has a queue of its own, so that no result mixes the work of two. */
export function queueName(version = ""): string {
  return `tasks-${digest([PROTOCOL, version]).slice(0, 16)}`;
}
