import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";

const WARN_MILLISECONDS = 2000;

/** Times how long a job has gone without Redis or without workers. */
export class Watch {
  private since?: number;
  private hasWarned = false;

  /** `patience` is in milliseconds. */
  constructor(private readonly options: WarningOptions & { readonly patience: number }) {}

  allIsWell(): void {
    this.since = undefined;
    this.hasWarned = false;
  }

  /** Warns once a trouble has lasted a little while, and throws once it has lasted too long. */
  trouble(what: string, cause?: unknown): void {
    const { patience, onWarning } = this.options;
    const now = performance.now();
    const lasted = now - (this.since ??= now);
    if (lasted >= patience) {
      const reason = `${what}; what is finished is kept, so the same job will resume`;
      throw new GribError("io", reason, { cause });
    }
    if (this.hasWarned || lasted < WARN_MILLISECONDS) return;
    this.hasWarned = true;
    const message = `${what}; waiting for up to ${patience / 1000} s`;
    onWarning?.({ code: "cluster-waiting", message });
  }
}
