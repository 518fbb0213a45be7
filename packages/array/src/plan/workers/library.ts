import { GribError, option } from "@grib/errors";
import type { Named } from "../describe";

/** What a worker may read. Each function throws for anything else. */
export interface Access {
  /** Returns the path to open in place of the one given. */
  path(path: string): string;
  url(url: string): void;
}

/** The exports of the module from which an executor learns formats and operations. */
export interface WorkerModule {
  /** Every operation, reducer and decoder that a plan may name. */
  readonly library: readonly Named[];
  /** Opens the byte source or store that a descriptor stands for, within `access` if given. */
  readonly openSource: (descriptor: unknown, access?: Access) => unknown;
  /** Machines whose modules differ in this do not work together. */
  readonly version?: string;
}

/** The URL of a module as text. A relative name would be looked for beside the executor. */
export function moduleUrl(module: string | URL): string {
  const url = String(module);
  if (/^(file|data):/.test(url)) return url;
  const reason = `${option("module")} must be a file's URL, such as import.meta.resolve gives, not ${url}`;
  throw new GribError("invalid-argument", reason);
}

/** Checks what importing the module at `name` gave. */
export async function importWorkerModule(
  name: string,
  loading: Promise<unknown>,
): Promise<WorkerModule> {
  const exports = (await loading.catch((cause: unknown) => {
    const why = cause instanceof Error ? cause.message : String(cause);
    throw new GribError("not-found", `cannot load the workers' module ${name}: ${why}`, { cause });
  })) as Partial<WorkerModule>;
  const { library, openSource, version } = exports;
  if (library && Array.isArray(library) && typeof openSource === "function") {
    return { library, openSource, version };
  }
  const reason = `the workers' module ${name} must export a list, library, and a function, openSource`;
  throw new GribError("invalid-argument", reason);
}
