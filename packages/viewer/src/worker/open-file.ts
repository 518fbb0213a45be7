import { isGribError } from "@grib/errors";
import type { Warning } from "@grib/errors";
import { blobSource, load, scanFields } from "@grib/io";
import type { Input } from "@grib/io";
import type { Cube, Field } from "@grib/model";
import type { FileInput } from "../protocol";
import type { Task } from "./task";

/** The headers of one file. They are kept apart, so that one file's fault harms no other. */
export interface OpenFile {
  readonly name: string;
  readonly size: number;
  readonly isSample: boolean;
  readonly fields: readonly Field[];
  readonly cubes: readonly Cube[];
  readonly warnings: readonly Warning[];
}

async function sourceOf(file: FileInput, { signal }: Task): Promise<[Input, size: number]> {
  if (file.kind === "blob") return [blobSource(file.blob, file.name), file.blob.size];
  if (file.kind === "url") {
    const { headers } = await fetch(file.url, { method: "HEAD", signal });
    return [file.url, Number(headers.get("content-length"))];
  }
  const blob = new Blob((await import("../sample/messages")).sampleMessages());
  return [blobSource(blob, file.name), blob.size];
}

/** Reads a file's headers, by range. */
export async function openFile(file: FileInput, salvage: boolean, task: Task): Promise<OpenFile> {
  const { name } = file;
  task.report({ text: `Opening ${name}` });
  const [source, size] = await sourceOf(file, task);
  const warnings: Warning[] = [];
  const options = { salvage, signal: task.signal, onWarning: (one: Warning) => warnings.push(one) };
  const basis = { name, size, warnings, isSample: file.kind === "sample" };
  const fields: Field[] = [];
  try {
    for await (const batch of scanFields(source, options)) {
      for (const field of batch) fields.push(field);
      task.report({ text: `Opening ${name}: ${fields.length.toLocaleString("en")} fields` });
    }
    return { ...basis, fields, cubes: [] };
  } catch (error) {
    // That is how a file of variables, such as netCDF, answers a request for fields.
    if (!isGribError(error, "mismatch")) throw error;
    return { ...basis, fields: [], cubes: await load(source, options) };
  }
}
