import { GribError, isGribError, throwIfAborted } from "@grib/errors";
import type { Warning } from "@grib/errors";
import { combineAsync, cubesFromFields } from "@grib/model";
import type { Cube, DuplicateOptions } from "@grib/model";
import type { Catalogue, FileInput, Methods } from "../protocol";
import { entryOf } from "./entries";
import { openFile } from "./open-file";
import type { OpenFile } from "./open-file";
import { messageOf, noticesOf } from "./task";
import type { Task } from "./task";

interface Contents {
  readonly cubes: readonly Cube[];
  readonly warnings: readonly Warning[];
  /** Why the command would refuse these files together. */
  readonly conflict?: GribError;
}

/** Joins files as `load` does, without reading their headers again. */
async function joined(files: readonly OpenFile[], policy: DuplicateOptions): Promise<Contents> {
  const warnings = files.flatMap((file) => file.warnings);
  const options = { ...policy, onWarning: (warning: Warning) => warnings.push(warning) };
  const loose = files.flatMap((file) => file.cubes);
  const fields = files.flatMap((file) => file.fields);
  const cubes = [...(await cubesFromFields(fields, options)), ...loose];
  const mayJoin = loose.length > 0 && files.length > 1;
  return { cubes: mayJoin ? await combineAsync(cubes, options) : cubes, warnings };
}

/** Looking at data never fails for a conflict in it. */
async function contentsOf(files: readonly OpenFile[]): Promise<Contents> {
  try {
    return await joined(files, {});
  } catch (error) {
    if (!isGribError(error, "duplicate")) throw error;
    return { ...(await joined(files, { duplicates: "separate" })), conflict: error };
  }
}

function failureOf(input: FileInput, error: unknown): Catalogue["failures"][number] {
  const message = messageOf(error).replace(
    input.kind === "url" ? input.url : input.name,
    () => input.name,
  );
  const text = message.startsWith(input.name) ? message : `${input.name}: ${message}`;
  const isBroken = isGribError(error, "truncated") || isGribError(error, "damaged");
  return { input, text, canSalvage: isBroken && error.offset !== undefined };
}

/** The open files, and the cubes that they hold together. */
export class Library {
  private files = new Map<number, OpenFile>();
  private cubes = new Map<number, Cube>();
  private contents: Contents = { cubes: [], warnings: [] };
  private lastId = 0;

  /** Adds the files that can be read, and reports the others. */
  async open({ inputs, salvage = false }: Methods["open"][0], task: Task): Promise<Catalogue> {
    const failures: Catalogue["failures"][number][] = [];
    const opened = new Map<FileInput, OpenFile>();
    const attempt = async (input: FileInput, step: () => Promise<unknown>) => {
      try {
        await step();
      } catch (error) {
        throwIfAborted(task.signal);
        const failure = failureOf(input, error);
        failures.push({ ...failure, canSalvage: failure.canSalvage && !salvage });
      }
    };
    for (const input of inputs) {
      await attempt(input, async () => opened.set(input, await openFile(input, salvage, task)));
    }
    throwIfAborted(task.signal);
    try {
      if (opened.size > 0) await this.add([...opened.values()]);
    } catch {
      // One at a time shows which file is at fault.
      for (const [input, file] of opened) await attempt(input, () => this.add([file]));
    }
    return { ...this.catalogue(), failures };
  }

  /** Forgets one file. */
  async close(id: number): Promise<Catalogue> {
    await this.replace([...this.files].filter(([each]) => each !== id));
    return this.catalogue();
  }

  /** The cube that a catalogue gave this number. */
  cube(id: number): Cube {
    const cube = this.cubes.get(id);
    if (!cube) throw new GribError("not-found", "the variable is no longer open");
    return cube;
  }

  /** Every cube, for a job on them all. It refuses what the command would. */
  all(): readonly Cube[] {
    if (this.contents.conflict) throw this.contents.conflict;
    return this.contents.cubes;
  }

  private add(files: readonly OpenFile[]): Promise<void> {
    // The sample looks like ERA5, and must never be joined to real data.
    const all = [...this.files, ...files.map((file) => [++this.lastId, file] as const)];
    const real = all.filter(([, file]) => !file.isSample);
    return this.replace(real.length > 0 ? real : all.slice(-1));
  }

  private async replace(files: readonly (readonly [number, OpenFile])[]): Promise<void> {
    this.contents = await contentsOf(files.map(([, file]) => file));
    this.files = new Map(files);
    this.cubes = new Map(this.contents.cubes.map((cube) => [++this.lastId, cube]));
  }

  private catalogue(): Catalogue {
    const { warnings, conflict } = this.contents;
    const clash = conflict && { code: conflict.code, message: `shown apart: ${conflict.message}` };
    return {
      files: [...this.files].map(([id, { name, size }]) => ({ id, name, size })),
      cubes: [...this.cubes].map(([id, cube]) => entryOf(id, cube)),
      notices: noticesOf([...(clash ? [clash] : []), ...warnings]),
      failures: [],
    };
  }
}
