import type { Location } from "./error";

/** Something that the user should know, and that does not stop the job. */
export interface Warning extends Location {
  /** A stable, hyphenated name, such as `incomplete-period`. */
  readonly code: string;
  readonly message: string;
  /** `note` reports a choice that was made; `warning`, the default, reports a possible fault. */
  readonly severity?: "warning" | "note";
}

/** Options of every function that can warn. Libraries never print. */
export interface WarningOptions {
  readonly onWarning?: (warning: Warning) => void;
}
