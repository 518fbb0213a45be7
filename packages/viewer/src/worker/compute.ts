import type { Warning } from "@grib/errors";
import { outputFormat } from "@grib/io";
import type { ByteSink, Cube } from "@grib/model";
import { pipeline } from "@grib/pipeline";
import type { Job, Product } from "../protocol";
import { noticesOf, running } from "./task";
import type { Task } from "./task";

const ENDINGS = { grib2: "grib2", netcdf: "nc", csv: "csv" };

/** Computes a statistic and writes it. */
export async function compute(cubes: readonly Cube[], job: Job, task: Task): Promise<Product> {
  const { statistic, by, incomplete } = job;
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => warnings.push(warning);
  const steps = [{ name: statistic, options: { by, incomplete } }];
  const results = await pipeline(cubes, steps, { onWarning, signal: task.signal });
  const subject = cubes.length === 1 ? (cubes[0].varName ?? cubes[0].name) : "all";
  const stem = [subject.slice(0, 60), by, statistic].filter(Boolean).join("-");
  const name = `${stem.replace(/[^\p{L}\p{N}-]+/gu, "_")}.${ENDINGS[job.format]}`;
  // Blobs, unlike arrays, may be moved to disk by the browser.
  const parts: Blob[] = [];
  const sink: ByteSink = {
    name,
    write: (bytes) => Promise.resolve(void parts.push(new Blob([new Uint8Array(bytes)]))),
  };
  const written = await outputFormat(name).write?.(results, sink, { onWarning, ...running(task) });
  return {
    blob: new Blob(parts, { type: "application/octet-stream" }),
    name,
    lines: (written ?? []).map(({ name, units, details }) =>
      [`${name} (${units})`, details.join("; ")].filter(Boolean).join(": "),
    ),
    notices: noticesOf(warnings),
  };
}
