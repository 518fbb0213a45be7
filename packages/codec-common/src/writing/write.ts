import { execute, size } from "@grib/array";
import type { Task } from "@grib/array";
import { encodingTasks, slabTasks, taskSeconds } from "@grib/array/internal";
import { GribError, option, throwIfAborted } from "@grib/errors";
import type { ByteSink, Cube, WrittenCube } from "@grib/model";
import { joinBytes } from "../framing/extract";
import type { PackingOptions, PackingType } from "../packings/packing";
import { checkPackingOptions } from "../packings/quantise";
import { warnOfLateStart, warnOfSameHeaders } from "./clashes";
import { CubeWriter, nameOf } from "./cube-writer";
import type { CubeEncoder } from "./cube-writer";
import { about, splitFields } from "./field-encoder";
import type { FieldEncoder } from "./field-encoder";
import type { GribWriteOptions } from "./options";
import { productOf } from "./product";
import type { CubeProduct } from "./product";
import { Remarks } from "./remarks";

/** What the shared writer needs from an edition. */
export interface EditionWriter<Header> {
  readonly packingTypes: readonly PackingType[];
  readonly encoder: FieldEncoder;
  /** `all` are the cubes of the file, this one among them. */
  prepare(
    product: CubeProduct,
    options: GribWriteOptions,
    all: readonly CubeProduct[],
  ): Promise<CubeEncoder<Header>>;
}

/** A wider code would hold nothing that a float64 does. */
const MOST_DEFAULT_BITS = 52;
/** Messages are joined into writes of this size. A longer one is not worth copying. */
const WRITE_BYTES = 2 ** 16;
/** A packed field is one worker's, so a longer task is left unpacked, to be shared out in bands. */
const LONG_TASK_SECONDS = 0.25;

function packingFor(cube: Cube, options: PackingOptions, types: readonly PackingType[]) {
  const { packing = "simple", bits, maxError } = options;
  const written = types.find((type) => type.written?.packing === packing)?.written;
  if (!written) {
    const names = [...new Set(types.flatMap((type) => type.written?.packing ?? []))].join(", ");
    throw new GribError(
      "invalid-argument",
      `${option("packing")} must be one of ${names}, not "${packing}"`,
    );
  }
  checkPackingOptions(options, written.maxBits);
  const sourceBits = Math.min(cube.origin?.bitsPerValue ?? 0, MOST_DEFAULT_BITS);
  return { packing, bits, maxError, sourceBits };
}

/** A field, or the first of a task's fields, with the time that places it in the file. */
interface ScheduledField<Header> {
  readonly job: CubeWriter<Header>;
  readonly field: number;
  readonly time: number;
}

/** A cube's fields keep their order; among cubes, the earliest goes first. */
function turnsOf<Header>(job: CubeWriter<Header>): ScheduledField<Header>[] {
  const { view } = job.product;
  let time = -Infinity;
  return Array.from({ length: view.size }, (_, field) => {
    time = Math.max(time, job.dated(field));
    return { job, field, time };
  });
}

/** Some fields of a cube. The result of the task is their values, or else their packed bytes. */
interface ScheduledTask<Header> extends ScheduledField<Header> {
  readonly task: Task;
  readonly isPacked: boolean;
}

function tasksOf<Header>(
  turns: readonly ScheduledField<Header>[],
  encoder: FieldEncoder,
  { executor, memory }: GribWriteOptions,
): ScheduledTask<Header>[] {
  const { product, settings } = turns[0].job;
  const { plan } = product.data;
  const axes = product.view.leading.length;
  const slabs = slabTasks(plan, axes, memory);
  const regions = slabs.map(({ region }) => region);
  const isPacked =
    executor !== undefined && slabs.every((task) => taskSeconds(task) <= LONG_TASK_SECONDS);
  const tasks = isPacked ? encodingTasks(slabs[0].plan, regions, { encoder, settings }) : slabs;
  let field = 0;
  return regions.map(({ start, stop }, at) => {
    const turn = turns[field];
    field += size(start.slice(0, axes).map((first, axis) => stop[axis] - first));
    return { ...turn, task: tasks[at], isPacked };
  });
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  const reason = `${option(name)} must be ${choices.join(" or ")}, not "${value}"`;
  throw new GribError("invalid-argument", reason);
}

async function naming<Result>(cube: Cube, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw about(nameOf(cube), error);
  }
}

/** Makes the headers of all cubes, and says what they leave out. */
async function prepare<Header>(
  cubes: readonly Cube[],
  writer: EditionWriter<Header>,
  options: GribWriteOptions,
): Promise<CubeWriter<Header>[]> {
  const packings = cubes.map((cube) => packingFor(cube, options, writer.packingTypes));
  const remarks = new Remarks();
  const products: CubeProduct[] = [];
  for (const cube of cubes) {
    throwIfAborted(options.signal);
    products.push(await naming(cube, () => productOf(cube, options, remarks.about(cube))));
  }
  const jobs: CubeWriter<Header>[] = [];
  for (const [at, product] of products.entries()) {
    throwIfAborted(options.signal);
    const job = async () =>
      new CubeWriter(product, await writer.prepare(product, options, products), packings[at]);
    jobs.push(await naming(cubes[at], job));
  }
  warnOfLateStart(jobs);
  warnOfSameHeaders(jobs);
  for (const warning of remarks.warnings) options.onWarning?.(warning);
  return jobs;
}

/** Writes cubes as messages, in time order. Every header is checked before the first byte. */
export async function writeGrib<Header>(
  cubes: readonly Cube[],
  sink: ByteSink,
  { writer, options }: { writer: EditionWriter<Header>; options: GribWriteOptions },
): Promise<WrittenCube[]> {
  checkChoice("codes", options.codes, ["wmo", "strict", "origin"]);
  checkChoice("timeRanges", options.timeRanges, ["single", "start", "nested"]);
  const jobs = await prepare(cubes, writer, options);
  const byTime = (a: ScheduledField<Header>, b: ScheduledField<Header>) => a.time - b.time;
  const turns = jobs.map(turnsOf);
  const queue = turns.flat().sort(byTime);
  const tasks = turns.flatMap((own) => tasksOf(own, writer.encoder, options)).sort(byTime);
  const { executor, memory, signal, onProgress } = options;
  const blocks = execute(
    tasks.map(({ task }) => task),
    { executor, memory, signal, onProgress, borrowed: true },
  );
  let pending: Uint8Array[] = [];
  let [done, next, bytes] = [0, 0, 0];
  const writeReady = async (): Promise<void> => {
    for (; next < queue.length; next++) {
      const { job, field } = queue[next];
      const message = job.ready.get(field);
      if (!message) break;
      job.ready.delete(field);
      pending.push(message);
      bytes += message.length;
      if (bytes < WRITE_BYTES && next < queue.length - 1) continue;
      await sink.write(pending.length === 1 ? message : joinBytes(pending));
      [pending, bytes] = [[], 0];
    }
  };
  for await (const block of blocks) {
    const { job, task, isPacked } = tasks[done++];
    const fields =
      isPacked && block.data instanceof Uint8Array
        ? splitFields(block.data)
        : writer.encoder.pack(block, task.region, job.settings);
    for await (const field of fields) {
      throwIfAborted(signal);
      job.add(field);
      await writeReady();
    }
  }
  return jobs.map((job) => job.written);
}
