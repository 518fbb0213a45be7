import { GribError, throwIfAborted } from "@grib/errors";
import type { ByteSink, ByteSource, Cube, Format, WrittenCube } from "@grib/model";
import { platform } from "#platform";
import { outputFormat } from "./formats/list";
import type { Pending, PendingFile, PendingStore } from "./platform";
import { checkAppendable, checkLocal, checkSaveOptions } from "./save-options";
import type { SaveOptions } from "./save-options";
import { chunksOf } from "./sources/streams";
import { splitByPath } from "./split";

/** What was written to one file. */
export interface SavedFile {
  readonly path: string;
  readonly format: string;
  readonly bytes: number;
  readonly cubes: readonly WrittenCube[];
}

/** The file to add to, if there is one and it is in this format. */
async function appendTarget(
  { earlier, name }: PendingFile,
  format: Format,
): Promise<ByteSource | undefined> {
  checkAppendable(format, name);
  if (!earlier || earlier.size === 0) return undefined;
  const head = await earlier.read(0, Math.min(earlier.size, 2 ** 16));
  const reason =
    format.detect?.(head) === false
      ? `the file is not ${format.name}`
      : format.whyNotAppend?.(head);
  if (reason) throw new GribError("mismatch", `cannot append: ${reason}`, { file: name });
  return earlier;
}

async function copyInto(sink: ByteSink, earlier: ByteSource, format: Format): Promise<void> {
  // Adding to a cut file would bury the damage in its middle.
  for await (const batch of format.scan?.(earlier) ?? []) void batch;
  for await (const chunk of chunksOf(earlier)) await sink.write(chunk);
}

async function writeFile(
  cubes: readonly Cube[],
  file: PendingFile,
  format: Format,
  options: SaveOptions,
) {
  const earlier = options.append ? await appendTarget(file, format) : undefined;
  if (earlier && typeof format.append === "function")
    return format.append(cubes, earlier, file, options);
  if (earlier) await copyInto(file, earlier, format);
  return format.write?.(cubes, file, options);
}

async function writeStore(
  cubes: readonly Cube[],
  folder: PendingStore,
  format: Format,
  options: SaveOptions,
) {
  const { earlier, name: file } = folder;
  if (earlier && (await earlier.list?.(""))?.length && !(await format.detectStore?.(earlier))) {
    throw new GribError(
      "io",
      `cannot write: the folder holds something other than ${format.name}`,
      { file },
    );
  }
  return format.writeStore?.(cubes, folder, options);
}

/** Runs a job that opens outputs. They all take their names once it has succeeded, or none does. */
async function transaction<Result>(
  path: string,
  signal: AbortSignal | undefined,
  job: (outputs: Pending[]) => Promise<Result>,
): Promise<Result> {
  checkLocal(path);
  const outputs: Pending[] = [];
  try {
    const result = await job(outputs);
    throwIfAborted(signal);
    for (const output of outputs) await output.commit();
    return result;
  } finally {
    for (const output of outputs) await output.discard();
  }
}

/**
 * Computes cubes and writes them, in bounded memory. A file takes its name only when it is complete,
 * so an earlier one survives any failure, and a cube may be saved over its own source. `{var}`,
 * `{year}`, `{month}`, `{day}`, `{hour}`, `{level}` and `{member}` in the path split the output.
 */
export async function save(
  cubes: Cube | readonly Cube[],
  path: string,
  options: SaveOptions = {},
): Promise<SavedFile[]> {
  const list = [cubes].flat();
  if (list.length === 0) throw new GribError("invalid-argument", "there are no cubes to save");
  const format = checkSaveOptions(path, options);
  return transaction(path, options.signal, async (outputs) => {
    const saved: SavedFile[] = [];
    for (const [name, part] of splitByPath(list, path)) {
      const making = { makeFolders: name !== path, append: options.append };
      const output = await (format.writeStore
        ? platform.createFolder(name, making)
        : platform.createFile(name, making));
      outputs.push(output);
      const written = await ("set" in output
        ? writeStore(part, output, format, options)
        : writeFile(part, output, format, options));
      await output.close();
      saved.push({ path: name, format: format.name, bytes: output.size, cubes: written ?? [] });
    }
    return saved;
  });
}

/** Writes bytes as safely as `save` writes cubes, and returns the file's size. */
export function saveBytes(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  path: string,
  options: Pick<SaveOptions, "append" | "format" | "signal"> = {},
): Promise<number> {
  return transaction(path, options.signal, async (outputs) => {
    const file = await platform.createFile(path, { append: options.append });
    outputs.push(file);
    const format = options.append && outputFormat(path, options);
    const earlier = format && (await appendTarget(file, format));
    if (earlier) await copyInto(file, earlier, format);
    for await (const chunk of chunks) await file.write(chunk);
    await file.close();
    return file.size;
  });
}
