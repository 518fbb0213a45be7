import { describeFailure, importWorkerModule, openJob } from "@grib/array/workers";
import type { OpenJob } from "@grib/array/workers";
import { Tinypool } from "tinypool";
import type { Briefing, Reply, Request } from "./messages";

let job: Promise<OpenJob> | undefined;

async function open({ module, description, memory }: Briefing): Promise<OpenJob> {
  const { library, openSource } = await importWorkerModule(module, import(module));
  return openJob(description, { library, openSource, memory });
}

/** Computes one batch on a thread of the pool. The results' buffers are moved, not copied. */
export default async function work({ request, progress }: Request): Promise<unknown> {
  try {
    const opened = await (job ??= open(Tinypool.workerData as Briefing));
    const results = await opened.compute(request, (done) => (progress[0] = done));
    const buffers = results
      .flatMap(({ data, mask }): unknown[] => [data, mask])
      .flatMap((part) => (ArrayBuffer.isView(part) ? [part.buffer] : []));
    const batch = {
      [Tinypool.transferableSymbol]: buffers,
      [Tinypool.valueSymbol]: { results } satisfies Reply,
    };
    return Tinypool.move(batch as unknown as Parameters<typeof Tinypool.move>[0]);
  } catch (error) {
    return { failure: describeFailure(error) } satisfies Reply;
  }
}
